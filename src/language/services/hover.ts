import type { Range } from "../diagnostic.ts";
import { keywordOf } from "../schema.ts";
import { type Cursor, cursorAt, isInComment, touches } from "./cursor.ts";
import { type Definition, definitionAt } from "./definition.ts";
import type { Document } from "./document.ts";
import { VARIABLES } from "./expression-words.ts";
import { wordVariables } from "./fuse-words.ts";
import { KEYWORD_HELP } from "./keywords.ts";
import { aboutArithmetic, aboutIndex, aboutParameter } from "./number-words.ts";
import { detailOf } from "./outline.ts";
import { ruleOf } from "./rule-words.ts";
import { aboutShape } from "./shape-words.ts";

/** Plain text, never markup. */
export interface Hover {
  range: Range;
  title?: string;
  paragraphs: string[];
}

function aboutName({ use, target, name, owner, file }: Definition, document: Document): Hover {
  const home = [owner?.name && `module ${owner.name.text}`, file].filter(Boolean).join(", ");
  const describe = "kind" in target && target.kind === "Parameter" ? aboutParameter : ruleOf;
  const words = "kind" in target ? describe(document, target, owner) : [];
  return {
    range: use,
    title: `${"kind" in target ? target.kind : "Module"} ${name.text}`,
    paragraphs: [...(words.length > 0 ? words : [detailOf(target)]), ...(home ? [`In ${home}`] : [])],
  };
}

/** The whole rule, within one of the values that make it up. */
function aboutRule(document: Document, cursor: Cursor): Hover | undefined {
  const { declaration, property, module, word } = cursor;
  if (!declaration || !property?.value) return undefined;
  const { kind } = declaration;
  const variables =
    kind === "Fuses" ? wordVariables(declaration) : VARIABLES[kind === "Constraint" ? kind : "Placement"];
  const meaning = variables.get(word.text);
  const about = meaning ? [`${word.text}: ${meaning}.`] : aboutIndex(cursor);
  const paragraphs = [...ruleOf(document, declaration, module), ...about];
  return paragraphs.length > 0
    ? { range: about.length > 0 ? word.range : property.value.range, paragraphs }
    : undefined;
}

export function hoverAt(document: Document, offset: number): Hover | undefined {
  if (isInComment(document.syntax, offset)) return undefined;
  const cursor = cursorAt(document, offset);
  const { word, schema, property, inValue, block } = cursor;
  const type = inValue ? schema?.type : undefined;
  if (type === "expression" || type === "per" || type === "word" || (inValue && schema?.key === "match"))
    return aboutRule(document, cursor);
  if (type === "shapes" || type === "shape") return aboutShape(cursor, offset);
  const definition = definitionAt(document, offset);
  const arithmetic = inValue ? aboutArithmetic(cursor, offset) : undefined;
  if (definition) {
    const hover = aboutName(definition, document);
    const isPart = arithmetic && document.text.slice(arithmetic.range.from, arithmetic.range.to).trim() !== word.text;
    return isPart ? { ...hover, paragraphs: [...hover.paragraphs, arithmetic.paragraphs[0]] } : hover;
  }
  if (arithmetic) return arithmetic;
  if (schema && property && touches(property.key.range, offset)) {
    const fallback = schema.default ? ` The default is ${schema.default}.` : "";
    return { range: word.range, title: schema.key, paragraphs: [`${schema.summary}.${fallback}`] };
  }
  const keyword = block ? undefined : keywordOf(word.text);
  return keyword && { range: word.range, title: keyword, paragraphs: [`${KEYWORD_HELP[keyword].summary}.`] };
}
