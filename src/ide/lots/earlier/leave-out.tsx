import { amount, figure } from "../../../base/figures.ts";
import { listOf } from "../../../base/words.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { closeDialog, openDialog, useDialog } from "../../ui/open-dialog.ts";

const MOST_NAMED = 5;

/** Whether the user will go on without the dies that an earlier insertion lost. */
export function askToLeaveOut(lot: string, dies: readonly string[]): Promise<boolean> {
  const named = dies.slice(0, MOST_NAMED).map((name) => `"${name}"`);
  if (dies.length > MOST_NAMED) named.push(`${figure(dies.length - MOST_NAMED)} more`);
  return new Promise((resolve) => {
    const agree = (): void => {
      resolve(true);
      closeDialog();
    };
    openDialog(
      <Dialog
        title={`${lot} has ${amount(dies.length, "die")} that an earlier insertion lost`}
        description={`There is no repair to build on for ${listOf(named, "and")}. A die that is left out is not in this lot's yield, maps or exports.`}
        actions={
          <Button variant="primary" onClick={agree}>
            Leave out {amount(dies.length, "die")}
          </Button>
        }
      />,
    );
    const unwatch = useDialog.subscribe(() => {
      unwatch();
      resolve(false);
    });
  });
}
