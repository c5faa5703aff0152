import type { Feature } from "../faults/features.ts";
import { FIRST_DEVICE_FEATURES } from "../model/features.ts";

export interface Target {
  name: string;
  summary: string;
  /** Whether it holds a repair algorithm, or only describes the device. */
  hasAlgorithm: boolean;
  /** The features that its templates are told of. Any other is refused. */
  accepts: readonly Feature[];
}

const accepts: readonly Feature[] = [...FIRST_DEVICE_FEATURES, "limits", "joined-shapes", "fuses"];
const ofSolvers: readonly Feature[] = [...accepts, "weak-cells", "earlier-repairs", "held-copies"];

/** The first is the default. */
export const TARGETS: readonly Target[] = [
  {
    name: "c",
    hasAlgorithm: true,
    accepts: ofSolvers,
    summary: "C99 for a tester program, with a driver and a Makefile.",
  },
  { name: "typescript", hasAlgorithm: true, accepts: ofSolvers, summary: "One TypeScript module, without imports." },
  {
    name: "verilog",
    hasAlgorithm: true,
    accepts: FIRST_DEVICE_FEATURES,
    summary: "An on-chip analyser in Verilog-2005, with a test bench.",
  },
  { name: "config-json", hasAlgorithm: false, accepts, summary: "The device as a tester configuration in JSON." },
  { name: "config-h", hasAlgorithm: false, accepts, summary: "The device as a tester configuration in a C header." },
  { name: "report", hasAlgorithm: false, accepts, summary: "The device and its analysis, in Markdown for people." },
];

export const TARGET_NAMES: readonly string[] = TARGETS.map(({ name }) => name);

export function targetNamed(name: string): Target {
  const target = TARGETS.find((each) => each.name === name);
  if (target) return target;
  throw new RangeError(`There is no target "${name}". Use one of: ${TARGET_NAMES.join(", ")}.`);
}

export function hasAlgorithm(target: string): boolean {
  return TARGETS.some((each) => each.name === target && each.hasAlgorithm);
}
