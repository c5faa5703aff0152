import type { LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import "./overlay.css";

/** The trigger gets the focus back only if the chosen item did not put it somewhere. */
function keepMovedFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="overlay menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={keepMovedFocus}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  shortcut?: string;
  disabled?: boolean;
  onSelect(): void;
  children: string;
}

export function MenuItem({ icon: Icon, shortcut, children, ...rest }: MenuItemProps): ReactElement {
  return (
    <DropdownMenu.Item className="menu-item" {...rest}>
      <span className="menu-icon">{Icon && <Icon />}</span>
      <span className="spacer truncate">{children}</span>
      {shortcut && <kbd className="shortcut">{shortcut}</kbd>}
    </DropdownMenu.Item>
  );
}
