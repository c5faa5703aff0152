import { InvalidArgumentError, Option } from "commander";
import { ALGORITHMS } from "../repair/algorithms.ts";

export const MODEL_HELP = "a .rml file, or - for standard input";

export function algorithmOption(): Option {
  return new Option("--algorithm <name>", "the repair algorithm")
    .choices(ALGORITHMS.map(({ name }) => name))
    .default("exact");
}

export function outOption(): Option {
  return new Option("--out <file>", "write to this file instead of standard output");
}

export function wholeNumber(least: number, most = Number.POSITIVE_INFINITY): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} ${Number.isFinite(most) ? `to ${most}` : "up"}.`);
  };
}
