import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import "./notice.css";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state">
      <Icon />
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Loading({ children }: { children: string }): ReactElement {
  return (
    <div className="empty-state loading" role="status">
      <p>{children}</p>
    </div>
  );
}
