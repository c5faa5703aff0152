import type { Range } from "../diagnostic.ts";
import { writtenValue } from "../edits/outline.ts";
import { keywordOf } from "../schema.ts";
import type { Body, Declaration } from "../syntax.ts";
import { type Cursor, cursorAt, isInComment, touches } from "./cursor.ts";
import { type Definition, definitionAt } from "./definition.ts";
import { type Document, memberOf } from "./document.ts";
import { expressionInWords, VARIABLES } from "./expression-words.ts";
import { KEYWORD_HELP } from "./keywords.ts";
import { detailOf } from "./outline.ts";
import { aboutShape } from "./shape-words.ts";

/** Plain text, never markup. */
export interface Hover {
  range: Range;
  title?: string;
  paragraphs: string[];
}

/** What an edge allows or demands, as a sentence. */
function ruleOf(edge: Declaration, body: Body): string[] {
  if (edge.kind !== "Placement" && edge.kind !== "Constraint") return [];
  const [source, target, text] = ["source", "target", "expression"].map((key) => writtenValue(edge, key));
  const words = expressionInWords(text, edge.kind, (name) => memberOf(body, name)?.kind === "Memory");
  if (!words || !source || !target) return [];
  if (edge.kind === "Placement") {
    const shape = writtenValue(edge, "shape");
    const where = text ? `in ${target} where ${words}` : `anywhere in ${target}`;
    return [`${source}${shape && `, as ${shape},`} may sit ${where}.`];
  }
  if (!text) return ["With no expression, this always holds."];
  const all = source === target ? `any two placed copies of ${source}` : `any placed copies of ${source} and ${target}`;
  const isByIndex = writtenValue(edge, "pairs").toLowerCase() === "same_index";
  return [`For ${isByIndex ? `placed copies of ${source} and ${target} with the same index` : all}, ${words}.`];
}

function aboutName({ use, target, name, owner, file }: Definition, document: Document): Hover {
  const home = [owner?.name && `module ${owner.name.text}`, file].filter(Boolean).join(", ");
  const rule = "kind" in target ? ruleOf(target, owner ?? document.syntax) : [];
  return {
    range: use,
    title: `${"kind" in target ? target.kind : "Module"} ${name.text}`,
    paragraphs: [...(rule.length > 0 ? rule : [detailOf(target)]), ...(home ? [`In ${home}`] : [])],
  };
}

function aboutExpression({ declaration, property, body, word }: Cursor): Hover | undefined {
  if (!declaration || !property?.value) return undefined;
  const meaning = VARIABLES[declaration.kind === "Placement" ? "Placement" : "Constraint"].get(word.text);
  const paragraphs = [...ruleOf(declaration, body), ...(meaning ? [`${word.text}: ${meaning}.`] : [])];
  return paragraphs.length > 0 ? { range: meaning ? word.range : property.value.range, paragraphs } : undefined;
}

export function hoverAt(document: Document, offset: number): Hover | undefined {
  if (isInComment(document.syntax, offset)) return undefined;
  const cursor = cursorAt(document, offset);
  const { word, schema, property, inValue, block } = cursor;
  if (inValue && schema?.type === "expression") return aboutExpression(cursor);
  if (inValue && (schema?.type === "shapes" || schema?.type === "shape")) return aboutShape(cursor, offset);
  const definition = definitionAt(document, offset);
  if (definition) return aboutName(definition, document);
  if (schema && property && touches(property.key.range, offset)) {
    const fallback = schema.default ? ` The default is ${schema.default}.` : "";
    return { range: word.range, title: schema.key, paragraphs: [`${schema.summary}.${fallback}`] };
  }
  const keyword = block ? undefined : keywordOf(word.text);
  return keyword && { range: word.range, title: keyword, paragraphs: [`${KEYWORD_HELP[keyword].summary}.`] };
}
