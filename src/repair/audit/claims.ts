/** Reads the result lines of any program. */

import type { Origin } from "../../faults/die.ts";
import { shapeEntryOf } from "../../language/shape-list.ts";
import type { Device } from "../../model/device.ts";
import { flatName } from "../../model/flat-name.ts";
import { whyNotAlone } from "../fuse-image/compare.ts";
import { type Cell, MEASURES, type Measures, type Repair, type Status, type Swap } from "../result.ts";
import { MOST_SWAPS } from "../verify-swaps.ts";
import { BadLine, refuse } from "./bad-line.ts";
import { BadHeader, isTable, tableReader } from "./result-table.ts";

/** What a program says of one die. A tester's routine need not know about costs. */
export interface Claim {
  line: number;
  die: string;
  origin?: Origin;
  status: Status;
  cost?: number;
  repairs: Repair[];
  ecc: Cell[];
  weak: Cell[];
  bound?: number;
  boundOn?: keyof Measures;
  swaps: Swap[];
  /** `isAlone` where the line has no list of repairs beside it. */
  image?: { bits: string; isAlone: boolean };
}

export interface LineError {
  line: number;
  message: string;
}

const STATUSES: readonly Status[] = ["good", "repaired", "unrepairable", "unsolved"];

const ONE_A_LINE = "Give each die's result as one JSON object on one line";

/** By how they start. Each would otherwise give an error on every line. */
export const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^\s*\[\s*\{/, `This is a JSON list. ${ONE_A_LINE}, as jq -c '.[]' does.`],
  [/^\s*\{\s*[\r\n]\s*"/, `This JSON is spread over several lines. ${ONE_A_LINE}, as jq -c . does.`],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: gzip and zip start with them
  [/^(\x1f|PK\x03)/, "This is compressed. Unpack it first."],
];

/** Each block's name, by either of its spellings. */
export function blockNamesOf({ memories, spares }: Device): Map<string, string> {
  const blocks = [...memories, ...spares];
  return new Map([flatName, String].flatMap((spell) => blocks.map(({ name }) => [spell(name), name] as const)));
}

/** A line that cannot be read is named, and the rest are still read. */
export function readClaims(device: Device, text: string): { claims: Claim[]; errors: LineError[] } {
  const format = OTHER_FORMATS.find(([start]) => start.test(text));
  if (format) return { claims: [], errors: [{ line: 1, message: format[1] }] };
  const names = blockNamesOf(device);
  const claims: Claim[] = [];
  const errors: LineError[] = [];
  const readRow = isTable(text) ? tableReader() : undefined;
  const begun = new Map<string, Claim>();
  for (const [index, written] of text.split(/\r*\n|\r/).entries()) {
    const line = index + 1;
    if (written.trim() === "") continue;
    try {
      const fields = readRow ? readRow(written) : fieldsOf(parsed(written.trim()), "A result");
      if (!fields) continue;
      // For a model without Fuses, a whole result may have a key of that name for something else.
      const claim = claimOf(device.fuses || !fields.status ? fields : { ...fields, fuses: undefined }, names);
      const objection = claim.image?.isAlone && whyNotAlone(device);
      if (objection) throw new BadLine(objection);
      const whole = { line, ...claim, origin: originIn(fields) };
      const key = JSON.stringify([whole.die, whole.origin, whole.status, whole.cost]);
      const known = readRow && begun.get(key);
      if (known && joined(known, whole)) continue;
      begun.set(key, whole);
      claims.push(whole);
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      errors.push({ line, message: error.message });
      if (error instanceof BadHeader) break;
    }
  }
  return { claims, errors };
}

/** Adds a further line of a table to its die's result. False where it is a second result. */
function joined(known: Claim, { repairs, ecc, weak, swaps, image }: Claim): boolean {
  if (repairs.length + ecc.length + weak.length + swaps.length === 0) return false;
  if (image && known.image && image.bits !== known.image.bits) return false;
  known.repairs.push(...repairs);
  known.ecc.push(...ecc);
  known.weak.push(...weak);
  known.swaps.push(...swaps);
  known.image ??= image;
  return true;
}

/** A key that holds something else is the program's own, and is passed over. */
export function originIn(fields: Record<string, unknown>): Origin {
  const origin: Origin = {};
  for (const key of ["lot", "wafer"] as const) {
    const value = fields[key];
    if (typeof value === "number" || (typeof value === "string" && value !== "")) origin[key] = String(value);
  }
  for (const key of ["x", "y"] as const) if (Number.isSafeInteger(fields[key])) origin[key] = Number(fields[key]);
  return origin;
}

export function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new BadLine(`This is not JSON. ${ONE_A_LINE}.`);
  }
}

export function fieldsOf(value: unknown, what: string): Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value)
    ? { ...value }
    : refuse(what, "an object", value);
}

export function claimOf(fields: Record<string, unknown>, names: ReadonlyMap<string, string>): Omit<Claim, "line"> {
  const { die, status, cost, repairs, ecc, weak, swaps, bound, boundOn, fuses } = fields;
  const bits = fuses ?? "";
  if (typeof bits !== "string") refuse('"fuses"', "0s and 1s in quotes", bits);
  const [list, left, table] = [repairs ?? [], ecc ?? [], swaps ?? []];
  const word = typeof status === "string" ? status.trim().toLowerCase() : bits && status === undefined && "repaired";
  if (typeof die !== "string" && !Number.isSafeInteger(die)) refuse('"die"', "a name", die);
  if (cost !== undefined && cost !== null && typeof cost !== "number") refuse('"cost"', "a number or null", cost);
  if (!Array.isArray(list)) refuse('"repairs"', "a list", list);
  if (!Array.isArray(left)) refuse('"ecc"', "a list", left);
  if (!Array.isArray(table)) refuse('"swaps"', "a list", table);
  if (table.length > MOST_SWAPS) throw new BadLine(`"swaps" takes at most ${MOST_SWAPS} entries, not ${table.length}.`);
  return {
    die: String(die),
    status: STATUSES.find((known) => known === word) ?? refuse('"status"', `one of ${STATUSES.join(", ")}`, status),
    cost: cost ?? undefined,
    repairs: list.map((repair, at) => repairOf(repair, at + 1, names)),
    ecc: left.map((cell, at) => cellOf(readerOf(cell, `ECC fault ${at + 1}`, names))),
    // A program may have a key of this name for something else, such as a count.
    weak: Array.isArray(weak) ? weak.map((cell, at) => cellOf(readerOf(cell, `weak cell ${at + 1}`, names))) : [],
    ...boundOf(bound, boundOn),
    swaps: table.map((swap, at) => swapOf(readerOf(swap, `swap ${at + 1}`, names))),
    ...(bits && { image: { bits, isAlone: !repairs } }),
  };
}

/** A `bound` that does not say what it is on is the program's own key, and is passed over like any other. */
function boundOf(bound: unknown, boundOn: unknown): Pick<Claim, "bound" | "boundOn"> {
  if (boundOn === undefined || boundOn === null) return {};
  return {
    bound: typeof bound === "number" ? bound : refuse('"bound"', "a number", bound),
    boundOn:
      MEASURES.find((known) => known === boundOn) ?? refuse('"boundOn"', `one of ${MEASURES.join(", ")}`, boundOn),
  };
}

interface Reader {
  has(key: string): boolean;
  name(key: string): string;
  whole(key: string): number;
}

function readerOf(value: unknown, what: string, names: ReadonlyMap<string, string>): Reader {
  const fields = fieldsOf(value, what[0].toUpperCase() + what.slice(1));
  return {
    has: (key) => fields[key] !== undefined && fields[key] !== null && fields[key] !== "",
    name(key) {
      const given = fields[key];
      return typeof given === "string" ? (names.get(given) ?? given) : refuse(`"${key}" of ${what}`, "a name", given);
    },
    whole: (key) =>
      Number.isSafeInteger(fields[key])
        ? Number(fields[key])
        : refuse(`"${key}" of ${what}`, "a whole number", fields[key]),
  };
}

function cellOf({ name, whole }: Reader): Cell {
  return { memory: name("memory"), row: whole("row"), col: whole("col") };
}

function swapOf(reader: Reader): Swap {
  const { name, whole } = reader;
  return { ...cellOf(reader), partner: name("partner"), width: whole("width"), height: whole("height") };
}

/** A shape may be spelt in any way that a model could spell it. */
function repairOf(value: unknown, place: number, names: ReadonlyMap<string, string>): Repair {
  const reader = readerOf(value, `repair ${place}`, names);
  const repair = { spare: reader.name("spare"), index: reader.whole("index"), ...cellOf(reader) };
  if (!reader.has("shape")) return repair;
  const shape = reader.name("shape");
  return { ...repair, shape: shapeEntryOf(shape.trim())?.name ?? shape };
}
