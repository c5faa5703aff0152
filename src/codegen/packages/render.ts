import { CHAPTERS, joinChapters } from "./chapters.ts";
import { PackageError } from "./error.ts";
import { outputOf, type PackageFiles, TEMPLATE } from "./files.ts";
import type { Allowance } from "./meter.ts";
import { createSandbox } from "./sandbox.ts";

export interface GeneratedFile {
  path: string;
  text: string;
}

/** Two outputs clash if a disk that ignores case could not hold both. */
function clash(a: string, b: string): boolean {
  const [short, long] = [a, b].map((path) => `${path.toLowerCase()}/`).sort();
  return long.startsWith(short);
}

/** Templates are rendered, and other files copied. */
export function renderPackage(files: PackageFiles, context: object, allowance: Allowance): GeneratedFile[] {
  const render = createSandbox(files, context, allowance);
  const textOf = (source: string): string => (TEMPLATE.test(source) ? render(source) : (files.get(source) ?? ""));
  const chapterNamed = (name: string): string | undefined => {
    const source = [`${CHAPTERS}${name}`, `${CHAPTERS}${name}.liquid`].find((path) => files.has(path));
    return source && textOf(source);
  };
  const outputs: GeneratedFile[] = [];
  for (const source of [...files.keys()].sort()) {
    const path = outputOf(source);
    if (path === undefined) continue;
    if (/[. ]$/.test(path)) throw new PackageError("A generated file's name cannot end in a dot or a space.", source);
    const other = outputs.find((output) => clash(output.path, path));
    if (other) throw new PackageError(`Another file is already written to ${other.path}.`, source);
    const text = textOf(source);
    outputs.push({ path, text: path.endsWith(".c") ? joinChapters(source, text, chapterNamed) : text });
  }
  if (outputs.length === 0) throw new PackageError("The package has nothing to write. Add a .liquid template.");
  return outputs.sort((a, b) => (a.path < b.path ? -1 : 1));
}
