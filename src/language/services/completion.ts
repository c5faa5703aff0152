import type { Range } from "../diagnostic.ts";
import { countOf } from "../edits/ends.ts";
import { nameSupply } from "../edits/names.ts";
import { sparesOf, writtenValue } from "../edits/outline.ts";
import { parametersOf } from "../parameters.ts";
import { type ElementKind, KEYWORDS, SCHEMA } from "../schema.ts";
import { type Declaration, keyOf } from "../syntax.ts";
import { type Cursor, cursorAt, isInComment, lineBefore, scopeOfWord, touches } from "./cursor.ts";
import { type Document, moduleOf, pathsTo, stepInto } from "./document.ts";
import { VARIABLES } from "./expression-words.ts";
import { wordVariables } from "./fuse-words.ts";
import { KEYWORD_HELP } from "./keywords.ts";
import { numberCompletions } from "./number-words.ts";
import { detailOf } from "./outline.ts";
import { shapeCompletions } from "./shape-words.ts";

export interface Completion {
  label: string;
  kind: ElementKind | "Module" | "keyword" | "property" | "variable" | "choice" | "file";
  detail?: string;
  /** What to insert in place of the label, in the snippet syntax of TextMate. */
  snippet?: string;
  /** Whether there is more to choose once it is inserted. */
  continues?: boolean;
}

const CHOICE_HELP = new Map([
  ["every", "Joins every source to every target"],
  ["one_to_one", "Joins the first source to the first target, and so on"],
]);

/** Within a side in parentheses or an offset of a shape, as in `1x(` and `@(0, `. */
const IN_SHAPE_ARITHMETIC = /[x×@]\s*\((?:[^()]|\([^()]*\))*(?:\([^()]*)?$|[(,+]\s*\([^()]*$/i;

function keywords(document: Document, { module }: Cursor): Completion[] {
  const freeName = nameSupply(document.text);
  return KEYWORDS.filter((keyword) => !module || (keyword !== "Module" && keyword !== "Import")).map((label) => {
    const { summary, snippet } = KEYWORD_HELP[label];
    const named = snippet.replace("NAME", () => freeName(label[0]));
    return {
      label,
      kind: "keyword",
      detail: summary,
      snippet: named.replace(/\$(\d)=(\w+)/g, "$${$1:$2}"),
      continues: label === "Import",
    };
  });
}

function missingProperties(document: Document, declaration: Declaration, { property, word }: Cursor): Completion[] {
  const { kind, properties } = declaration;
  const edited = property?.key.range.from === word.range.from ? property : undefined;
  const others = properties.filter((other) => other !== edited);
  const present = new Set(others.map(keyOf));
  const inner = moduleOf(document, declaration)?.module;
  const settings = [...(inner ? parametersOf(inner) : [])].flatMap(([label, parameter]): Completion[] => {
    if (others.some(({ key }) => key.text === label)) return [];
    const detail = `A parameter of ${inner?.name?.text}; the default is ${writtenValue(parameter, "value")}`;
    return [{ label, kind: "Parameter", detail, ...(!edited?.colon && { snippet: `${label}: $1;` }) }];
  });
  const own = SCHEMA[kind]
    .filter(({ key }) => !present.has(key))
    .sort((a, b) => Number(b.required ?? false) - Number(a.required ?? false))
    .map(({ key, type, summary }): Completion => {
      const rest = {
        snippet: type === "expression" || type === "word" ? `${key}: "$1";` : `${key}: $1;`,
        continues: type !== "integer",
      };
      return { label: key, kind: "property", detail: summary, ...(!edited?.colon && rest) };
    });
  return [...own, ...settings];
}

function named(declaration: Declaration, suffix = ""): Completion {
  return { label: declaration.name?.text + suffix, kind: declaration.kind, detail: detailOf(declaration) };
}

/** The elements of one kind, and the instances that lead to some. */
function elements(document: Document, cursor: Cursor, kind: ElementKind, indices: "*" | "0"): Completion[] {
  const goesOn = /[.[]/.test(document.text.charAt(cursor.word.range.to));
  return (scopeOfWord(document, cursor).body?.declarations ?? []).flatMap((declaration) => {
    if (!declaration.name) return [];
    if (declaration.kind === kind) return named(declaration);
    const inner = moduleOf(document, declaration)?.module;
    if (!inner || pathsTo(document, inner, kind).next().done) return [];
    return { ...named(declaration), ...(!goesOn && { snippet: stepInto(declaration, indices), continues: true }) };
  });
}

function variables(document: Document, cursor: Cursor, kind: keyof typeof VARIABLES): Completion[] {
  const { body, via } = scopeOfWord(document, cursor);
  const builtIn = [...VARIABLES[kind]].map(([label, detail]): Completion => ({ label, kind: "variable", detail }));
  const parameters = numberCompletions(cursor);
  if (kind === "Placement" || !body) return body === cursor.body ? [...builtIn, ...parameters] : [];

  const memories = elements(document, cursor, "Memory", "0");
  if (/R[ST]_mem\s*(==?|!=)\s*[\w[\].]*$/.test(lineBefore(document.text, cursor.word.range.from))) {
    return [...builtIn.filter(({ label }) => !via && label.endsWith("_mem")), ...memories];
  }
  const blocks = body.declarations
    .filter(
      (block) =>
        block.name && (block.kind === "Memory" || (block.kind === "Redundancy" && countOf(document, block) === 1)),
    )
    .flatMap((block) => [named(block, "_x"), named(block, "_y")]);
  if (via) return blocks;
  const isAlone = /^["“\s]*$/.test(valueBefore(document, cursor));
  const never: Completion[] = isAlone
    ? [{ label: "false", kind: "choice", detail: "The two spares exclude each other" }]
    : [];
  return [...builtIn, ...blocks.filter(({ label }) => !VARIABLES[kind].has(label)), ...parameters, ...never];
}

/** The value up to the cursor's word. */
function valueBefore({ text }: Document, { property, word }: Cursor): string {
  return text.slice(property?.colon?.to, word.range.from);
}

/** The spares that a list does not have yet, and the instances that hold some. */
function unlisted(document: Document, cursor: Cursor, holder: Declaration): Completion[] {
  const others = sparesOf(holder).filter(({ range }) => !touches(range, cursor.word.range.from));
  const path = /[^,(\s]*$/.exec(valueBefore(document, cursor))?.[0] ?? "";
  return elements(document, cursor, "Redundancy", "*").filter(
    ({ label }) => !others.some(({ text }) => text === path + label),
  );
}

function groupings(document: Document, cursor: Cursor): Completion[] {
  const axes = ["x", "y"].map(
    (label): Completion => ({ label, kind: "variable", detail: VARIABLES.Placement.get(label) }),
  );
  const memory: Completion = { label: "memory", kind: "choice", detail: "Counts in each memory apart" };
  return [...(valueBefore(document, cursor).trim() === "" ? [memory] : []), ...axes, ...numberCompletions(cursor)];
}

function wordCompletions(fuses: Declaration): Completion[] {
  return Array.from(wordVariables(fuses), ([label, detail]) => ({ label, kind: "variable", detail }));
}

function values(document: Document, cursor: Cursor): Completion[] {
  const { schema, declaration, module } = cursor;
  const before = valueBefore(document, cursor);
  const isSetting = !schema && declaration?.kind === "Instance";
  if (isSetting || /\[[^\]]*$/.test(before)) return numberCompletions(cursor);
  switch (schema?.type) {
    case "integer":
      return numberCompletions(cursor);
    case "references":
      return declaration ? unlisted(document, cursor, declaration) : [];
    case "per":
      return groupings(document, cursor);
    case "word":
      return declaration ? [...wordCompletions(declaration), ...numberCompletions(cursor)] : [];
    case "reference":
      return elements(document, cursor, schema.to, "*");
    case "module":
      return [...document.modules()]
        .filter(([, found]) => found.module !== module)
        .map(([label, { file }]) => ({ label, kind: "Module", detail: file }));
    case "choice":
      return schema.choices.map((label) => ({ label, kind: "choice", detail: CHOICE_HELP.get(label) }));
    case "expression":
      return variables(document, cursor, declaration?.kind === "Placement" ? "Placement" : "Constraint");
    case "shapes":
    case "shape":
      return IN_SHAPE_ARITHMETIC.test(before) ? numberCompletions(cursor) : shapeCompletions(cursor);
    case "position": {
      if (before.includes("("))
        return before.includes(",") ? numberCompletions(cursor) : elements(document, cursor, "Memory", "0");
      const fixed = { label: "(memory, x, y)", snippet: "($1, $2, $3)", continues: true };
      return [
        { label: "none", kind: "choice" },
        { ...fixed, kind: "choice" },
      ];
    }
    default:
      return [];
  }
}

function itemsAt(document: Document, cursor: Cursor): Completion[] {
  const { block, declaration, body, word } = cursor;
  if (/^\d/.test(word.text)) return [];
  if (cursor.inValue) return values(document, cursor);
  if (block && block === declaration) return missingProperties(document, declaration, cursor);
  if (block) {
    const placed = new Set(block.properties.filter((entry) => entry.colon).map(({ key }) => key.text));
    return body.declarations
      .filter(
        ({ kind, name }) =>
          name && !placed.has(name.text) && !["Placement", "Constraint", "Parameter", "Fuses"].includes(kind),
      )
      .map((node) => named(node));
  }
  const startsStatement = /(^|[;{}/])\s*$/.test(lineBefore(document.text, word.range.from));
  return startsStatement ? keywords(document, cursor) : [];
}

/** What may be written at an offset, likeliest first, and the range that it would replace. */
export function completionsAt(document: Document, offset: number): { range: Range; items: Completion[] } {
  const cursor = cursorAt(document, offset);
  if (isInComment(document.syntax, offset)) return { range: cursor.word.range, items: [] };
  const typed = /\bimport\s*["“]([^"”]*)$/i.exec(lineBefore(document.text, offset))?.[1];
  if (typed === undefined) return { range: cursor.word.range, items: itemsAt(document, cursor) };
  const rest = /^[^"”;\n]*/.exec(document.text.slice(offset))?.[0] ?? "";
  return {
    range: { from: offset - typed.length, to: offset + rest.length },
    items: document.otherFiles.map((label) => ({ label, kind: "file" })),
  };
}
