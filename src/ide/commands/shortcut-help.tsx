import type { ReactElement } from "react";
import { PANES } from "../panes/panes.ts";
import { Dialog, openDialog } from "../ui/dialog.tsx";
import { spell } from "./keys.ts";
import { COMMANDS, LOCAL_KEYS } from "./registry.ts";
import "./commands.css";

function Section({ pane, title }: { pane?: string; title: string }): ReactElement | null {
  const commands = [...COMMANDS, ...LOCAL_KEYS].filter(
    (command) => command.keys && [command.pane, command.alsoIn ?? command.pane].includes(pane),
  );
  if (commands.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <dl>
        {commands.map((command) => (
          <div key={command.title}>
            <dt className="spacer">{command.title.replace("…", "")}</dt>
            {command.keys?.map((chord) => (
              <dd key={chord}>
                <kbd className="key">{spell(chord)}</kbd>
              </dd>
            ))}
          </div>
        ))}
      </dl>
    </section>
  );
}

export function showShortcuts(): void {
  const description = "A pane's keys work while it has the focus. F6 leaves any pane, the text too.";
  openDialog(
    <Dialog title="Keyboard shortcuts" description={description} wide>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div className="dialog-body" tabIndex={0}>
        <div className="shortcut-help">
          <Section title="Anywhere" />
          {PANES.map(({ id, title }) => (
            <Section key={id} pane={id} title={title} />
          ))}
        </div>
      </div>
    </Dialog>,
  );
}
