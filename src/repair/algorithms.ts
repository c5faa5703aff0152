import type { Algorithm } from "./algorithm.ts";
import { prepareExact } from "./exact/solver.ts";

/** The one list that menus, help, generators and tests read. The first is the default. */
export const ALGORITHMS: readonly Algorithm[] = [
  {
    name: "exact",
    exact: true,
    targets: ["c"],
    summary: "Finds a repair of least cost, or proves that there is none.",
    options: [],
    prepare: prepareExact,
  },
];
