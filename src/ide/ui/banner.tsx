import { TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import "./notice.css";

/** A warning that stays for as long as its cause does. */
export function Banner({ children, action }: { children: ReactNode; action?: ReactNode }): ReactElement {
  return (
    <div className="banner" role="status">
      <TriangleAlert />
      <p className="spacer">{children}</p>
      {action}
    </div>
  );
}
