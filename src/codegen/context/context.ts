import { blocksOf } from "../../faults/blocks.ts";
import { conditionInWords, LINE } from "../../language/services/plain-words.ts";
import { analyse } from "../../model/analysis/analyse.ts";
import { perOf } from "../../model/analysis/wording.ts";
import type { Device } from "../../model/device.ts";
import { type Condition, isNever } from "../../model/expression.ts";
import { footprintOf } from "../../model/footprint.ts";
import { hashOf } from "../../model/hash.ts";
import { ALGORITHMS } from "../../repair/algorithms.ts";
import { DEFAULT_STEPS } from "../../repair/budget.ts";
import { planOf } from "../../repair/device-tables/plan-of.ts";
import type { OptionValues } from "../../repair/settings.ts";
import { C, identifiersFor } from "../c-syntax.ts";
import { conditionIn, type Setting, termIn } from "../expression-code.ts";
import { knownDies } from "../known-dies.ts";
import { type Manifest, PLAN_VERSION } from "../packages/manifest.ts";
import { tablesOf } from "../plan-tables.ts";
import { TYPESCRIPT } from "../typescript/syntax.ts";
import { verilogPlan } from "../verilog/plan.ts";
import { fuseBitsOf, fusesOf } from "./fuses.ts";
import helpersInC from "./helpers.h?raw";
import helpersInTypeScript from "./helpers.ts.txt?raw";
import { lazy } from "./lazy.ts";
import { partitionsOf, regionsOf } from "./structure.ts";

/** The memory that a built-in solver in C needs: the macros for its workspace, and the bytes of its stack. */
export interface Needs {
  workspace: string;
  stack: number;
}

/** What templates see. It is public: docs/packages.md lists every field, and none may go or change its meaning. */
export function contextOf(device: Device, manifest: Manifest, options: OptionValues, needs: Needs | null): object {
  const [dialect, helpers] = manifest.target === "typescript" ? [TYPESCRIPT, helpersInTypeScript] : [C, helpersInC];
  const expressionOf = ({ text, condition }: { text: string; condition: Condition }, setting: Setting): object =>
    lazy({
      text: () => text,
      code: () => conditionIn(dialect, condition, setting),
      words: () =>
        setting === "rule" && isNever(condition)
          ? "the two copies are never both placed"
          : conditionInWords(condition, {
              kind: setting === "placement" ? "Placement" : "Constraint",
              position: (spare, axis) => `the ${LINE[axis]} of ${device.spares[spare].name}`,
              memory: (index) => device.memories[index]?.name ?? String(index),
            }),
    });

  const found = lazy({ analysis: () => analyse(device) });

  return lazy({
    model: () => ({ hash: hashOf(device) }),
    options: () => options,
    driver: () => manifest.driver ?? false,
    accepts: () => manifest.accepts,
    helpers: () => helpers.trimEnd(),
    default_steps: () => DEFAULT_STEPS,
    needs: () => needs,
    copies: () => device.spares.reduce((sum, { count }) => sum + count, 0),
    memories: () =>
      device.memories.map(({ name, width, height, ecc }, index) => {
        return { index, name, width, height, ecc: ecc ? { ...ecc, cap: ecc.cap ?? null } : null };
      }),
    spares: () =>
      device.spares.map(({ name, width, height, count, cost, placed }, index) => {
        return { index, name, width, height, count, cost, placed: placed ?? null };
      }),
    blocks: () => {
      const blocks = blocksOf(device);
      const identifiers = identifiersFor(blocks.map(({ name }) => name));
      return blocks.map(({ name, width, height }, index) => {
        return { index, name, identifier: identifiers[index], rows: height, cols: width };
      });
    },
    placements: () =>
      device.placements.map((placement, index) => {
        const { name, spare, memory } = placement;
        const { name: shape = null, width, height, mask = null, parts } = footprintOf(device, placement);
        return {
          index,
          name,
          spare,
          memory,
          shape,
          width,
          height,
          mask,
          parts: parts?.map(({ col: x, row: y, width, height }) => ({ x, y, width, height })) ?? null,
          expression: expressionOf(placement, "placement"),
        };
      }),
    constraints: () =>
      device.constraints.map((constraint, index) => {
        const { name, source, target, pairs, named } = constraint;
        return { index, name, source, target, pairs, named, expression: expressionOf(constraint, "rule") };
      }),
    limits: () =>
      (device.limits ?? []).map((limit, index) => {
        const { name, of: spares, max, per } = limit;
        return {
          index,
          name,
          spares,
          max,
          per: per ? { text: perOf(limit), code: termIn(dialect, per, "placement") } : null,
        };
      }),
    overrides: () =>
      device.spares
        .flatMap(({ overrides = [] }, spare) => (overrides.length > 0 ? [{ spare, overridden: overrides }] : []))
        .map((each, index) => ({ index, ...each })),
    fuses: () => fusesOf(device, dialect),
    fuse_bits: () => fuseBitsOf(device),
    regions: () => regionsOf(device, found.analysis),
    shapes: () => found.analysis.shapes,
    partitions: () => partitionsOf(device, found.analysis),
    analysis: () => found.analysis,
    plan: () => planFor(device, manifest, options),
  });
}

/** A copy of a solver must never meet tables that have changed their meaning, so `plan` has its own version. */
function planFor(device: Device, { plan, target }: Manifest, options: OptionValues): object {
  if (plan === undefined) throw new Error(`To read plan, put "plan": ${PLAN_VERSION} in the manifest.`);
  if (plan !== PLAN_VERSION)
    throw new Error(
      `The package is for plan ${plan}, and this release has ${PLAN_VERSION}. Use the release that made it, or a later one.`,
    );
  if (target === "verilog") return verilogPlan(device, options);
  const known_dies = lazy(
    Object.fromEntries(ALGORITHMS.map(({ name }) => [name, () => knownDies(device, name, options)])),
  );
  return { known_dies, ...tablesOf(planOf(device)), device };
}
