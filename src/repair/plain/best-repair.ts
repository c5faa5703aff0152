import { COLUMN, ROW } from "../device-tables/arrays.ts";
import { CHOSEN, type Graph, OPEN } from "../lines/graph.ts";
import { ENDLESS, type Network, NO_ARC, NO_NODE, type Tally, WEAK_LEFT } from "./network.ts";

/** One fault outweighs all the weak cells of a line. */
const FAULT_GAIN = 2 ** 28;

/** The best repair that the search has met, whose lines are CHOSEN, and two quick ways to a good one. */
export class BestRepair {
  /** ENDLESS while there is none. */
  weak = ENDLESS;
  cost = ENDLESS;
  /** Of a row and of a column. */
  costs: readonly number[] = [];

  private readonly graph: Graph;
  private readonly network: Network;

  constructor(graph: Graph, network: Network) {
    this.graph = graph;
    this.network = network;
  }

  forget(costs: readonly number[]): void {
    this.costs = costs;
    this.weak = this.cost = ENDLESS;
  }

  /** Keeps the network's repair, of which this is the count, if it fits and is better. */
  offer(count: Tally): void {
    const { network } = this;
    const { left, state } = this.graph;
    const cost = count[ROW] * this.costs[ROW] + count[COLUMN] * this.costs[COLUMN];
    const isBetter = (count[WEAK_LEFT] - this.weak || cost - this.cost) < 0;
    if (count[ROW] > left[ROW] || count[COLUMN] > left[COLUMN] || !isBetter) return;
    this.weak = count[WEAK_LEFT];
    this.cost = cost;
    for (let node = 0; node < network.nodeCount; node++)
      state[network.line[node]] = network.isUsed(node) ? CHOSEN : OPEN;
  }

  /** Adds to the network's repair the lines with the most faults, and then those with the most weak cells. */
  offerGreedy(): void {
    const { network } = this;
    const { firstArc, firstWeakArc, next, nodeCount, own, side, to } = network;
    for (;;) {
      const count = network.countRepair();
      let [best, most, isComplete] = [NO_NODE, 0, true];
      for (let node = 0; node < nodeCount; node++) {
        if (network.isUsed(node)) continue;
        let gain = own[node];
        for (let arc = firstArc[node]; arc !== NO_ARC; arc = next[arc]) {
          if (!network.isUsed(to[arc])) gain += arc < firstWeakArc ? FAULT_GAIN : 1;
        }
        isComplete &&= gain < FAULT_GAIN;
        if (gain > most && count[side[node]] < this.graph.left[side[node]]) [best, most] = [node, gain];
      }
      if (best === NO_NODE && isComplete) this.offer(count);
      if (best === NO_NODE) return;
      network.setUsed(best, true);
    }
  }

  /** Gives up lines of one side, down to `wanted`, for those that cross them: always the ones that need the fewest. */
  offerTrade(given: number, wanted: number): void {
    const { network } = this;
    const { firstArc, next, nodeCount, side, to } = network;
    const count = network.countRepair();
    const other = 1 - given;
    const room = this.graph.left[other];
    for (let allowed = 1, least = 1; count[given] > wanted && count[other] + least <= room; allowed = least) {
      least = room + 1;
      for (let node = 0; node < nodeCount && count[given] > wanted; node++) {
        if (side[node] !== given || !network.isUsed(node)) continue;
        let needed = 0;
        for (let arc = firstArc[node]; arc !== NO_ARC; arc = next[arc]) if (!network.isUsed(to[arc])) needed++;
        least = Math.min(least, needed);
        if (needed > allowed || count[other] + needed > room) continue;
        for (let arc = firstArc[node]; arc !== NO_ARC; arc = next[arc]) network.setUsed(to[arc], true);
        network.setUsed(node, false);
        count[given]--;
        count[other] += needed;
        least = allowed = 1;
      }
      network.work += network.arcCount;
    }
    this.offer(count);
  }
}
