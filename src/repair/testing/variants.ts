import type { Algorithm } from "../algorithm.ts";
import { ALGORITHMS } from "../algorithms.ts";
import { type OptionValues, resolveOptions } from "../settings.ts";

export interface Variant {
  label: string;
  algorithm: Algorithm;
  options: OptionValues;
}

/** Each algorithm with its defaults, and then with every option changed, once for each other choice. */
export const VARIANTS: Variant[] = ALGORITHMS.flatMap((algorithm) => {
  const others = algorithm.options.map((option) => {
    if (option.kind === "choice") return option.choices.filter((choice) => choice !== option.default);
    return [option.kind === "flag" ? !option.default : option.min + 1];
  });
  const changed = Array.from({ length: Math.max(0, ...others.map((values) => values.length)) }, (_, at) =>
    algorithm.options.map(({ name }, option) => `${name}=${others[option][at % others[option].length]}`),
  );
  return [[], ...changed].map((settings) => ({
    label: [algorithm.name, ...settings].join(" "),
    algorithm,
    options: resolveOptions(algorithm.options, settings),
  }));
});
