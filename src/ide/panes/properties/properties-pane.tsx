import { ChevronDown, Layers, MousePointerClick } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { BlockKind } from "../../../language/edits/outline.ts";
import { type PropertySchema, SCHEMA } from "../../../language/schema.ts";
import type { Declaration } from "../../../language/syntax.ts";
import { CommandButton } from "../../commands/command-controls.tsx";
import { useCheck, worstFirst } from "../../document/check.ts";
import { documentCommands } from "../../document/commands.ts";
import { KindIcon } from "../../document/element-icons.tsx";
import { attempt, link } from "../../document/perform.ts";
import { useSelection } from "../../document/selection.ts";
import { useSource } from "../../document/source.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { TextField } from "../../ui/field.tsx";
import { Menu, MenuItem } from "../../ui/menu.tsx";
import { PropertyField } from "./property-field.tsx";
import "./properties.css";

/** The keyboard's way to draw a link. */
function LinkMenu({ from, to, label }: { from: string; to: BlockKind; label: string }): ReactNode {
  const targets = [...useSource().blocks.values()].filter(({ kind }) => kind === to);
  if (targets.length === 0) return null;
  const trigger = (
    <Button>
      {label}
      <ChevronDown />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {targets.map(({ name }) => (
        <MenuItem key={name} onSelect={() => link(from, name)}>
          {name}
        </MenuItem>
      ))}
    </Menu>
  );
}

/** Origins are seldom needed, and the expression takes a row of its own. */
function goesLast({ key, type }: PropertySchema): number {
  return Number(key.startsWith("origin") || type === "expression");
}

function ElementForm({ name, declaration }: { name: string; declaration: Declaration }): ReactElement {
  const { kind } = declaration;
  const problems = worstFirst(useCheck((check) => check.diagnostics).filter(({ element }) => element === name));
  return (
    <div className="properties">
      <header>
        <KindIcon kind={kind} />
        <h2 className="spacer">{kind}</h2>
        {kind === "Redundancy" && <LinkMenu from={name} to="Memory" label="Place in" />}
        {kind === "Redundancy" && <LinkMenu from={name} to="Redundancy" label="Constrain with" />}
        <CommandButton command={documentCommands.remove} />
      </header>
      <div className="fields">
        <TextField
          label="Name"
          name="name"
          value={name}
          onCommit={(to) => attempt({ type: "rename", element: name, to })}
        />
        {SCHEMA[kind]
          .toSorted((a, b) => goesLast(a) - goesLast(b))
          .map((schema) => (
            <PropertyField
              key={schema.key}
              element={name}
              declaration={declaration}
              schema={schema}
              problem={problems.find(({ property }) => property === schema.key)}
            />
          ))}
      </div>
    </div>
  );
}

export function PropertiesPane(): ReactElement {
  const { elements } = useSource();
  const names = [...useSelection((selection) => selection.names)].filter((name) => elements.has(name));
  const declaration = elements.get(names[0]);
  if (names.length > 1) {
    const remove = <CommandButton command={documentCommands.remove} label="Delete" variant="outline" />;
    return <EmptyState icon={Layers} title={`${names.length} elements selected`} action={remove} />;
  }
  if (!declaration) {
    return (
      <EmptyState icon={MousePointerClick} title="Select a block or a link to edit it">
        To link, drag from the + on a redundancy: onto a memory for a placement, or onto a redundancy for a constraint.
      </EmptyState>
    );
  }
  // Keyed by place, not by name: another element drops the drafts, and a rename keeps the focus.
  return <ElementForm key={[...elements.keys()].indexOf(names[0])} name={names[0]} declaration={declaration} />;
}
