import { ChevronDown } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Diagnostic } from "../../../language/diagnostic.ts";
import { allEnds, type End, endsAt } from "../../../language/edits/ends.ts";
import type { Operation } from "../../../language/edits/operation.ts";
import { writtenValue } from "../../../language/edits/outline.ts";
import { type PropertySchema, SCHEMA } from "../../../language/schema.ts";
import { type Declaration, findProperty } from "../../../language/syntax.ts";
import type { Command } from "../../commands/command.ts";
import { CommandButton } from "../../commands/command-controls.tsx";
import { documentCommands } from "../../commands/edit/commands.ts";
import { liesIn, useCheck, worstFirst } from "../../document/check.ts";
import { KindIcon } from "../../document/element-icons.tsx";
import { attempt, linkOperation, perform } from "../../document/perform.ts";
import { selectedMembers, useSelection } from "../../document/selection.ts";
import { useSource } from "../../document/shown.ts";
import { showFusebox } from "../../shared/fusebox-view.ts";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/field.tsx";
import { Menu, MenuItem } from "../../ui/menu.tsx";
import { AddParameter } from "./add-parameter.tsx";
import { MembersForm } from "./members-form.tsx";
import { InstanceParameters, LevelParameters } from "./parameter-fields.tsx";
import { PropertyField } from "./property-field.tsx";
import { SeveralSelected } from "./several-selected.tsx";
import "./properties.css";

interface LinkChoice {
  to: End["kind"];
  operationFor(path: string): Operation;
}

function LinkItems({ to, operationFor }: LinkChoice): ReactNode {
  const targets = allEnds(useSource()).filter(({ kind }) => kind === to);
  if (targets.length === 0) {
    return (
      <MenuItem disabled onSelect={() => undefined}>
        {`Add a ${to.toLowerCase()} first`}
      </MenuItem>
    );
  }
  return targets.map(({ path }) => (
    <MenuItem key={path} onSelect={() => perform(operationFor(path))}>
      {path}
    </MenuItem>
  ));
}

/** The keyboard's way to draw a link. The items are worked out only once it opens. */
function LinkMenu({ label, ...items }: LinkChoice & { label: string }): ReactElement {
  const trigger = (
    <Button>
      {label}
      <ChevronDown />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <LinkItems {...items} />
    </Menu>
  );
}

/** Origins are seldom needed, and an expression or a list needs room. `match` leads, so that its warning is in sight. */
function rankOf({ key, type }: PropertySchema): number {
  if (key === "match") return -1;
  return Number(key.startsWith("origin") || ["expression", "shapes", "references", "word"].includes(type));
}

/** The details of ECC wait for a word length, and `match` for a range at each end, unless they are written already. */
function applies({ key }: PropertySchema, declaration: Declaration): boolean {
  if (key === "match" && !findProperty(declaration, key)) {
    return ["source", "target"].every((end) => /\*|\.\./.test(writtenValue(declaration, end)));
  }
  const isDetail = key.startsWith("ecc_") && key !== "ecc_word";
  return !isDetail || [key, "ecc_word"].some((each) => findProperty(declaration, each));
}

/** The field that mends a problem. */
function fieldOf({ code, property }: Diagnostic): string | undefined {
  return code === "unmatched-ranges" ? "match" : property;
}

export interface Offering {
  /** The diagram's commands that this pane has buttons for. */
  commands: Record<"goInside" | "goBack" | "makeModule" | "replicate", Command>;
}

function ElementForm({
  name,
  declaration,
  commands,
}: Offering & { name: string; declaration: Declaration }): ReactElement {
  const { kind } = declaration;
  const source = useSource();
  const diagnostics = useCheck((check) => check.diagnostics);
  const problems = worstFirst(diagnostics.filter((found) => found.element === name && liesIn(source, found)));
  const schemas = SCHEMA[kind].filter((schema) => applies(schema, declaration)).sort((a, b) => rankOf(a) - rankOf(b));
  const spare = endsAt(source, name).find((end) => end.kind === "Redundancy")?.path;
  return (
    <div className="properties">
      <header>
        <KindIcon kind={kind} />
        <h2 className="spacer">{kind}</h2>
        {kind === "Instance" && <CommandButton command={commands.goInside} label="Go inside" />}
        {spare && <LinkMenu to="Memory" label="Place in" operationFor={(to) => linkOperation(spare, to)} />}
        {spare && <LinkMenu to="Redundancy" label="Constrain with" operationFor={(to) => linkOperation(spare, to)} />}
        {kind === "Limit" && (
          <LinkMenu
            to="Redundancy"
            label="Count spare"
            operationFor={(path) => ({ type: "add-to-limit", element: name, spare: path })}
          />
        )}
        {kind === "Fuses" && <Button onClick={() => showFusebox("map")}>Show the fuse map</Button>}
        <CommandButton command={documentCommands.remove} />
      </header>
      <div className="fields" data-kind={kind} data-first={schemas[0]?.key}>
        <TextField
          label="Name"
          name="name"
          value={name}
          onCommit={(to) => attempt({ type: "rename", element: name, to })}
        />
        {schemas.map((schema) => (
          <PropertyField
            key={schema.key}
            element={name}
            declaration={declaration}
            schema={schema}
            problem={problems.find((problem) => fieldOf(problem) === schema.key)}
          />
        ))}
        {kind === "Instance" && <InstanceParameters element={name} instance={declaration} problems={problems} />}
      </div>
    </div>
  );
}

/** The device or the open module, while nothing in it is selected. */
function LevelForm({ module, commands }: Offering & { module?: string }): ReactElement {
  return (
    <div className="properties">
      <header>
        <KindIcon kind={module ? "Instance" : "Parameter"} />
        <h2 className="spacer">{module ? "Module" : "Parameters"}</h2>
        <AddParameter />
        {module && <CommandButton command={commands.goBack} label="Leave module" />}
      </header>
      <div className="fields">
        {module && (
          <TextField label="Name" value={module} onCommit={(to) => attempt({ type: "rename-module", module, to })} />
        )}
        <LevelParameters key={module} />
      </div>
    </div>
  );
}

/** The form for what is selected. */
export function Form({ commands }: Offering): ReactElement {
  const source = useSource();
  const { elements, module } = source;
  const names = [...useSelection((selection) => selection.names)].filter((name) => elements.has(name));
  const declaration = elements.get(names[0]);
  if (names.length > 1) return <SeveralSelected names={names} commands={commands} />;
  if (!declaration) {
    const members = selectedMembers(source);
    return members.length > 0 ? <MembersForm members={members} /> : <LevelForm module={module} commands={commands} />;
  }
  // Keyed by place, not by name: another element drops the drafts, and a rename keeps the focus.
  return (
    <ElementForm
      key={`${module} ${[...elements.keys()].indexOf(names[0])}`}
      name={names[0]}
      commands={commands}
      declaration={declaration}
    />
  );
}
