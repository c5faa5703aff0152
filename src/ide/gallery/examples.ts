import { withImports } from "../workspace/imports.ts";
import type { NamedText } from "../workspace/names.ts";

export interface Example {
  title: string;
  summary: string;
  /** The model, then what it imports. */
  files: NamedText[];
}

const TEXTS = import.meta.glob<string>("../../../examples/**/*.rml", { query: "?raw", import: "default", eager: true });
const FILES = Object.entries(TEXTS).map(([path, text]) => ({ name: path.replace(/^.*?examples\//, ""), text }));

/** The first sentence of the opening comment is the title, and the rest of its paragraph the summary. */
function exampleOf(file: NamedText): Example {
  const [paragraph = ""] = /^(\/\/ .*\r?\n)+/.exec(file.text) ?? [];
  const [title, ...rest] = paragraph
    .replace(/^\/\/ /gm, "")
    .replace(/\s+/g, " ")
    .split(". ");
  return { title, summary: rest.join(". ").trim(), files: withImports(file, FILES) };
}

/** Every model directly in `examples/`, shortest first. Its folders hold files that are only imported. */
export const EXAMPLES: readonly Example[] = FILES.filter(({ name }) => !name.includes("/"))
  .toSorted((a, b) => a.text.length - b.text.length)
  .map(exampleOf);
