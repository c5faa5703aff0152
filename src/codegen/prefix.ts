/** Gives a package's public names another prefix. Only its sources change, so the model's names and texts never do. */
import { COMMENT_OR_STRING } from "./c-syntax.ts";
import { CHAPTERS } from "./packages/chapters.ts";
import { PackageError } from "./packages/error.ts";
import { MANIFEST, outputOf, type PackageFiles } from "./packages/files.ts";

export const DEFAULT_PREFIX = "respare";
const MAX_LENGTH = 20;

/** The targets that have names in C. */
export const PREFIXED_TARGETS: readonly string[] = ["c", "config-h"];

/** Why this cannot be a prefix for the target, whatever the package. */
export function prefixProblem(prefix: string, target: string): string | undefined {
  if (prefix === DEFAULT_PREFIX) return undefined;
  if (!PREFIXED_TARGETS.includes(target)) return `A prefix is for the targets c and config-h, not for ${target}.`;
  if (prefix.length <= MAX_LENGTH && /^[a-z][a-z\d]*(_[a-z\d]+)*$/.test(prefix)) return undefined;
  return `A prefix is up to ${MAX_LENGTH} small letters and digits, such as sram or bank_2. It starts with a letter, and has _ only between words.`;
}

/** A template's option, and a text that it compares with the model's, are not names in C. */
const NAME = /(?<!\boptions\.|[=!]= *["'])\b(?:respare|RESPARE|device|DEVICE)_\w*/g;
const UNSTAMPED_NAMES = `${CHAPTERS}released_names.h`;
const SOURCE_IN_C = /\.[ch](pp)?(\.liquid)?$/;

export function withPrefix(files: PackageFiles, prefix: string, target: string): PackageFiles {
  if (prefix === DEFAULT_PREFIX) return files;
  const fileNames = Array.from(files.keys(), (path) => (outputOf(path) ?? path).replace(/.*\/|\.liquid$/g, ""));
  const given = new Set<string>();
  const rename = (name: string, at: number, text: string): string => {
    const isDevice = /^device/i.test(name);
    if (isDevice && target !== "config-h") return name;
    if (fileNames.some((file) => file.startsWith(`${name}.`) && text.startsWith(file, at))) return name;
    const start = /^[a-z]/.test(name) ? prefix : prefix.toUpperCase();
    const renamed = isDevice ? `${start}_${name}` : start + name.slice(DEFAULT_PREFIX.length);
    given.add(renamed);
    return renamed;
  };
  const renamed = new Map(
    Array.from(files, ([path, text]) => [path, path === MANIFEST ? text : text.replace(NAME, rename)]),
  );
  // No object without a stamp ever had a prefix.
  if (renamed.has(UNSTAMPED_NAMES)) renamed.set(UNSTAMPED_NAMES, "");
  for (const [path, text] of files) {
    if (!SOURCE_IN_C.test(path)) continue;
    const code = text.replace(/\{\{.*?\}\}|\{%.*?%\}/g, " ").replace(COMMENT_OR_STRING, " ");
    const taken = code.match(/\w+/g)?.find((name) => given.has(name) && !/^respare_/i.test(name));
    if (taken)
      throw new PackageError(
        `The prefix ${prefix} would make ${taken}, a name that the code has already. Choose another.`,
      );
  }
  return renamed;
}
