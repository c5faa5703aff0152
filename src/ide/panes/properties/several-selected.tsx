import type { ReactElement } from "react";
import { elementOf } from "../../../language/edits/source.ts";
import { CommandButton } from "../../commands/command-controls.tsx";
import { documentCommands } from "../../document/commands.ts";
import { KindIcon } from "../../document/element-icons.tsx";
import { select } from "../../document/selection.ts";
import { useSource } from "../../document/shown.ts";
import { Button } from "../../ui/button.tsx";
import { diagramCommands } from "../diagram/commands.ts";

const MOST_LISTED = 100;

/** Lists a selection, which is also the way to one link of a bus. */
export function SeveralSelected({ names }: { names: readonly string[] }): ReactElement {
  const source = useSource();
  return (
    <div className="properties">
      <header>
        <h2 className="spacer">{names.length} elements selected</h2>
        <CommandButton command={diagramCommands.makeModule} label="Make module" />
        <CommandButton command={diagramCommands.replicate} label="Replicate" />
        <CommandButton command={documentCommands.remove} />
      </header>
      <ul className="selected-elements">
        {names.slice(0, MOST_LISTED).map((name) => (
          <li key={name}>
            <Button variant="outline" onClick={() => select([name])}>
              <KindIcon kind={elementOf(source, name).kind} />
              {name}
            </Button>
          </li>
        ))}
      </ul>
    </div>
  );
}
