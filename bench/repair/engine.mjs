import { createSolver } from "../../dist/node/index.js";
import { timeCall } from "./clock.mjs";

/** The engine's mean microseconds a die, once it is warmed up on the first fifth of them. */
export function timeEngine(device, dies, options = {}, create = createSolver) {
  const solve = create(device, options);
  for (const { fails } of dies.slice(0, Math.ceil(dies.length / 5))) solve(fails);
  const { value: costs, time } = timeCall(() => dies.map(({ fails }) => solve(fails).cost));
  return { mean: time / dies.length, costs };
}
