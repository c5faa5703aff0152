/** One option of an algorithm or a generator. */
export type OptionSpec = { name: string; summary: string } & (
  | { kind: "integer"; min: number; max: number; default: number }
  | { kind: "choice"; choices: readonly string[]; default: string }
  | { kind: "flag"; default: boolean }
);

export type OptionValue = number | string | boolean;
export type OptionValues = Readonly<Record<string, OptionValue>>;

export class OptionError extends RangeError {}

/** A value for every option, from values by name or `name=value` strings. The last of a repeated name counts. */
export function resolveOptions(
  specs: readonly OptionSpec[],
  given: OptionValues | readonly string[] = {},
): OptionValues {
  const values = new Map<string, OptionValue>(specs.map((spec) => [spec.name, spec.default]));
  for (const [name, value] of Array.isArray(given) ? given.map(splitSetting) : Object.entries(given)) {
    const spec = specs.find((each) => each.name === name);
    if (!spec) {
      const known =
        specs.length > 0 ? `Use ${alternatives(specs.map((each) => each.name))}.` : "There are none to set.";
      throw new OptionError(`There is no option "${name}". ${known}`);
    }
    if (value === undefined) continue;
    const typed = typedValue(spec, value);
    if (typed === undefined) throw new OptionError(`The option "${name}" takes ${valuesOf(spec)}, not "${value}".`);
    values.set(name, typed);
  }
  return Object.fromEntries(values);
}

/** What an option takes, in words. */
export function valuesOf(spec: OptionSpec): string {
  if (spec.kind === "integer") return `a whole number from ${spec.min} to ${spec.max}`;
  return alternatives(spec.kind === "choice" ? spec.choices : ["true", "false"]);
}

function splitSetting(setting: string): [name: string, value: string] {
  const at = setting.indexOf("=");
  if (at < 0) throw new OptionError(`Write an option as name=value, not "${setting}".`);
  return [setting.slice(0, at).trim(), setting.slice(at + 1).trim()];
}

function typedValue(spec: OptionSpec, value: OptionValue): OptionValue | undefined {
  const text = String(value);
  if (spec.kind === "choice") return spec.choices.find((choice) => choice === text);
  if (spec.kind === "flag") return [true, false].find((flag) => String(flag) === text);
  const number = Number(text);
  return /^-?\d+$/.test(text) && number >= spec.min && number <= spec.max ? number : undefined;
}

function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words.join("");
}
