import type { Source } from "../language/edits/source.ts";
import { toFlat } from "../language/export/flat.ts";
import { toJson } from "../language/export/json.ts";
import type { Values } from "../language/parameters.ts";
import { viewPositions } from "../language/syntax.ts";
import type { Device } from "../model/device.ts";
import { deviceGraph, laidOut } from "./device-graph.ts";
import { toDot } from "./dot.ts";
import { withParameters } from "./level-values.ts";
import { nestedGraph, openedToFit } from "./nested-graph.ts";
import { toSvg } from "./svg.ts";

/** What the device has lost by being flattened. */
export interface Written {
  source: Source;
  /** Those that were set from outside the text. */
  parameters?: Values;
}

/** A file has no window to fit. */
const ANY_SIZE = { width: Infinity, height: Infinity };

function pictureOf(device: Device, { source, parameters = new Map() }: Written): string {
  if (!source.syntax.declarations.some(({ kind }) => kind === "Instance")) {
    return toSvg(laidOut(deviceGraph(device), viewPositions(source.syntax)));
  }
  const level = withParameters(source, parameters);
  return toSvg(nestedGraph(level, openedToFit(level, ANY_SIZE)));
}

export interface Export {
  label: string;
  extension: string;
  mediaType: string;
  /** For a model without errors. */
  write(device: Device, written: Written): string;
}

export type ExportFormat = "flat" | "json" | "dot" | "svg";

export const EXPORTS: Record<ExportFormat, Export> = {
  flat: {
    label: "Flat model",
    extension: "rml",
    mediaType: "text/plain",
    write: (device, { source }) => toFlat(device, viewPositions(source.syntax)),
  },
  json: { label: "JSON", extension: "json", mediaType: "application/json", write: toJson },
  dot: { label: "Graphviz graph", extension: "dot", mediaType: "text/vnd.graphviz", write: toDot },
  svg: {
    label: "SVG diagram",
    extension: "svg",
    mediaType: "image/svg+xml",
    write: pictureOf,
  },
};
