/**
 * One die's repair as an integer program, for any solver to check. It is written from the device's plain meaning, with
 * a variable for every legal position over a failing cell, and must share no reasoning with the algorithms.
 */
import { figure } from "../../../base/figures.ts";
import { groupBy } from "../../../base/group-by.ts";
import type { Die } from "../../../faults/die.ts";
import { admit, FIRST_FEATURES } from "../../../faults/features.ts";
import type { Device, Position } from "../../../model/device.ts";
import { type Footprint, holdsCell } from "../../../model/footprint.ts";
import type { OptionValues } from "../../settings.ts";
import { earlierCopiesOf } from "../../verify.ts";
import type { Copy } from "../../verify-lookups.ts";
import { type FailingCell, failuresOf } from "./failures.ts";
import { LpFile } from "./lp-file.ts";
import { positionFinder } from "./positions.ts";
import PREFACE from "./preface.txt?raw";
import { type Choice, namesOf, writeConstraint, writeEcc, writeLimit } from "./rules.ts";
import { LpRefusal, ProblemSize } from "./size.ts";

export interface LpProblem {
  text: string;
  /** What a cell left to ECC and a weak cell left add to the objective, beside the cost. 0 where they do not count. */
  prices: { ecc: number; weak: number };
}

/** Solvers compute to about seven digits. */
const SURE_OBJECTIVE = 1e7;
const MOST_OBJECTIVE = 1e15;

/** Of `exact`'s options it reads `ecc`. Throws an `LpRefusal` for a problem that is too large. */
export function lpProblemOf(device: Device, die: Die, options: OptionValues = {}): LpProblem {
  admit(
    "The LP format",
    [...FIRST_FEATURES, "limits", "fuses", "joined-shapes", "weak-cells", "earlier-repairs", "held-copies"],
    device,
  )(die.fails, die);
  return new ProblemWriter(device, die, String(options.ecc ?? "fewest-left")).write();
}

const placeOf = ({ memory, x, y }: Position): string => `m${memory}_r${y}_c${x}`;

const liesOver = (copy: Copy, { memory, x, y }: Position): boolean =>
  copy.memory === memory && holdsCell(copy.footprint, x - copy.x, y - copy.y);

const powerOfTenAbove = (value: number): number => 10 ** BigInt(value).toString().length;

class ProblemWriter {
  private readonly device: Device;
  private readonly die: Die;
  private readonly policy: string;
  private readonly size = new ProblemSize();
  private readonly file = new LpFile(this.size);
  private readonly earlier: Copy[];
  private readonly cells: FailingCell[];
  private readonly free: Set<number>[];
  /** By spare: the copies that a repair may place. */
  private readonly choices: Map<string, Choice>[];
  /** By spare: the names of its shapes, in the order met. */
  private readonly shapes: string[][];
  private readonly kept: Choice[] = [];
  private readonly weak: Choice[] = [];

  constructor(device: Device, die: Die, policy: string) {
    this.device = device;
    this.die = die;
    this.policy = policy;
    this.earlier = earlierCopiesOf(device, die);
    ({ cells: this.cells, free: this.free } = failuresOf(device, die, this.earlier, this.size));
    this.choices = device.spares.map(() => new Map());
    this.shapes = device.spares.map(() => []);
  }

  write(): LpProblem {
    const { device, file } = this;
    const placed = device.spares.flatMap(({ placed, width, height }, spare): Copy[] =>
      placed ? [{ spare, index: 0, footprint: { width, height }, ...placed }] : [],
    );
    const fixed = [...placed, ...this.earlier].map((copy) => ({ ...copy, name: this.nameOf(copy) }));
    file.begin("placed", "These copies are placed already, by the model or at an earlier insertion, and cost nothing.");
    for (const { name } of fixed) file.row([name], "=", 1);

    for (const [memory, cells] of groupBy(this.cells, (cell) => cell.memory)) this.writeCovers(memory, cells, placed);
    const choices = this.choices.map((each) => [...each.values()]);
    for (const [spare, copies] of choices.entries()) this.writeStock(spare, copies);
    const bySpare = choices.map((copies, spare) => [...fixed.filter((copy) => copy.spare === spare), ...copies]);
    for (const constraint of device.constraints) writeConstraint(file, device, constraint, bySpare, this.size);
    for (const limit of device.limits ?? []) writeLimit(file, device, limit, bySpare);
    for (const [memory, kept] of groupBy(this.kept, (cell) => cell.memory))
      writeEcc(file, device.memories[memory], kept);

    const { prices, reading } = this.objective();
    const priced = (some: readonly Choice[], price: number): [string, number][] =>
      some.map(({ name }) => [name, price]);
    const preface = [`The repair of die "${this.die.name}", in CPLEX LP format.`, ...reading, ...PREFACE.split("\n")];
    const text = file.text(
      [...preface, ...this.legend(bySpare)],
      [
        ...choices.flatMap((copies, spare) => priced(copies, device.spares[spare].cost)),
        ...priced(fixed, 0),
        ...priced(this.kept, prices.ecc),
        ...priced(this.weak, prices.weak),
      ],
    );
    return { text, prices };
  }

  private nameOf(copy: Position & { spare: number; index?: number; footprint?: Footprint }): string {
    const { spare, index, footprint } = copy;
    const [shapes, shape] = [this.shapes[spare], footprint?.name];
    if (shape !== undefined && !shapes.includes(shape)) shapes.push(shape);
    const suffix = shape === undefined ? "" : `_h${shapes.indexOf(shape)}`;
    return `s${spare}_${placeOf(copy)}${suffix}${index === undefined ? "" : `_i${index}`}`;
  }

  /** How many copies of the spare a repair may place. */
  private spendable(spare: number): number {
    const [{ name }, { hold = {} }] = [this.device.spares[spare], this.die];
    return Math.max(0, this.free[spare].size - (Object.hasOwn(hold, name) ? hold[name] : 0));
  }

  /** Only `same_index` tells a spare's healthy copies apart. */
  private indexesOf(spare: number): (number | undefined)[] {
    const isPaired = this.device.constraints.some(
      ({ pairs, source, target }) => pairs === "same_index" && (source === spare || target === spare),
    );
    return isPaired ? [...this.free[spare]] : [undefined];
  }

  private writeCovers(memory: number, cells: readonly FailingCell[], placed: readonly Copy[]): void {
    const { device, file, size } = this;
    const { name, ecc } = device.memories[memory];
    file.begin("cover", `Each failing cell of ${name} is seen to. Cells with the same choices share a row.`);
    const edges = device.placements
      .filter((placement) => placement.memory === memory && this.spendable(placement.spare) > 0)
      .map((edge) => ({ ...edge, indexes: this.indexesOf(edge.spare), over: positionFinder(device, edge, size) }));
    const earlier = this.earlier.filter((copy) => copy.memory === memory);
    for (const cell of cells) {
      const names = new Set(placed.filter((copy) => liesOver(copy, cell)).map((copy) => this.nameOf(copy)));
      const above = earlier.filter((copy) => liesOver(copy, cell));
      for (const { spare, shape, indexes, over } of edges) {
        if (!above.every((copy) => device.spares[spare].overrides?.includes(copy.spare))) continue;
        const positions = over(cell);
        size.add("trials", positions.length * (indexes.length - 1));
        for (const { x, y } of positions) {
          for (const index of indexes) {
            const name = this.nameOf({ spare, memory, x, y, index, footprint: shape });
            if (!this.choices[spare].has(name)) {
              size.add("variables", 1);
              this.choices[spare].set(name, { name, memory, x, y, index });
            }
            names.add(name);
          }
        }
      }
      if (cell.isWeak || (ecc && this.policy !== "spares-only")) {
        const left = { ...cell, name: `${cell.isWeak ? "weak" : "kept"}_${placeOf(cell)}` };
        size.add("variables", 1);
        (cell.isWeak ? this.weak : this.kept).push(left);
        names.add(left.name);
      }
      file.row([...names], ">=", 1);
    }
  }

  private writeStock(spare: number, copies: readonly Choice[]): void {
    const { name } = this.device.spares[spare];
    this.file.begin("stock", `The copies of ${name} that are healthy, free and not held back, each used once.`);
    this.file.atMost(namesOf(copies), this.spendable(spare));
    for (const [index, same] of groupBy(copies, (copy) => copy.index)) {
      if (index !== undefined) this.file.atMost(namesOf(same), 1);
    }
  }

  /** Each measure outweighs all that the later ones can add up to, and has decimal digits of its own. */
  private objective(): { prices: LpProblem["prices"]; reading: string[] } {
    let most = this.device.spares.reduce(
      (sum, { cost }, spare) => sum + cost * Math.min(this.spendable(spare), this.choices[spare].size),
      0,
    );
    const priceOf = (cells: number): number => {
      const price = cells > 0 ? powerOfTenAbove(most) : 0;
      most += price * cells;
      return price;
    };
    const weak = priceOf(this.weak.length);
    const ecc = priceOf(this.policy === "fewest-left" ? this.kept.length : 0);
    if (most > MOST_OBJECTIVE) throw new LpRefusal("its objective could pass 15 digits, which no solver holds");
    const parts = [
      "the repair's cost",
      ...(weak ? [`${figure(weak)} for each weak cell left`] : []),
      ...(ecc ? [`${figure(ecc)} for each cell left to ECC`] : []),
    ];
    const reading = [`The objective is ${parts.join(", plus ")}.`];
    if (most > SURE_OBJECTIVE)
      reading.push("It may pass seven digits, and a solver's tolerances may then blur the last.");
    return { prices: { ecc, weak }, reading };
  }

  private legend(bySpare: readonly Choice[][]): string[] {
    const { memories, spares } = this.device;
    const used = new Set([...this.cells, ...bySpare.flat()].map(({ memory }) => memory));
    return [
      ...memories.flatMap(({ name }, memory) => (used.has(memory) ? [`m${memory} is ${name}`] : [])),
      ...spares.flatMap(({ name }, spare) => {
        const shapes = this.shapes[spare].map((shape, at) => `; h${at} is ${shape}`);
        return bySpare[spare].length > 0 ? [`s${spare} is ${name}${shapes.join("")}`] : [];
      }),
    ];
  }
}
