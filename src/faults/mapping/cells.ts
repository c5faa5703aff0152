import type { FailBlock } from "../blocks.ts";
import { WHOLE } from "../die.ts";
import { shown } from "../error.ts";
import { isWhole } from "../text/csv.ts";
import type { Columns, Fields, Refuse, Source } from "./columns.ts";
import { compileFormula } from "./formula.ts";
import type { Mapping } from "./mapping.ts";

export type Emit = (row: number, col: number) => void;
export type CellReader = (fields: Fields, block: FailBlock, emit: Emit) => void;

export type Place = { address: Source<bigint> } | { row: Source<bigint>; col: Source<bigint> };
/** The bits of a word that differ from what was expected. */
export type Mask = (fields: Fields) => bigint;

/** From a line to its cells: the base comes off, words spread into bits, and then the scrambling is undone. */
export function cellReader(
  place: Place,
  mask: Mask | undefined,
  mapping: Mapping,
  columns: Columns,
  refuse: Refuse,
): CellReader {
  const { base = 0, wordBits = 1, mux = 1 } = mapping;
  const scrambled = unscrambler(mapping, columns, refuse);

  const within = (source: Source<bigint>, fields: Fields, name: string, block: FailBlock, count: number): number => {
    if (source.columns.length > 0 && source.columns.every((column) => isWhole(fields[column] ?? ""))) return WHOLE;
    const value = source.of(fields);
    if (value >= base && value < count + base) return Number(value) - base;
    const written = source.plain === undefined ? `${value}` : fields[source.plain];
    const plural = name === "address" ? "addresses" : `${name}s`;
    return refuse(
      `${name} ${shown(written)} is outside ${block.name}, whose ${plural} are ${base} to ${count + base - 1}`,
    );
  };

  return (fields, block, emit) => {
    if (block.width % (wordBits * mux) !== 0) {
      refuse(`${block.name} is ${block.width} wide, which is no multiple of ${wordBits} bits times a mux of ${mux}`);
    }
    const words = block.width / wordBits;
    let row: number;
    let word: number;
    if ("address" in place) {
      const address = within(place.address, fields, "address", block, words * block.height);
      if (address === WHOLE) refuse("an address cannot be *");
      [row, word] = [Math.floor(address / words), address % words];
    } else {
      row = within(place.row, fields, "row", block, block.height);
      word = within(place.col, fields, mask ? "word" : "col", block, words);
    }
    const put: Emit = scrambled ? (y, x) => emit(...scrambled(y, x, block)) : emit;
    if (!mask) return put(row, word);

    // Side by side lie the same bit of `mux` words, then their next bit.
    const first = (word - (word % mux)) * wordBits + (word % mux);
    const bits = mask(fields).toString(2);
    if (word === WHOLE && bits !== "0") {
      if (bits !== "1".repeat(wordBits)) refuse("with * for the word, every bit of the mask must fail");
      return put(row, WHOLE);
    }
    for (let at = bits.lastIndexOf("1"); at >= 0; at = at > 0 ? bits.lastIndexOf("1", at - 1) : -1) {
      put(row, first + (bits.length - 1 - at) * mux);
    }
  };
}

type Unscramble = (row: number, col: number, block: FailBlock) => [number, number];

function unscrambler({ scrambleRow, scrambleCol }: Mapping, columns: Columns, refuse: Refuse): Unscramble | undefined {
  if (!scrambleRow && !scrambleCol) return undefined;
  const formulas = { row: compileFormula(scrambleRow ?? "row"), col: compileFormula(scrambleCol ?? "col") };
  return (row, col, block) => {
    const whole = row === WHOLE ? "row" : col === WHOLE ? "col" : undefined;
    const physical = (axis: "row" | "col", count: number): number => {
      const { names } = formulas[axis];
      // A line stays a line if one axis is made from it, and the other does not depend on it.
      if (whole && names.includes(whole) !== (axis === whole))
        refuse("the scrambling does not keep a whole line straight; list its cells");
      if (axis === whole) return WHOLE;
      const value = columns.evaluate(
        formulas[axis],
        names.map((name) => BigInt(name === "row" ? row : col)),
      );
      if (value >= 0 && value < count) return Number(value);
      return refuse(`scrambling gives ${axis} ${value}, outside ${block.name}, whose ${axis}s are 0 to ${count - 1}`);
    };
    return [physical("row", block.height), physical("col", block.width)];
  };
}
