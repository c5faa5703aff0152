import type { Device, Size } from "../device.ts";
import { groupBy } from "../group-by.ts";
import { Memo } from "../memo.ts";
import { type Budget, DecisionDiagrams, FALSE } from "../sets/decision-diagrams.ts";
import { EMPTY, type PointSet, PointSets } from "../sets/point-sets.ts";
import { type Site, Sites, sizeKey } from "../sets/sites.ts";
import { type Piece, piecesOf } from "../sets/spans.ts";

const MOST_REGIONS = 1024;
const MOST_PIECES = 256;

/** What a spare can do in one memory. The sets are undefined where the budget ran out. */
export interface Reach {
  spare: number;
  memory: number;
  positions?: PointSet;
  covered?: PointSet;
}

/** Cells that the same spares can repair. */
export interface RegionSet {
  cells: PointSet;
  spares: number[];
}

/** The cells of each spare and region as sets. Each question is worked out once for all banks of one design. */
export class Coverage {
  readonly sets: PointSets;
  /** For each spare, by memory. */
  readonly reaches: Reach[][];
  /** For each memory. */
  readonly regions: (RegionSet[] | undefined)[];
  readonly shapes: Piece[][] = [];
  readonly #known = new Memo();

  constructor(device: Device, budget: Budget) {
    this.sets = new PointSets(new DecisionDiagrams(budget));
    this.reaches = new Sites(device, this.sets).ofSpare.map((sites, spare) =>
      [...groupBy(sites, ({ memory }) => memory)]
        .sort(([a], [b]) => a - b)
        .map(([memory, within]) => ({ spare, memory, ...this.#unite(within) }))
        .filter(({ positions }) => positions !== EMPTY),
    );
    const inMemory = groupBy(this.reaches.flat(), ({ memory }) => memory);
    this.regions = device.memories.map((size, memory) => this.#regionsOf(size, inMemory.get(memory) ?? []));
  }

  count(set: PointSet): number {
    return this.#known.get(`count ${set}`, () => Number(this.sets.count(set)));
  }

  /** The set's index in `shapes`. */
  shapeOf(set: PointSet): number | undefined {
    return this.#ask(`shape ${set}`, () => {
      const pieces = piecesOf(this.sets, set, MOST_PIECES);
      return pieces && this.shapes.push(pieces) - 1;
    });
  }

  #unite(sites: readonly Site[]): Pick<Reach, "positions" | "covered"> {
    const union = (part: "positions" | "covered"): PointSet | undefined =>
      this.#ask(`${part} ${sites.map(({ key }) => key)}`, () =>
        sites.reduce((all, site) => this.sets.bits.or(all, site[part]()), EMPTY),
      );
    const positions = union("positions");
    return { positions, covered: positions === undefined ? undefined : union("covered") };
  }

  #regionsOf(size: Size, reaches: readonly Reach[]): RegionSet[] | undefined {
    const alike = groupBy(reaches, ({ covered }) => covered);
    const covers = [...alike.keys()].filter((cover) => cover !== undefined);
    if (covers.length < alike.size) return undefined;
    return this.#ask(`regions ${sizeKey(size)} ${covers}`, () => this.#split(size, covers))?.map(
      ({ cells, under }) => ({
        cells,
        spares: under.flatMap((cover) => alike.get(cover)?.map(({ spare }) => spare) ?? []).sort((a, b) => a - b),
      }),
    );
  }

  /** Cuts a memory along the edge of each cover in turn. */
  #split(size: Size, covers: readonly PointSet[]): { cells: PointSet; under: PointSet[] }[] | undefined {
    const { sets } = this;
    const parts = [{ cells: sets.rectangle(size), under: [] as PointSet[] }];
    for (const cover of covers) {
      // From the end, where the cells under no cover stay, so that a cover of fresh cells takes one step.
      for (let at = parts.length - 1, left = cover; left !== EMPTY; at--) {
        const { cells, under } = parts[at];
        const inside = sets.bits.and(cells, left);
        if (inside === EMPTY) continue;
        left = sets.bits.choose(inside, FALSE, left);
        if (inside === cells) under.push(cover);
        else
          parts.splice(
            at,
            1,
            { cells: inside, under: [...under, cover] },
            { cells: sets.bits.choose(inside, FALSE, cells), under },
          );
      }
      if (parts.length > MOST_REGIONS) return undefined;
    }
    return parts.map((part) => ({ ...part, ...sets.first(part.cells) })).sort((a, b) => a.y - b.y || a.x - b.x);
  }

  #ask<T>(key: string, question: () => T): T | undefined {
    return this.#known.get(key, () => this.sets.bits.attempt(question));
  }
}
