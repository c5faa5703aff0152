import type { Budget } from "../budget.ts";
import { COLUMN, ROW } from "../device-tables/arrays.ts";
import type { Plan } from "../device-tables/plan.ts";
import type { FuseGroups, PooledArray, PooledArrays } from "../device-tables/pooled-arrays.ts";
import { Graph, NO_LINK, OPEN, TAKEN } from "../lines/graph.ts";
import { Mixes } from "../lines/mixes.ts";
import { INFEASIBLE, OPTIMAL, type Outcome, UNDECIDED } from "../workspace/outcome.ts";
import type { Picks } from "../workspace/picks.ts";
import type { SortedFails } from "../workspace/sorted-fails.ts";

const MOST_BRIDGES = 10;
const NO_REPAIR = 2 ** 30 - 1;

/** A section that has lines: where those and its links start and end, and its mixes. */
interface Section {
  line: number;
  endLine: number;
  link: number;
  endLink: number;
  /** Its grouped lines that are no choice. */
  taken: number;
  mix: number;
  endMix: number;
}

function sectionOf({ axis, mask }: FuseGroups, row: number, col: number): number {
  const address = axis === "x" ? col : row;
  let number = 0;
  for (let rest = mask, bit = 1; rest !== 0; rest &= rest - 1, bit *= 2) if (address & rest & -rest) number |= bit;
  return number;
}

/**
 * Repairs an array one of whose sides comes in equal groups that each share some address bits. The lines with the same
 * such bits are a section, which needs a group for every so many of its repairs. Each line that crosses from one section
 * into another is tried both ways. Then the sections share only the counts of groups and of the other side's copies.
 */
export class Sectioning {
  private readonly plan: Plan;
  private readonly sorted: SortedFails;
  private readonly budget: Budget;
  private readonly graph: Graph;
  private readonly mixes: Mixes;
  private readonly cells: Int32Array;
  /** By sections so far, groups and copies of the other side: the fewest grouped lines. */
  private readonly fewest: Int32Array;
  private sections: Section[] = [];
  private side = ROW;
  /** The copies in a group, and the size of a table of `fewest`. */
  private size = 0;
  private width = 0;
  private entries = 0;
  /** The cheapest place in the last table, and its cost. */
  private best = 0;
  private cost = 0;

  constructor(plan: Plan, pooled: PooledArrays, sorted: SortedFails, budget: Budget, faults: number) {
    const crossings = Math.min(faults, pooled.crossings);
    this.plan = plan;
    this.sorted = sorted;
    this.budget = budget;
    this.graph = new Graph(crossings, crossings);
    this.mixes = new Mixes(this.graph, crossings, pooled.mixes);
    this.cells = new Int32Array(3 * faults);
    this.fewest = new Int32Array(pooled.sectionEntries);
  }

  /** OPTIMAL leaves the repair in the picks. Groups that have lost copies are no longer equal, which is left to the search. */
  solve(array: PooledArray, groups: FuseGroups, picks: Picks): Outcome {
    const { graph, plan, sorted } = this;
    const { sources } = array.sides[groups.side];
    const other = array.sides[1 - groups.side].sources.at(0);
    this.side = groups.side;
    this.size = plan.pools[sources[0].pool].count;
    this.width = 1 + (other ? sorted.healthy[other.pool] : 0);
    this.entries = (sources.length + 1) * this.width;
    if (sources.some(({ pool }) => sorted.healthy[pool] < this.size)) return UNDECIDED;
    if (sorted.fixed.earlierIn[array.memory].length > 0) return UNDECIDED;
    if (!this.read(array, groups)) return INFEASIBLE;
    const bridges = this.findBridges();
    if (bridges.length > MOST_BRIDGES) return UNDECIDED;

    const changing = [graph.degree, graph.state, graph.mark, graph.left];
    const saved = changing.map((own) => own.slice(0, Math.max(2, graph.lineCount)));
    const costs = [sources[0], other].map((source) => (source ? plan.pools[source.pool].cost : 0));
    const choices = 2 ** bridges.length;
    let [best, least] = [-1, Number.POSITIVE_INFINITY];
    // The tables are those of the last choice, so the best comes once more at the end.
    for (let choice = 0; choice < choices || (choice === choices && best >= 0 && best < choices - 1); choice++) {
      for (const [at, own] of changing.entries()) own.set(saved[at]);
      this.takeBridges(bridges, choice < choices ? choice : best);
      const outcome = this.fillTables(costs);
      if (outcome === UNDECIDED) return outcome;
      if (outcome === OPTIMAL && this.cost < least) [best, least] = [choice, this.cost];
    }
    if (best < 0) return INFEASIBLE;
    this.chooseMixes();
    this.pick(array, picks);
    return OPTIMAL;
  }

  /** False where it is proved that there is no repair. */
  private read(array: PooledArray, groups: FuseGroups): boolean {
    const { fails, faultCount, firstRun, nextRun, runEnd, runStart } = this.sorted;
    const { cells, graph } = this;
    const eachCell = (visit: (at: number, section: number) => void): void => {
      for (let run = firstRun[array.memory]; run >= 0; run = nextRun[run]) {
        for (let at = runStart[run]; at < runEnd[run]; at += 3)
          visit(at, sectionOf(groups, fails[at + 1], fails[at + 2]));
      }
    };
    const starts = new Int32Array(groups.sections + 1);
    eachCell((_, section) => {
      starts[section + 1] += 3;
    });
    for (let section = 0; section < groups.sections; section++) starts[section + 1] += starts[section];
    const ends = starts.slice();
    eachCell((at, section) => {
      for (let part = 0; part < 3; part++) cells[ends[section]++] = fails[at + part];
    });

    const copies = [array.sides[this.side].sources.length * this.size, this.width - 1];
    graph.clear();
    graph.begin(copies[this.side], copies[1 - this.side], faultCount[array.memory], 0);
    this.sections = [];
    for (let section = 0; section < groups.sections; section++) {
      const { lineCount: line, linkCount: link } = graph;
      if (!graph.addCells(array, cells, starts[section], ends[section])) return false;
      const own = { line, endLine: graph.lineCount, link, endLink: graph.linkCount, taken: 0, mix: 0, endMix: 0 };
      if (own.endLine > line) this.sections.push(own);
    }
    return true;
  }

  /** The hubs that reach a later section, which their last open link tells. */
  private findBridges(): number[] {
    const { degree, firstLink, next, state, to } = this.graph;
    const bridges: number[] = [];
    for (const { line, endLine, endLink } of this.sections) {
      for (let at = line; at < endLine; at++) {
        if (state[at] === TAKEN || degree[at] < 2) continue;
        let link = firstLink[at];
        while (state[to[link]] === TAKEN) link = next[link];
        if (link >= endLink) bridges.push(at);
      }
    }
    return bridges;
  }

  /** Takes the bridges that have a bit in `choice`, and the lines that cross the others. */
  private takeBridges(bridges: readonly number[], choice: number): void {
    const { graph } = this;
    const { firstLink, next, state, to } = graph;
    for (const [at, bridge] of bridges.entries()) {
      if ((choice >> at) & 1) graph.take(bridge);
      for (let link = firstLink[bridge]; state[bridge] !== TAKEN && link !== NO_LINK; link = next[link]) {
        if (state[to[link]] !== TAKEN) graph.take(to[link]);
      }
    }
  }

  /** OPTIMAL leaves the least cost. `costs` are those of a grouped copy and of another. */
  private fillTables([each, eachOther]: readonly number[]): Outcome {
    const { entries, fewest, width } = this;
    const { left } = this.graph;
    if (left[ROW] < 0 || left[COLUMN] < 0) return INFEASIBLE;
    this.mixes.clear();
    fewest.fill(NO_REPAIR, 1, entries)[0] = 0;
    for (const [at, section] of this.sections.entries()) {
      const outcome = this.addSection(section, at * entries);
      if (outcome !== OPTIMAL) return outcome;
    }
    const [last, taken] = [this.sections.length * entries, width - 1 - left[1 - this.side]];
    this.cost = Number.POSITIVE_INFINITY;
    for (let at = 0; at < entries; at++) {
      const cost = fewest[last + at] * each + (taken + (at % width)) * eachOther;
      if (fewest[last + at] >= NO_REPAIR || cost >= this.cost) continue;
      this.cost = cost;
      this.best = last + at;
    }
    return Number.isFinite(this.cost) ? OPTIMAL : INFEASIBLE;
  }

  /** Fills the table after a section from the one before. */
  private addSection(section: Section, before: number): Outcome {
    const { entries, fewest, mixes, width } = this;
    const { degree, left, side, state } = this.graph;
    let open = 0;
    section.taken = 0;
    for (let line = section.line; line < section.endLine; line++) {
      if (side[line] !== this.side) continue;
      if (state[line] === TAKEN) section.taken++;
      else open += degree[line];
    }
    const outcome = mixes.find(section.line, section.endLine, open);
    if (outcome !== OPTIMAL) return outcome;
    section.mix = mixes.first;
    section.endMix = mixes.end;
    fewest.fill(NO_REPAIR, before + entries, before + 2 * entries);
    for (let mix = section.mix; mix < section.endMix; mix++) {
      const lines = this.linesOf(section, mix);
      const place = this.placeOf(section, mix);
      const count = left[1 - this.side] + 1 - (place % width);
      for (let start = before; start + place < before + entries; start += width) {
        for (let from = start, to = start + entries + place; from < start + count; from++, to++)
          if (fewest[from] + lines < fewest[to]) fewest[to] = fewest[from] + lines;
      }
    }
    this.budget.steps += 1 + (entries >> 8);
    return OPTIMAL;
  }

  /** The grouped lines that a section has with a mix. */
  private linesOf({ taken }: Section, mix: number): number {
    const { cols, rows } = this.mixes.all;
    return taken + (this.side === ROW ? rows : cols)[mix];
  }

  /** The place in a table that a section's mix leads to from place 0. */
  private placeOf(section: Section, mix: number): number {
    const { cols, rows } = this.mixes.all;
    return Math.ceil(this.linesOf(section, mix) / this.size) * this.width + (this.side === ROW ? cols : rows)[mix];
  }

  /** Goes back through the tables for each section's mix. */
  private chooseMixes(): void {
    const { entries, fewest, sections, width } = this;
    for (let at = sections.length - 1, { best } = this; at >= 0; at--) {
      const section = sections[at];
      for (let { mix } = section; ; mix++) {
        const [place, here] = [this.placeOf(section, mix), best % entries];
        if (place > here || place % width > here % width) continue;
        if (fewest[best - entries - place] + this.linesOf(section, mix) !== fewest[best]) continue;
        this.mixes.choose(mix, section.link, section.endLink);
        best -= entries + place;
        break;
      }
    }
  }

  /** Gives out the groups in order. */
  private pick({ sides }: PooledArray, picks: Picks): void {
    const { number, side, state } = this.graph;
    let copy = 0;
    picks.count = 0;
    for (const section of this.sections) {
      for (let line = section.line; line < section.endLine; line++) {
        if (state[line] === OPEN) continue;
        const { across, height, sources, width } = sides[side[line]];
        const { pool, shape } = sources[side[line] === this.side ? Math.floor(copy++ / this.size) : 0];
        picks.place(pool, shape, (number[line] % across) * width, Math.floor(number[line] / across) * height);
      }
      copy = Math.ceil(copy / this.size) * this.size;
    }
  }
}
