/** Finds the positions that a word stands for, by halving the addresses and dropping the halves that cannot have it. */
import { groupBy } from "../../base/group-by.ts";
import type { PlacedCopy } from "../../faults/die.ts";
import type { Device, FuseField } from "../../model/device.ts";
import { ARITHMETIC } from "../../model/evaluate.ts";
import { type Condition, leavesOf, type Term } from "../../model/expression.ts";
import { type Footprint, fits, footprintOf } from "../../model/footprint.ts";
import { type Box, intervalOf, only, truthOf } from "./intervals.ts";
import { type FuseWord, layoutOf } from "./layout.ts";

/** For one word. An address that is written out in its fields takes two steps a bit. */
export const MOST_STEPS = 2 ** 20;

/** A spare in one memory and one shape. */
interface Site {
  spare: number;
  memory: number;
  footprint: Footprint;
  /** One of them must hold. */
  conditions: Condition[];
  whole: Box;
}

/** The values of `value / unit` that have a field's bits are those that leave `rest` when divided by `period`. */
interface Demand {
  value: Term;
  unit: number;
  period: number;
  rest: number;
}

const HALVED = ["copy", "y", "x"] as const;

export function readsCopy(fields: readonly FuseField[]): boolean {
  return fields.some(({ value }) => leavesOf(value).some((leaf) => leaf.kind === "selector" && leaf.name === "copy"));
}

const knownSites = new WeakMap<Device, Map<number, Site[]>>();

/** By spare. One that the model has placed has none. */
export function sitesOf(device: Device): Map<number, Site[]> {
  const known = knownSites.get(device);
  if (known) return known;
  const { banks, spares } = layoutOf(device);
  const numbersCopies = banks.map(({ fields }) => readsCopy(fields));
  const alike = groupBy(device.placements, ({ spare, memory, shape }) => `${spare} ${memory} ${shape?.name}`);
  const sites = [...alike.values()].flatMap((edges): Site[] => {
    const { spare, memory, shape } = edges[0];
    const { name, count, placed } = device.spares[spare];
    const [fused, footprint, size] = [spares.get(name), footprintOf(device, edges[0]), device.memories[memory]];
    if (!fused || placed || count === 0 || !fits(footprint, size)) return [];
    const [mem, taken] = [fused.memories.indexOf(memory), shape ? fused.shapes.indexOf(shape.name) : 0];
    if (mem < 0 || taken < 0) return [];
    const whole: Box = {
      x: { min: 0, max: size.width - footprint.width },
      y: { min: 0, max: size.height - footprint.height },
      copy: { min: 0, max: numbersCopies[fused.bank] ? count - 1 : 0 },
      mem: only(mem),
      shape: only(taken),
      spare: only(fused.place),
      memory: only(memory),
      size,
    };
    return [{ spare, memory, footprint, conditions: edges.map(({ condition }) => condition), whole }];
  });
  const bySpare = groupBy(sites, ({ spare }) => spare);
  knownSites.set(device, bySpare);
  return bySpare;
}

function demandsOf(fields: readonly FuseField[], bits: string): Demand[] {
  let at = 0;
  return fields.map(({ value, high, low, inverted }) => {
    const width = high - low + 1;
    const [written, period] = [Number.parseInt(bits.slice(at, at + width), 2), 2 ** width];
    at += width;
    return { value, unit: 2 ** low, period, rest: inverted ? period - 1 - written : written };
  });
}

function mayMeet({ value, unit, period, rest }: Demand, box: Box): boolean {
  const { min, max } = intervalOf(value, box);
  const [first, last] = [Math.floor(min / unit), Math.floor(max / unit)];
  const ahead = rest - ARITHMETIC["%"](first, period);
  return (ahead < 0 ? ahead + period : ahead) <= last - first;
}

function mayHold({ footprint: { mask }, conditions }: Site, demands: readonly Demand[], box: Box): boolean {
  // A range starts on a power-of-two border, so all of it has the bits that are set in its start.
  if (mask && (box.x.min & mask.x || box.y.min & mask.y)) return false;
  for (const demand of demands) if (!mayMeet(demand, box)) return false;
  for (const condition of conditions) if (truthOf(condition, box) !== false) return true;
  return false;
}

/**
 * Up to two copies that have these bits in the word; nothing where the steps ran out. In a slot whose fields do not
 * read `copy`, the index is 0.
 */
export function copiesWith(device: Device, word: FuseWord, bits: string): PlacedCopy[] | undefined {
  const { of, fields } = layoutOf(device).banks[word.bank];
  const [sites, demands] = [sitesOf(device), demandsOf(fields, bits)];
  const found: PlacedCopy[] = [];
  let steps = 0;
  const search = (site: Site, box: Box): void => {
    if (found.length > 1 || ++steps > MOST_STEPS || !mayHold(site, demands, box)) return;
    for (const variable of HALVED) {
      const range = box[variable];
      if (range.min === range.max) continue;
      const border = range.min + (1 << (31 - Math.clz32(range.max - range.min)));
      box[variable] = { min: range.min, max: border - 1 };
      search(site, box);
      box[variable] = { min: border, max: range.max };
      search(site, box);
      box[variable] = range;
      return;
    }
    found.push({
      spare: device.spares[site.spare].name,
      index: word.index ?? box.copy.min,
      memory: device.memories[site.memory].name,
      row: box.y.min,
      col: box.x.min,
      ...(site.footprint.name !== undefined && { shape: site.footprint.name }),
    });
  };
  for (const spare of word.spare === undefined ? of : [word.spare])
    for (const site of sites.get(spare) ?? []) search(site, site.whole);
  return steps > MOST_STEPS && found.length < 2 ? undefined : found;
}
