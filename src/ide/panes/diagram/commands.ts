import { Scan, ZoomIn, ZoomOut } from "lucide-react";
import type { Command } from "../../commands/command.ts";
import { KIND_ICONS } from "../../document/element-icons.tsx";
import { addBlock, canvas, FIT } from "./canvas.ts";

const pane = "diagram";

export const diagramCommands = {
  addMemory: {
    menu: "Edit",
    title: "Add memory",
    icon: KIND_ICONS.Memory,
    keys: ["M"],
    pane,
    run: () => addBlock("Memory"),
  },
  addRedundancy: {
    menu: "Edit",
    title: "Add redundancy",
    icon: KIND_ICONS.Redundancy,
    keys: ["R"],
    pane,
    run: () => addBlock("Redundancy"),
  },
  zoomIn: { menu: "View", title: "Zoom in", icon: ZoomIn, keys: ["="], pane, run: () => void canvas.flow?.zoomIn() },
  zoomOut: {
    menu: "View",
    title: "Zoom out",
    icon: ZoomOut,
    keys: ["-"],
    pane,
    run: () => void canvas.flow?.zoomOut(),
  },
  fit: { menu: "View", title: "Zoom to fit", icon: Scan, keys: ["F"], pane, run: () => void canvas.flow?.fitView(FIT) },
} satisfies Record<string, Command>;
