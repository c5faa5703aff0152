import { Dialog as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { create } from "zustand";
import { Button } from "./button.tsx";
import "./overlay.css";

const useDialog = create<{ current?: ReactElement }>(() => ({}));

/** Shows a `<Dialog>` from anywhere, such as a command. */
export function openDialog(dialog: ReactElement): void {
  useDialog.setState({ current: dialog });
}

export function closeDialog(): void {
  useDialog.setState({ current: undefined });
}

export function DialogHost(): ReactNode {
  return useDialog((state) => state.current);
}

interface DialogProps {
  title: string;
  description: string;
  /** The buttons beside Cancel. */
  actions: ReactNode;
  children?: ReactNode;
}

export function Dialog({ title, description, actions, children }: DialogProps): ReactElement {
  return (
    <Radix.Root open onOpenChange={closeDialog}>
      <Radix.Portal>
        <Radix.Overlay className="scrim" />
        <Radix.Content className="overlay dialog">
          <Radix.Title>{title}</Radix.Title>
          <Radix.Description>{description}</Radix.Description>
          {children}
          <div className="dialog-actions">
            <Button variant="outline" onClick={closeDialog}>
              Cancel
            </Button>
            {actions}
          </div>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
