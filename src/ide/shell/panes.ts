import {
  Binary,
  Braces,
  ChartLine,
  FileCode,
  LayoutDashboard,
  ListChecks,
  ScanSearch,
  SlidersHorizontal,
  Workflow,
  Wrench,
} from "lucide-react";
import { createElement, lazy } from "react";
import { meshPane } from "../../extensions/arrays/ide/pane.ts";
import { marchPane } from "../../extensions/march/ide/pane.ts";
import { stacksPane } from "../../extensions/stacks/ide/pane.ts";
import { diagramCommands } from "../panes/diagram/commands.ts";
import { DiagramPane } from "../panes/diagram/diagram-pane.tsx";
import { ProblemCount, ProblemsPane, useHasNoProblems } from "../panes/problems/problems-pane.tsx";
import { PropertiesPane, useHasForm } from "../panes/properties/properties-pane.tsx";
import type { Pane } from "../ui/docks/pane.ts";

/** Every pane. The shell makes tabs and commands from this list; each dock opens on its first. */
export const PANES: readonly Pane[] = [
  { id: "diagram", title: "Diagram", icon: Workflow, dock: "main", content: DiagramPane },
  {
    id: "layout",
    title: "Layout",
    icon: LayoutDashboard,
    dock: "main",
    content: lazy(() => import("../panes/layout/layout-pane.tsx")),
  },
  {
    id: "fusebox",
    title: "Fusebox",
    icon: Binary,
    dock: "main",
    content: lazy(() => import("../panes/fusebox/fusebox-pane.tsx")),
  },
  {
    id: "repair",
    title: "Repair",
    icon: Wrench,
    dock: "main",
    content: lazy(() => import("../panes/repair/repair-pane.tsx")),
  },
  {
    id: "yield",
    title: "Yield",
    icon: ChartLine,
    dock: "main",
    content: lazy(() => import("../panes/yield/yield-pane.tsx")),
  },
  {
    id: "generate",
    title: "Generate",
    icon: FileCode,
    dock: "main",
    content: lazy(() => import("../panes/generate/generate-pane.tsx")),
    wide: true,
  },
  marchPane,
  stacksPane,
  meshPane,
  { id: "text", title: "Text", icon: Braces, dock: "side", content: lazy(() => import("../panes/text/text-pane.tsx")) },
  // At the side, so that the layout stays in sight while it is shaded.
  {
    id: "analysis",
    title: "Analysis",
    icon: ScanSearch,
    dock: "side",
    content: lazy(() => import("../panes/analysis/analysis-pane.tsx")),
  },
  {
    id: "properties",
    title: "Properties",
    icon: SlidersHorizontal,
    dock: "details",
    content: () => createElement(PropertiesPane, { commands: diagramCommands }),
    // The layout scales to its canvas, so it would jump as a click opened the form.
    useIsQuiet: (above) => !useHasForm() && above !== "layout",
    quietNote: "Select a block or a link to edit it",
  },
  {
    id: "problems",
    title: "Problems",
    icon: ListChecks,
    dock: "output",
    content: ProblemsPane,
    badge: ProblemCount,
    useIsQuiet: useHasNoProblems,
    quietNote: "None",
  },
];
