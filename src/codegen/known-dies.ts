/** The dies that `make test` replays, with the engine's answers. */
import { blocksOf } from "../faults/blocks.ts";
import type { Device } from "../model/device.ts";
import { algorithmNamed, createBareSolver, refusalOf } from "../repair/create-solver.ts";
import type { Result } from "../repair/result.ts";
import type { OptionValues } from "../repair/settings.ts";

/** Few and small, so that generating stays quick on any device. */
const STEPS = 2000;
const SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 40, 80];
const TRIES = 6;

type Cell = [block: number, row: number, col: number];

/** Row and column of each cell of a die that four spare rows and four columns settle only by a search, as few are. */
const KNOT = "33 03 87 25 82 64 07 24 18 13 30 36 22 55 73 80 78 56 76 66".split(" ");

/** Every die has a few cells on each of `size` rows, and as many columns, so that its lines compete for spares. */
function* candidates({ memories }: Device): Generator<Cell[][]> {
  let state = 1;
  const below = (end: number): number => {
    state = (state * 48271) % 0x7fffffff;
    return state % end;
  };
  if (memories.length === 0) return;
  for (const size of SIZES) {
    yield Array.from({ length: TRIES }, (_, attempt) => {
      const memory = below(memories.length);
      const { width, height } = memories[memory];
      const [top, left] = [below(height), below(width)];
      // Neighbours share local spares and ECC words, and scattered lines do not.
      const stride = attempt % 3 === 2 ? 1 + below(97) : 1;
      return Array.from({ length: size * (attempt % 2 ? 3 : 2) - 1 }, (_, at): Cell => {
        const [row, col] = at < size ? [at, at] : [below(size), below(size)];
        return [memory, (top + row * stride) % height, (left + col * stride) % width];
      });
    });
  }
}

/** Of each status, with a search and without, the first die and the last that were met. */
export function knownDies(device: Device, algorithm: string, values: OptionValues): object {
  const kinds = new Map<string, { cells: Cell[]; result: Result }[]>();
  // A copy of a solver may have been taught more than the engine's algorithm takes.
  if (!refusalOf(algorithm, device)) {
    const known = algorithmNamed(algorithm).options.map(({ name }) => name);
    const options = Object.fromEntries(Object.entries(values).filter(([name]) => known.includes(name)));
    const [solve, glance] = [STEPS, 1].map((maxSteps) => createBareSolver(device, { algorithm, options, maxSteps }));
    const note = (cells: Cell[]): Result => {
      const fails = Int32Array.from(cells.flat());
      const [result, first] = [solve(fails), glance(fails)];
      const kind = `${result.status} ${first.status === result.status && first.optimal === result.optimal}`;
      kinds.set(kind, [...(kinds.get(kind) ?? []).slice(0, 1), { cells, result }]);
      return result;
    };
    if (device.memories.some(({ width, height }, index) => index === 0 && width > 8 && height > 8))
      note(KNOT.map(([row, col]): Cell => [0, Number(row), Number(col)]));
    for (const dies of candidates(device)) if (dies.map(note).every(({ cost }) => cost === null)) break;
  }
  const blocks = new Map(blocksOf(device).map(({ name }, index) => [name, index]));
  const dies = [...kinds.values()].flat().map(({ cells, result }) => ({
    cells,
    status: result.status,
    optimal: result.optimal,
    cost: result.cost ?? 0,
    ecc_count: result.ecc?.length ?? 0,
    repairs: result.repairs.map(({ spare, index, memory, row, col, shape = null }) => {
      return { numbers: [blocks.get(spare), index, blocks.get(memory), row, col], shape };
    }),
  }));
  return { steps: STEPS, dies };
}
