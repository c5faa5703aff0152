/** Whether a fuse word tells all positions apart, without visiting them. */
import { bitsFor } from "../../base/bits.ts";
import { Memo } from "../../base/memo.ts";
import type { Axis, Device, FuseBank, FuseField } from "../device.ts";
import { leavesOf, type Selector } from "../expression.ts";
import { type Bit, type Budget, DecisionDiagrams, FALSE, TRUE } from "./decision-diagrams.ts";
import { EMPTY, MAX_COPIES, PointSets } from "./point-sets.ts";
import { type Site, Sites } from "./sites.ts";
import { wordOf } from "./symbolic.ts";
import { constantWord, type Word } from "./words.ts";

const BUDGET: Budget = { each: 1_000_000, total: 3_000_000 };
const SELECTORS: readonly Selector[] = ["copy", "shape", "mem", "spare"];
const NAMES = [...SELECTORS, "x", "y"] as const;

type Values<T> = Record<Selector | Axis, T>;

/** Where a copy may sit. `copy` is there only where the word reads it. */
export interface Seat {
  spare: number;
  memory: number;
  x: number;
  y: number;
  shape?: string;
  copy?: number;
}

/** Two seats with the same word, or one whose word is `unused`. */
export interface Clash {
  word: string;
  seats: Seat[];
}

/** A site of one of the spares that share words. */
interface Choice extends Record<"spare" | "mem" | "shape", number> {
  site: Site;
}

export class FuseClashes {
  private readonly device: Device;
  private readonly sets: PointSets;
  private readonly sites: Sites;
  private readonly served: Set<number>[];
  private readonly known = new Memo();

  constructor(device: Device, budget = BUDGET) {
    this.device = device;
    this.sets = new PointSets(new DecisionDiagrams(budget));
    this.sites = new Sites(device, this.sets);
    this.served = device.spares.map(() => new Set());
    for (const { spare, memory } of device.placements.toSorted((a, b) => a.memory - b.memory)) {
      this.served[spare].add(memory);
    }
  }

  /** Null where there is none; undefined where the budget ran out. */
  firstIn(bank: FuseBank): Clash | null | undefined {
    const design = this.known.get(`word ${bank.text} ${bank.unused}`, () => bank.name);
    let isKnown = true;
    // Without slots, a word belongs to one spare.
    for (const spares of bank.slots ? [bank.of] : bank.of.map((spare) => [spare])) {
      const found = this.among(bank, design, spares);
      if (found) return found;
      isKnown &&= found === null;
    }
    return isKnown ? null : undefined;
  }

  private among(bank: FuseBank, design: string, spares: readonly number[]): Clash | null | undefined {
    const readsCopy = bank.fields.some(({ value }) =>
      leavesOf(value).some((leaf) => leaf.kind === "selector" && leaf.name === "copy"),
    );
    const counts = spares.map((spare) => (readsCopy ? this.device.spares[spare].count : 1));
    const choices = this.choicesOf(spares);
    if (!choices) return undefined;
    // Like banks ask the same question.
    const question = choices.map(({ spare, mem, shape, site }) => `${spare} ${mem} ${shape} ${site.key}`);
    const found = this.ask(`clash ${design} ${counts} ${question}`, () => this.search(bank, choices, counts));
    if (!found) return found;
    const seats = found.at.map(({ x, y, copy, ...chosen }): Seat => {
      const { memory, footprint } = (
        choices.find(
          ({ spare, mem, shape }) => spare === chosen.spare && mem === chosen.mem && shape === chosen.shape,
        ) as Choice
      ).site;
      return { spare: spares[chosen.spare], memory, x, y, shape: footprint.name, ...(readsCopy && { copy }) };
    });
    return { word: found.word, seats };
  }

  /** Shapes are numbered as the analysis lists them: by memory, and without those that have no position. */
  private choicesOf(spares: readonly number[]): Choice[] | undefined {
    const choices: Choice[] = [];
    for (const [place, spare] of spares.entries()) {
      const mems = new Map(Array.from(this.served[spare], (memory, mem) => [memory, mem]));
      const shapes = new Map<string | undefined, number>();
      for (const site of this.sites.ofSpare[spare].toSorted((a, b) => a.memory - b.memory)) {
        const positions = this.ask(`positions ${site.key}`, site.positions);
        if (positions === undefined) return undefined;
        if (positions === EMPTY) continue;
        const shape = shapes.get(site.footprint.name) ?? shapes.size;
        shapes.set(site.footprint.name, shape);
        choices.push({ spare: place, mem: mems.get(site.memory) ?? 0, shape, site });
      }
    }
    return choices;
  }

  private search(
    { fields, unused }: FuseBank,
    choices: readonly Choice[],
    counts: readonly number[],
  ): { word: string; at: Values<number>[] } | null {
    const { bits, words } = this.sets;
    const [one, other] = [0, 1].map((copy) => this.variablesOf(copy, choices, counts));
    let legal = FALSE;
    for (const choice of choices) {
      let chosen = bits.and(words.less(one.copy, constantWord(counts[choice.spare])), choice.site.positions());
      for (const name of ["shape", "mem", "spare"] as const) {
        chosen = bits.and(words.equal(one[name], constantWord(choice[name])), chosen);
      }
      legal = bits.or(legal, chosen);
    }
    const word = this.fusesOf(fields, one);
    const agreeing = (within: Bit, wanted: readonly Bit[]): Bit =>
      word.reduce((all, fuse, at) => bits.choose(bits.xor(fuse, wanted[at]), FALSE, all), within);
    const example = (set: Bit, copies: Values<Word>[]): { word: string; at: Values<number>[] } => {
      const isSet = this.pointIn(set);
      const numberOf = (value: Word): number => value.reduce((sum, bit, at) => sum + Number(isSet(bit)) * 2 ** at, 0);
      const at = copies.map((copy) => Object.fromEntries(NAMES.map((name) => [name, numberOf(copy[name])])));
      return { word: word.map((fuse) => Number(isSet(fuse))).join(""), at: at as Values<number>[] };
    };

    const blank = Array.from(unused, (digit) => (digit === "1" ? TRUE : FALSE));
    const hidden = agreeing(legal, blank);
    if (hidden !== FALSE) return example(hidden, [one]);
    const alike = agreeing(bits.and(legal, this.sets.forCopy(legal, 1)), this.fusesOf(fields, other));
    const same = NAMES.reduce((all, name) => bits.and(all, words.equal(one[name], other[name])), TRUE);
    const twins = bits.choose(same, FALSE, alike);
    return twins === FALSE ? null : example(twins, [one, other]);
  }

  /** The selectors are tested before the address, and like it have the bits of the two copies side by side. */
  private variablesOf(copy: number, choices: readonly Choice[], counts: readonly number[]): Values<Word> {
    const most = (read: (choice: Choice) => number): number =>
      choices.reduce((max, each) => Math.max(max, read(each)), 0);
    const selector = (name: Selector): Word => {
      const length = bitsFor(most((choice) => (name === "copy" ? counts[choice.spare] : choice[name] + 1)));
      const levelOf = (bit: number): number => -(1 + 32 * SELECTORS.indexOf(name) + bit) * MAX_COPIES + copy;
      return [...Array.from({ length }, (_, bit) => this.sets.bits.variable(levelOf(bit))), FALSE];
    };
    const last = (side: "width" | "height"): number =>
      most(({ site }) => this.device.memories[site.memory][side] - site.footprint[side]);
    return {
      spare: selector("spare"),
      mem: selector("mem"),
      shape: selector("shape"),
      copy: selector("copy"),
      x: this.sets.word("x", copy, last("width")),
      y: this.sets.word("y", copy, last("height")),
    };
  }

  /** The most significant first. */
  private fusesOf(fields: readonly FuseField[], variables: Values<Word>): Bit[] {
    const { bits, words } = this.sets;
    return fields.flatMap(({ value, high, low, inverted }) => {
      const whole = wordOf(value, words, (variable) => {
        if (variable.kind === "selector") return variables[variable.name];
        if (variable.kind === "position") return variables[variable.axis];
        throw new Error("A fuse word reads only a position and selectors");
      });
      const taken = Array.from({ length: high - low + 1 }, (_, at) => whole[Math.min(high - at, whole.length - 1)]);
      return inverted ? taken.map((bit) => bits.not(bit)) : taken;
    });
  }

  /** Picks a point of a set that is not empty, and gives what any function is there. */
  private pointIn(set: Bit): (bit: Bit) => boolean {
    const { level, low, high } = this.sets.bits;
    const ones = new Set<number>();
    for (let node = set; node !== TRUE; node = (ones.has(level[node]) ? high : low)[node]) {
      if (low[node] === FALSE) ones.add(level[node]);
    }
    return (bit) => {
      let node = bit;
      while (node !== TRUE && node !== FALSE) node = (ones.has(level[node]) ? high : low)[node];
      return node === TRUE;
    };
  }

  private ask<T>(key: string, question: () => T): T | undefined {
    return this.known.get(key, () => this.sets.bits.attempt(question));
  }
}
