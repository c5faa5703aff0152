import { Tooltip as Radix } from "radix-ui";
import type { ReactElement } from "react";
import "./overlay.css";

interface TooltipProps {
  text: string;
  shortcut?: string;
  children: ReactElement;
}

export function Tooltip({ text, shortcut, children }: TooltipProps): ReactElement {
  return (
    <Radix.Root disableHoverableContent>
      <Radix.Trigger asChild>{children}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="overlay tooltip" side="bottom" sideOffset={6} collisionPadding={8}>
          {text}
          {shortcut && <kbd className="shortcut">{shortcut}</kbd>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
