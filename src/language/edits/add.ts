import { integerOf } from "../syntax.ts";
import { requireFreeName } from "./names.ts";
import { type Block, type BlockKind, type LinkKind, writtenValue } from "./outline.ts";
import { type Properties, writeDeclaration } from "./set-property.ts";
import { elementOf, Refusal, type Source } from "./source.ts";
import { insertDeclaration } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";

const DEFAULT_SIDE = 1024;

function memorySides({ syntax }: Source, key: "width" | "height"): number[] {
  const memories = syntax.declarations.filter(({ kind }) => kind === "Memory");
  const sides = memories.map((memory) => integerOf(writtenValue(memory, key)) ?? 0).filter((side) => side > 0);
  return sides.length > 0 ? sides : [DEFAULT_SIDE];
}

/** A new memory is the size of the last one, and a new redundancy is a row that fits every memory. */
export function addBlock(source: Source, kind: BlockKind, name: string, properties?: Properties): TextEdit[] {
  requireFreeName(source, name);
  const widths = memorySides(source, "width");
  const size =
    kind === "Memory"
      ? { width: widths[widths.length - 1], height: memorySides(source, "height").slice(-1)[0] }
      : { width: widths.reduce((a, b) => Math.min(a, b)), height: 1 };
  return [insertDeclaration(source, kind, writeDeclaration(kind, name, { ...size, ...properties }))];
}

type End = Pick<Block, "name" | "kind">;

/** What a link between two blocks would be, or why there can be none. */
export function linkBetween(from: End, to: End): { kind: LinkKind } | { refusal: string } {
  if (from.kind === "Redundancy") return { kind: to.kind === "Memory" ? "Placement" : "Constraint" };
  if (to.kind === "Memory") return { refusal: "Memories cannot be linked. Start from a redundancy." };
  return { refusal: `A placement starts at the redundancy: link ${to.name} to ${from.name}.` };
}

export function addLink(source: Source, name: string, from: string, to: string, properties?: Properties): TextEdit[] {
  requireFreeName(source, name);
  const [start, end] = [from, to].map((block) => {
    const found = source.blocks.get(block);
    if (!found) throw new Refusal(`${block} is a ${elementOf(source, block).kind.toLowerCase()}, not a block.`);
    return found;
  });
  const link = linkBetween(start, end);
  if ("refusal" in link) throw new Refusal(link.refusal);
  return [
    insertDeclaration(
      source,
      link.kind,
      writeDeclaration(link.kind, name, { ...properties, source: from, target: to }),
    ),
  ];
}
