import type { ReactElement } from "react";
import { type Command, isEnabled } from "../../commands/command.ts";
import { menuItems } from "../../commands/command-controls.tsx";
import { documentCommands as edit } from "../../commands/edit/commands.ts";
import { hasSelection, useSelection } from "../../document/selection.ts";
import { diagramCommands as diagram } from "./commands.ts";

const ON_SELECTION: Command[][] = [
  [diagram.openInPlace, diagram.goInside, diagram.makeModule, diagram.replicate],
  [edit.cut, edit.copy, edit.paste, edit.duplicate],
  [edit.rename, edit.remove],
];

const ON_BACKGROUND: Command[][] = [
  [diagram.addMemory, diagram.addRedundancy, diagram.addLimit, diagram.addInstance],
  [edit.paste, edit.selectAll, diagram.find],
  [diagram.goBack, diagram.autoLayout, diagram.fit],
  [diagram.exportSvg, diagram.exportPng],
];

/** The right-click menu: what can be done with the selection or, without one, with the diagram. */
export function DiagramMenu(): ReactElement[] {
  useSelection();
  const groups = hasSelection() ? ON_SELECTION : ON_BACKGROUND;
  return menuItems(groups.map((group) => group.filter(isEnabled)));
}
