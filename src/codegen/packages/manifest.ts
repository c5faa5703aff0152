import { type OptionSpec, resolveOptions } from "../../repair/settings.ts";
import { TARGET_NAMES } from "../targets.ts";
import { PackageError } from "./error.ts";
import { MANIFEST, type PackageFiles } from "./files.ts";

/** Raised only for a change that could break a template. Additions keep it. */
const CONTEXT_VERSION = 1;
/** Raised whenever a table of `plan` goes or changes its meaning. Stored packages must still get their own version's. */
export const PLAN_VERSION = 1;

const MAX_OPTIONS = 50;

export interface Manifest {
  name: string;
  summary?: string;
  target: string;
  context: number;
  plan?: number;
  driver?: boolean;
  options: readonly OptionSpec[];
}

type Fields = Record<string, unknown>;
type Rule = [holds: (value: unknown) => boolean, expected: string];

const matches = (pattern: RegExp) => (value: unknown) => typeof value === "string" && pattern.test(value);
const optional = ([holds, expected]: Rule): Rule => [(value) => value === undefined || holds(value), expected];
const oneOf = (words: readonly unknown[]): Rule => [(value) => words.includes(value), `one of ${words.join(", ")}`];

const TEXT: Rule = [matches(/^.{0,500}$/), "one line of text"];
const WHOLE: Rule = [Number.isSafeInteger, "a whole number"];
const FLAG: Rule = [(value) => typeof value === "boolean", "true or false"];

export const PACKAGE_NAME = /^[A-Za-z0-9][\w-]{0,59}$/;

const MANIFEST_RULES: Record<string, Rule> = {
  name: [matches(PACKAGE_NAME), "up to 60 letters, digits, - and _"],
  summary: optional(TEXT),
  target: oneOf(TARGET_NAMES),
  context: [(value) => value === CONTEXT_VERSION, `${CONTEXT_VERSION}, the version that this release of Respare has`],
  plan: optional(WHOLE),
  driver: optional(FLAG),
  options: optional([(value) => Array.isArray(value) && value.length <= MAX_OPTIONS, `a list of up to ${MAX_OPTIONS}`]),
};

const KIND_RULES: Record<string, Record<string, Rule>> = {
  integer: { min: WHOLE, max: WHOLE, default: WHOLE },
  choice: { choices: [(value) => Array.isArray(value) && value.every(TEXT[0]), "a list of texts"], default: TEXT },
  flag: { default: FLAG },
};

const OPTION_RULES: Record<string, Rule> = {
  name: [matches(/^[a-z][\w-]{0,59}$/), "a word that starts with a small letter"],
  summary: optional(TEXT),
  kind: oneOf(Object.keys(KIND_RULES)),
};

export function readManifest(files: PackageFiles): Manifest {
  const text = files.get(MANIFEST);
  if (text === undefined) throw new PackageError(`A package needs a ${MANIFEST}.`);
  const fail = (message: string, offset: number): never => {
    throw new PackageError(message, MANIFEST, text.slice(0, Math.max(offset, 0)).split("\n").length);
  };
  const checked = (value: unknown, rules: Record<string, Rule>, from: number, owner = ""): Fields => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return fail("Expected { … }.", from);
    const at = (key: string): number => Math.max(text.indexOf(JSON.stringify(key), from), from);
    for (const [key, [holds, expected]] of Object.entries(rules))
      if (!holds((value as Fields)[key])) fail(`"${key}"${owner} must be ${expected}.`, at(key));
    const unknown = Object.keys(value).find((key) => !Object.hasOwn(rules, key));
    if (unknown !== undefined)
      fail(`There is no field "${unknown}". Use ${Object.keys(rules).join(", ")}.`, at(unknown));
    return value as Fields;
  };

  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const [cause, position] = (error as Error).message.split(/ (?:in JSON )?at position /);
    const message = `This is not JSON. ${cause.replace(/\s+/g, " ")}.`;
    // Some of the parser's messages quote the place instead of giving its position.
    if (position === undefined) throw new PackageError(message, MANIFEST);
    fail(message, Number.parseInt(position, 10));
  }
  const manifest = checked(json, MANIFEST_RULES, 0);
  if (manifest.driver && manifest.target !== "c") fail('Only the target "c" has a driver.', text.indexOf('"driver"'));

  const options: OptionSpec[] = [];
  let from = text.indexOf('"options"');
  for (const given of (manifest.options ?? []) as (Fields | null)[]) {
    from = Math.max(text.indexOf("{", from + 1), from);
    const rules = { ...OPTION_RULES, ...KIND_RULES[typeof given?.kind === "string" ? given.kind : ""] };
    const owner = OPTION_RULES.name[0](given?.name) ? ` of the option ${given?.name}` : "";
    const option = { summary: "", ...checked(given, rules, from, owner) } as OptionSpec;
    if (options.some(({ name }) => name === option.name)) fail(`There are two options "${option.name}".`, from);
    try {
      resolveOptions([option], { [option.name]: option.default });
    } catch (error) {
      fail(`The default does not fit. ${(error as Error).message}`, from);
    }
    options.push(option);
  }
  return { ...manifest, options } as unknown as Manifest;
}
