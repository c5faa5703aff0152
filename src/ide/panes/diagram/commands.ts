import {
  CornerLeftUp,
  CornerRightDown,
  FileImage,
  Group,
  Image,
  Layers,
  Network,
  Scan,
  Search,
  UnfoldVertical,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import { createElement } from "react";
import type { Command, LocalKeys } from "../../commands/command.ts";
import { KIND_ICONS } from "../../document/element-icons.tsx";
import { goBack, goInside } from "../../document/navigate.ts";
import { selectedBlocks } from "../../document/selection.ts";
import { shownSource } from "../../document/shown.ts";
import { openDialog } from "../../ui/open-dialog.ts";
import { addBlock, canvas, fitting, toggleInPlace } from "./canvas.ts";

const MODEL = { menu: "Model", pane: "diagram" } as const;
const VIEW = { menu: "View", pane: "diagram" } as const;

const hasBlocks = (): boolean => shownSource().blocks.size > 0;
const hasSelectedBlocks = (): boolean => selectedBlocks(shownSource()).length > 0;

const hasOneInstance = (): boolean =>
  selectedBlocks(shownSource()).length === 1 && selectedBlocks(shownSource())[0].kind === "Instance";

/** Dialogs and exports load at first use, to keep the first load small. */
export const diagramCommands = {
  addMemory: { ...MODEL, title: "Add memory", icon: KIND_ICONS.Memory, keys: ["M"], run: () => addBlock("Memory") },
  addRedundancy: {
    ...MODEL,
    title: "Add redundancy",
    icon: KIND_ICONS.Redundancy,
    keys: ["R"],
    run: () => addBlock("Redundancy"),
  },
  addLimit: { ...MODEL, title: "Add limit", icon: KIND_ICONS.Limit, keys: ["L"], run: () => addBlock("Limit") },
  addInstance: {
    ...MODEL,
    title: "Add instance…",
    icon: KIND_ICONS.Instance,
    keys: ["I"],
    run: async () => (await import("./dialogs/module-dialogs.tsx")).askForInstance(),
  },
  makeModule: {
    ...MODEL,
    title: "Make module…",
    icon: Group,
    keys: ["Mod+G"],
    enabled: hasSelectedBlocks,
    run: async () => openDialog(createElement((await import("./dialogs/module-dialogs.tsx")).MakeModuleDialog)),
  },
  replicate: {
    ...MODEL,
    title: "Replicate…",
    icon: Layers,
    keys: ["Mod+Shift+D"],
    enabled: hasSelectedBlocks,
    run: async () => openDialog(createElement((await import("./dialogs/replicate-dialog.tsx")).ReplicateDialog)),
  },
  goInside: {
    ...MODEL,
    title: "Go inside",
    alsoIn: "layout",
    icon: CornerRightDown,
    keys: ["]"],
    enabled: hasOneInstance,
    run: () => {
      goInside(selectedBlocks()[0].name);
      canvas.element?.focus();
    },
  },
  goBack: {
    ...MODEL,
    title: "Leave module",
    alsoIn: "layout",
    icon: CornerLeftUp,
    keys: ["["],
    enabled: () => shownSource().module !== undefined,
    run: () => {
      goBack();
      canvas.element?.focus();
    },
  },
  autoLayout: {
    ...MODEL,
    title: "Arrange diagram",
    icon: Network,
    keys: ["A"],
    enabled: hasBlocks,
    run: async () => (await import("./auto-layout.ts")).layOutAutomatically(),
  },
  find: {
    ...VIEW,
    title: "Find in diagram…",
    icon: Search,
    keys: ["Mod+F", "/"],
    run: async () => openDialog(createElement((await import("./dialogs/search-dialog.tsx")).SearchDialog)),
  },
  openInPlace: {
    ...VIEW,
    title: "Open or close instance",
    icon: UnfoldVertical,
    keys: ["O"],
    enabled: hasOneInstance,
    run: () => toggleInPlace(selectedBlocks(shownSource())[0].name),
  },
  zoomIn: { ...VIEW, title: "Zoom in", icon: ZoomIn, keys: ["="], run: () => void canvas.flow?.zoomIn() },
  zoomOut: { ...VIEW, title: "Zoom out", icon: ZoomOut, keys: ["-"], run: () => void canvas.flow?.zoomOut() },
  fit: { ...VIEW, title: "Zoom to fit", icon: Scan, keys: ["F"], run: () => void canvas.flow?.fitView(fitting()) },
  exportSvg: {
    menu: "File",
    title: "Export diagram as SVG",
    icon: FileImage,
    enabled: hasBlocks,
    run: async () => (await import("./export-picture.ts")).exportSvg(),
  },
  exportPng: {
    menu: "File",
    title: "Export diagram as PNG",
    icon: Image,
    enabled: hasBlocks,
    run: async () => (await import("./export-picture.ts")).exportPng(),
  },
} satisfies Record<string, Command>;

export const diagramKeys: readonly LocalKeys[] = [
  { pane: "diagram", title: "Select the focused block", keys: ["Enter"] },
  { pane: "diagram", title: "Add it to the selection", keys: ["Shift+Enter"] },
  { pane: "diagram", title: "Move the selection", keys: ["Arrows"] },
];
