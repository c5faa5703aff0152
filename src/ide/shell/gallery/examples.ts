import { readSource, type Source } from "../../../language/edits/source.ts";
import { withImports } from "../../workspace/imports.ts";
import type { NamedText } from "../../workspace/names.ts";

export interface Example {
  title: string;
  summary: string;
  /** The model, then what it imports. */
  files: NamedText[];
}

const TEXTS = import.meta.glob<string>("../../../../examples/**/*.rml", {
  query: "?raw",
  import: "default",
  eager: true,
});
const FILES = Object.entries(TEXTS).map(([path, text]) => ({ name: path.replace(/^.*?examples\//, ""), text }));

export function readExample({ files }: Example): Source {
  const [{ name, text }] = files;
  return readSource(text, { path: name, read: (path) => files.find((file) => file.name === path)?.text });
}

/** The first sentence of the opening comment is the title, and the rest of its paragraph the summary. */
function exampleOf(file: NamedText): Example {
  const [paragraph = ""] = /^(\/\/ .*\r?\n)+/.exec(file.text) ?? [];
  const [title, ...rest] = paragraph
    .replace(/^\/\/ /gm, "")
    .replace(/\s+/g, " ")
    .split(". ");
  return { title, summary: rest.join(". ").trim(), files: withImports(file, FILES) };
}

/** Every model directly in `examples/`. Its folders hold files that are only imported. */
export const EXAMPLES: readonly Example[] = FILES.filter(({ name }) => !name.includes("/")).map(exampleOf);

function named(...names: string[]): Example[] {
  return names.flatMap((name) => EXAMPLES.filter(({ files }) => files[0].name === `${name}.rml`));
}

/** Ordinary devices, simplest first. */
export const PLAIN_EXAMPLES = named(
  "rows-and-columns",
  "two-banks",
  "shared-columns",
  "tied-rows",
  "three-levels",
  "imported-banks",
  "16-gbit",
);

/** Published repair schemes, as docs/gallery.md lists them. */
export const REAL_EXAMPLES = named(
  "ddr4-post-package",
  "segmented-columns",
  "shared-fuse-sets",
  "open-bitline",
  "lent-to-a-neighbour",
  "io-shift-sram",
  "ddr5-on-die-ecc",
);

export const FUSE_EXAMPLES = named("fixed-high-bits", "fixed-low-bits", "shared-middle-bit", "shared-and-fixed-bits");

export const OTHER_EXAMPLES = EXAMPLES.filter(
  (example) => ![...PLAIN_EXAMPLES, ...REAL_EXAMPLES, ...FUSE_EXAMPLES].includes(example),
);
