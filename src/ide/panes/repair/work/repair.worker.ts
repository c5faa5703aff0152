import { expose } from "comlink";
import { type Die, type labelOf, originColumns } from "../../../../faults/die.ts";
import { writeFails } from "../../../../faults/write.ts";
import type { Device } from "../../../../model/device.ts";
import type { Algorithm } from "../../../../repair/algorithm.ts";
import { ALGORITHMS } from "../../../../repair/algorithms.ts";
import { createSolver } from "../../../../repair/create-solver.ts";
import { type Explanation, explain } from "../../../../repair/explain/explain.ts";
import { fuseWriter } from "../../../../repair/export/fuses.ts";
import { csvWriter, JSON_LINES, writeResults } from "../../../../repair/export/results.ts";
import type { Repair } from "../../../../repair/result.ts";
import type { OptionValue } from "../../../../repair/settings.ts";
import type { Solver } from "../../../../repair/solver.ts";
import { inspectRepairs } from "../../../../repair/verify.ts";
import { BIN_LINES } from "../../../../repair/wafers/bins.ts";
import { layOutWafers } from "../../../../repair/wafers/layout.ts";
import { waferSvg } from "../../../../repair/wafers/svg.ts";
import type { Choice } from "../../../lots/store.ts";
import type { Failures } from "../../../shared/failures.ts";
import { throttled } from "../../../workers/progress.ts";
import { leftByHand } from "./by-hand.ts";
import { type Losses, losingBanks } from "./losing-banks.ts";
import { type Left, type PackedResult, pack, packLeft, unpack } from "./packed.ts";
import { refusalOfDie } from "./refusal.ts";

export type Format = "json" | "csv" | "fuses" | "bins" | "wafer-map";
export type Offer = Pick<Algorithm, "name" | "summary" | "options">;

export interface Inspection extends Left {
  breaches: string[];
  cost: number;
}

let device: Device;
let prepared: { key: string; solver: Solver } | undefined;

function solverFor(choice: Choice): Solver {
  const key = JSON.stringify(choice);
  if (prepared?.key !== key) prepared = { key, solver: createSolver(device, choice) };
  return prepared.solver;
}

const repairer = {
  load(next: Device): void {
    [device, prepared] = [next, undefined];
  },
  algorithms: (): Offer[] => ALGORITHMS.map(({ name, summary, options }) => ({ name, summary, options })),
  solve(choice: Choice, dies: Failures[], names: string[] = []): PackedResult[] {
    const solver = solverFor(choice);
    return dies.map((die, at) => {
      try {
        return pack(device, die.fails, solver(die.fails, die));
      } catch (error) {
        throw refusalOfDie(device, choice.algorithm, die, names[at], error);
      }
    });
  },
  losses: (choice: Choice, die: Failures): Losses => losingBanks(device, solverFor(choice), die),
  explain: (
    { fails, weak, prior, hold }: Failures,
    ecc: OptionValue | undefined,
    tell: (share: number) => void,
  ): Explanation =>
    explain(device, fails, {
      weak,
      prior,
      hold,
      options: ecc === undefined ? {} : { ecc },
      onProgress: throttled(tell),
    }),
  /** Files come as blobs, which the page takes without a copy. */
  write(format: Format, packed: (PackedResult & ReturnType<typeof labelOf>)[]): Blob {
    const results = packed.map((result) => unpack<ReturnType<typeof labelOf>>(device, result));
    if (format === "bins") return new Blob([writeResults(BIN_LINES, results)]);
    if (format === "wafer-map") return new Blob([waferSvg(layOutWafers(results), results)]);
    const table = ALGORITHMS.find((each) => results.some((result) => each.table?.entriesOf(result).length))?.table;
    const hasWeak = results.some(({ weak }) => weak?.length);
    if (format === "csv")
      return new Blob([writeResults(csvWriter(device, table, originColumns(results), hasWeak), results)]);
    return new Blob([writeResults(format === "json" ? JSON_LINES : fuseWriter(device, table), results)]);
  },
  writeFails: (dies: readonly Die[]): Blob => new Blob([writeFails(device, dies)]),
  inspect(die: Failures, repairs: readonly Repair[]): Inspection {
    const left = leftByHand(device, die, repairs);
    const { breaches, cost } = inspectRepairs(device, die.fails, repairs, left.ecc, die);
    return { breaches, cost, ...packLeft(device, die.fails, left) };
  },
};

export type Repairer = typeof repairer;

expose(repairer);
