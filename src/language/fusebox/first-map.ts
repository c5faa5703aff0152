/** A fuse map to start from. It tells every position apart, but only the designer knows the chip's order of bits. */
import { bitsFor } from "../../base/bits.ts";
import { groupBy } from "../../base/group-by.ts";
import { analyse } from "../../model/analysis/analyse.ts";
import type { Analysis, FuseBit } from "../../model/analysis/analysis.ts";
import type { Device, Placement } from "../../model/device.ts";
import { flatName, groupName } from "../../model/flat-name.ts";
import { nameSupply } from "../edits/names.ts";
import { writeDeclaration } from "../edits/set-property.ts";
import { readSource } from "../edits/source.ts";
import { append, lineEndOf } from "../edits/splice.ts";
import type { TextEdit } from "../edits/text-edit.ts";

type Stored = Pick<FuseBit, "field" | "bit">;

const VARIABLES = { memory: "mem", shape: "shape", row: "y", col: "x" } as const;
const HEADING = "// A first fuse map: an enable bit, then the address. Put the fields in the chip's own order.";

/** For a spare of which the analysis says nothing. */
function everyBit({ memories }: Device, placements: readonly Placement[]): Stored[] {
  const longest = (side: "width" | "height"): number =>
    placements.reduce((most, { memory }) => Math.max(most, memories[memory][side]), 1);
  const choices: [Stored["field"], number][] = [
    ["memory", new Set(placements.map(({ memory }) => memory)).size],
    ["shape", new Set(placements.map(({ shape }) => shape?.name)).size],
    ["row", longest("height")],
    ["col", longest("width")],
  ];
  return choices.flatMap(([field, count]) => Array.from({ length: bitsFor(count) }, (_, bit) => ({ field, bit })));
}

function wordOf(stored: readonly Stored[]): string {
  const fields = Object.entries(VARIABLES).flatMap(([field, variable]) => {
    const bits = new Set(stored.filter((each) => each.field === field).map(({ bit }) => bit));
    const tops = [...bits].filter((bit) => !bits.has(bit + 1)).sort((a, b) => b - a);
    return tops.map((high) => {
      let low = high;
      while (bits.has(low - 1)) low--;
      return `${variable}[${high === low ? high : `${high}:${low}`}]`;
    });
  });
  return ["1", ...fields].join(", ");
}

/** Adds a `Fuses` for each group of like spares that has none yet. `device` is what `text` checks to. */
export function firstFuseMap(text: string, device: Device, analysis: Analysis = analyse(device)): TextEdit[] {
  const { spares, fuses = [] } = device;
  const placements = groupBy(device.placements, ({ spare }) => spare);
  const fused = new Set(fuses.flatMap(({ of }) => of));
  const storedOf = (spare: number): Stored[] =>
    (!spares[spare].placed && analysis.spares[spare].fuses) || everyBit(device, placements.get(spare) ?? []);

  const parts = [device.memories, spares, device.placements, device.constraints, device.limits ?? [], fuses].flat();
  const taken = new Set([...(text.match(/\w+/g) ?? []), ...parts.map(({ name }) => flatName(name))]);
  const nextName = nameSupply([...taken].join(" "));
  const groups = groupBy([...spares.keys()], (spare) => groupName(spares[spare].name));
  const declarations = [...groups].flatMap(([pattern, like]) => {
    const open = like.filter((spare) => !fused.has(spare));
    if (!open.some((spare) => placements.has(spare))) return [];
    const wanted = `${pattern.split(".").at(-1)}Fuses`;
    const name = taken.has(wanted) ? nextName(wanted) : wanted;
    taken.add(name);
    const of = open.length === like.length ? pattern : `(${open.map((spare) => spares[spare].name).join(", ")})`;
    return writeDeclaration("Fuses", name, { of, word: wordOf(open.flatMap(storedOf)) });
  });
  return declarations.length > 0 ? [append(readSource(text), [HEADING, ...declarations].join(lineEndOf(text)))] : [];
}
