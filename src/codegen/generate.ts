import { Liquid } from "liquidjs";
import { blocksOf } from "../faults/blocks.ts";
import type { Device } from "../model/device.ts";
import { hashOf } from "../model/hash.ts";
import { ALGORITHMS } from "../repair/algorithms.ts";
import { DEFAULT_STEPS } from "../repair/budget.ts";
import { planOf } from "../repair/plan/plan.ts";
import { builtInFiles } from "./built-ins.ts";
import { commentInC, identifiersFor, stringInC } from "./c-syntax.ts";
import { tablesOf } from "./plan-tables.ts";

export interface GeneratedFile {
  path: string;
  text: string;
}

export interface GenerateOptions {
  algorithm: string;
  target: string;
  options?: Record<string, string | number | boolean>;
}

const NUMBERS_A_LINE = 16;

/** The same device and options always give the same bytes. */
export function generate(device: Device, { algorithm, target, options = {} }: GenerateOptions): GeneratedFile[] {
  const chosen = ALGORITHMS.find(({ name }) => name === algorithm);
  const files = builtInFiles(algorithm, target);
  if (!chosen || !files) {
    throw new RangeError(`There is no algorithm '${algorithm}' for the target '${target}'`);
  }
  const liquid = createLiquid();
  const context = { ...contextOf(device), options };
  return [...files]
    .map(([source, text]) => ({
      path: source.replace(/\.liquid$/, ""),
      text: source.endsWith(".liquid") ? liquid.parseAndRenderSync(text, context) : text,
    }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

function contextOf(device: Device): object {
  const blocks = blocksOf(device);
  const identifiers = identifiersFor(blocks.map(({ name }) => name));
  const plan = planOf(device);
  return {
    model: { hash: hashOf(device) },
    memories: device.memories,
    spares: device.spares,
    blocks: blocks.map(({ name, width, height }, at) => ({
      name,
      identifier: identifiers[at],
      rows: height,
      cols: width,
    })),
    copies: plan.firstCopy.at(-1),
    default_steps: DEFAULT_STEPS,
    plan: tablesOf(plan),
  };
}

function createLiquid(): Liquid {
  const liquid = new Liquid({ strictVariables: true, strictFilters: true });
  liquid.registerFilter("c_string", stringInC);
  liquid.registerFilter("c_comment", commentInC);
  liquid.registerFilter("c_flag", Number);
  liquid.registerFilter("c_list", (numbers: number[]) => `{${numbers.join(", ")}}`);
  liquid.registerFilter("c_numbers", (numbers: number[]) =>
    numbers.map((number, at) => (at === 0 ? "" : at % NUMBERS_A_LINE ? ", " : ",\n    ") + number).join(""),
  );
  return liquid;
}
