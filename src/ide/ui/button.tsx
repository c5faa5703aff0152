import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import "./button.css";

export interface ButtonProps extends ComponentProps<"button"> {
  variant?: "quiet" | "outline" | "primary" | "danger";
  icon?: LucideIcon;
}

export function Button({ variant = "quiet", icon: Icon, className, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={`button ${className ?? ""}`}
      data-variant={variant}
      data-square={children === undefined || undefined}
      {...rest}
    >
      {Icon && <Icon />}
      {children}
    </button>
  );
}
