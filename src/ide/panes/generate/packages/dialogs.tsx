import { type ReactElement, useId, useState } from "react";
import { Button } from "../../../ui/button.tsx";
import { closeDialog, Dialog, openDialog } from "../../../ui/dialog.tsx";
import { FieldFrame } from "../../../ui/field.tsx";
import { messageOf } from "../../../ui/message-of.ts";

interface NameDialogProps {
  title: string;
  description: string;
  initial: string;
  problemWith(name: string): string | undefined;
  create(name: string): void | Promise<void>;
}

export function NameDialog({ initial, problemWith, create, ...heading }: NameDialogProps): ReactElement {
  const form = useId();
  const [name, setName] = useState(initial);
  const [refusal, setRefusal] = useState<string>();
  const submit = async (): Promise<void> => {
    const problem = problemWith(name.trim());
    if (problem) return setRefusal(problem);
    await create(name.trim());
    closeDialog();
  };
  const action = (
    <Button variant="primary" type="submit" form={form}>
      Create
    </Button>
  );
  return (
    <Dialog {...heading} actions={action}>
      <form
        id={form}
        onSubmit={(event) => {
          event.preventDefault();
          submit().catch((error) => setRefusal(messageOf(error)));
        }}
      >
        <FieldFrame label="Name" problem={refusal ? { severity: "error", message: refusal } : undefined}>
          {(control) => (
            <input {...control} value={name} spellCheck={false} onChange={(event) => setName(event.target.value)} />
          )}
        </FieldFrame>
      </form>
    </Dialog>
  );
}

export function confirmDelete(name: string, remove: () => void): void {
  const onClick = (): void => {
    remove();
    closeDialog();
  };
  const action = (
    <Button variant="danger" onClick={onClick}>
      Delete
    </Button>
  );
  openDialog(
    <Dialog
      title={`Delete ${name}?`}
      description="This cannot be undone. Export the package first to keep a copy."
      actions={action}
    />,
  );
}
