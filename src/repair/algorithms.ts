import { meshFewestUncovered, meshLinear } from "../extensions/arrays/augmented/algorithms.ts";
import { blockSwap } from "../extensions/stacks/algorithms/block-swap.ts";
import { esp3d } from "../extensions/stacks/algorithms/esp-3d.ts";
import { gesp } from "../extensions/stacks/algorithms/gesp.ts";
import { FIRST_FEATURES } from "../faults/features.ts";
import type { Algorithm } from "./algorithm.ts";
import { branchAndBound } from "./classic/branch-and-bound.ts";
import { earlyAbort } from "./classic/early-abort.ts";
import { fullSearch } from "./classic/full-search.ts";
import { hierarchical } from "./classic/hierarchical.ts";
import { mostRepair } from "./classic/most-repair.ts";
import { mustRepair } from "./classic/must-repair.ts";
import { threshold } from "./classic/threshold.ts";
import { prepareExact } from "./exact/prepare.ts";
import { cresta } from "./on-chip/cresta.ts";
import { epra } from "./on-chip/epra.ts";
import { esp } from "./on-chip/esp.ts";
import { firstFit } from "./on-chip/first-fit.ts";
import { msfcc } from "./on-chip/msfcc.ts";
import { patternMatching } from "./on-chip/pattern-matching.ts";
import { intelligentSolve, minimisedTree } from "./on-chip/trees.ts";

/** The one list that menus, help, generators and tests read. The first is the default. */
export const ALGORITHMS: readonly Algorithm[] = [
  {
    name: "exact",
    exact: true,
    targets: ["c", "typescript"],
    accepts: [...FIRST_FEATURES, "limits", "fuses", "joined-shapes", "weak-cells", "earlier-repairs", "held-copies"],
    summary: "Finds a repair of least cost, or proves that there is none.",
    options: [
      {
        name: "ecc",
        kind: "choice",
        choices: ["fewest-left", "spares-only", "fewest-spares"],
        default: "fewest-left",
        summary: "Whether a memory's ECC may keep the faults that spares cannot cover.",
      },
    ],
    prepare: prepareExact,
  },
  mustRepair,
  mostRepair,
  branchAndBound,
  fullSearch,
  hierarchical,
  threshold,
  earlyAbort,
  cresta,
  intelligentSolve,
  minimisedTree,
  msfcc,
  esp,
  patternMatching,
  epra,
  firstFit,
  // From the extensions.
  gesp,
  esp3d,
  blockSwap,
  meshLinear,
  meshFewestUncovered,
];
