import type { LucideIcon } from "lucide-react";
import { DropdownMenu, ContextMenu as RadixContext } from "radix-ui";
import { createContext, type ReactElement, type ReactNode, use } from "react";
import "./overlay.css";

/** The same items serve both kinds of menu, and learn from this which kind they are in. */
const Parts = createContext<typeof DropdownMenu | typeof RadixContext>(DropdownMenu);

/** The trigger gets the focus back only if the chosen item did not put it somewhere. */
function keepMovedFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

const CONTENT = { className: "overlay menu", collisionPadding: 8, onCloseAutoFocus: keepMovedFocus };

interface MenuProps {
  trigger: ReactElement;
  children: ReactNode;
}

export function Menu({ trigger, children }: MenuProps): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content {...CONTENT} align="start" sideOffset={4}>
          <Parts value={DropdownMenu}>{children}</Parts>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** Opens on a right click or the menu key anywhere in `trigger`. */
export function ContextMenu({ trigger, children }: MenuProps): ReactElement {
  return (
    <RadixContext.Root modal={false}>
      <RadixContext.Trigger asChild>{trigger}</RadixContext.Trigger>
      <RadixContext.Portal>
        <RadixContext.Content {...CONTENT}>
          <Parts value={RadixContext}>{children}</Parts>
        </RadixContext.Content>
      </RadixContext.Portal>
    </RadixContext.Root>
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
  const { Item } = use(Parts);
  return (
    <Item className="menu-item" {...rest}>
      <span className="menu-icon">{Icon && <Icon />}</span>
      <span className="spacer truncate">{children}</span>
      {shortcut && <kbd className="shortcut">{shortcut}</kbd>}
    </Item>
  );
}

export function MenuSeparator(): ReactElement {
  const { Separator } = use(Parts);
  return <Separator className="menu-separator" />;
}
