import { nearest } from "../../base/suggest.ts";
import type { Code } from "../codes.ts";
import type { Diagnostic, Range } from "../diagnostic.ts";
import { unlist } from "../edits/limit-members.ts";
import { freeName } from "../edits/names.ts";
import { valuesOf } from "../edits/numbers.ts";
import { writtenValue } from "../edits/outline.ts";
import { remove } from "../edits/remove.ts";
import { setProperty, writeDeclaration } from "../edits/set-property.ts";
import { Refusal, within } from "../edits/source.ts";
import { insertDeclaration, insertProperties, removeProperties } from "../edits/splice.ts";
import type { TextEdit } from "../edits/text-edit.ts";
import { isReserved } from "../parameters.ts";
import { KEYWORDS, propertySchema } from "../schema.ts";
import { findProperty, isName, keyOf } from "../syntax.ts";
import { completionsAt } from "./completion.ts";
import { type Cursor, cursorAt, touches } from "./cursor.ts";
import { definitionAt } from "./definition.ts";
import { type Document, memberOf, pathsTo } from "./document.ts";
import { readingsOf } from "./parenthesise.ts";

export interface Fix {
  title: string;
  edits: TextEdit[];
}

/** A diagnostic, with what lies at its start. */
interface Site extends Cursor {
  document: Document;
  range: Range;
  written: string;
  key?: string;
}

const MAX_CHOICES = 5;

function changeTo(insert: string, { from, to }: Range): Fix {
  return { title: `Change to ${insert}`, edits: [{ from, to, insert }] };
}

function respellKeyword({ written, range }: Site): Fix[] {
  const keyword = nearest(written, KEYWORDS);
  return keyword ? [changeTo(keyword, range)] : [];
}

/** The first word that completion would not have offered becomes the nearest that it would. */
function respell({ document, range, written, declaration }: Site): Fix[] {
  for (const { 0: word, index } of written.matchAll(/\b[A-Za-z_]\w*/g)) {
    const { range: at, items } = completionsAt(document, range.from + index + word.length);
    const labels = items.map(({ label }) => label);
    if (labels.includes(word)) continue;
    const isBareAxis = /^[xy]$/.test(word) && declaration?.kind === "Constraint";
    const guesses = isBareAxis ? [`RS_${word}`, `RT_${word}`] : [nearest(word, labels) ?? []].flat();
    return guesses.map((guess) => changeTo(guess, at));
  }
  return [];
}

function removeProperty({ document, property }: Site): Fix[] {
  return property ? [{ title: `Remove this ${property.key.text}`, edits: removeProperties(document, [property]) }] : [];
}

function addProperty({ document, declaration, body, key = "" }: Site): Fix[] {
  const schema = declaration && propertySchema(declaration.kind, key);
  if (!schema) return [];
  const sizes = body.declarations.filter(({ kind }) => kind === "Memory").map((memory) => writtenValue(memory, key));
  let values = [...sizes.filter((size) => size !== "").slice(0, 1), "1"];
  if (schema.type === "reference" || schema.type === "references") values = [...pathsTo(document, body, schema.to)];
  if (schema.type === "word") values = ['"1"'];
  if (schema.type === "module")
    values = [...document.modules()].filter(([, { module }]) => module !== body).map(([name]) => name);
  return [...new Set(values)].map((value) => ({
    title: `Add ${key}: ${value}`,
    edits: [insertProperties(document.text, declaration, [`${key}: ${value};`])],
  }));
}

function addPunctuation({ property, range }: Site): Fix[] {
  const add = (insert: string, at: number): Fix[] => [
    { title: `Add '${insert}'`, edits: [{ from: at, to: at, insert }] },
  ];
  if (!property?.value) return [];
  const { key, colon, value, semicolon } = property;
  if (!colon) return add(":", key.range.to);
  if (value.quoted && value.text.length === value.range.to - value.range.from - 1) return add('"', value.range.to);
  return !semicolon && range.to === value.range.to ? add(";", value.range.to) : [];
}

/** References stay with the first bearer of the name. */
function renameDuplicate({ document, written, range }: Site): Fix[] {
  const name = freeName(document, written.replace(/\d+$/, ""));
  return [{ ...changeTo(name, range), title: `Rename this one to ${name}` }];
}

function parenthesise({ written, range, declaration, body }: Site): Fix[] {
  const kind = declaration?.kind === "Placement" ? "Placement" : "Constraint";
  return readingsOf(written, kind, valuesOf(body)).map((reading) => changeTo(reading, range));
}

function swapEnds({ document, declaration }: Site): Fix[] {
  const [source, target] = ["source", "target"].map(
    (key) => declaration && findProperty(declaration, key)?.value?.range,
  );
  if (!source || !target) return [];
  const [first, second] = [source, target].map(({ to }) => definitionAt(document, to - 1)?.target);
  if (!first || !second || !("kind" in first && "kind" in second)) return [];
  if (first.kind !== "Memory" || second.kind !== "Redundancy") return [];
  const copy = (into: Range, { from, to }: Range): TextEdit => ({ ...into, insert: document.text.slice(from, to) });
  return [{ title: "Swap source and target", edits: [copy(source, target), copy(target, source)] }];
}

function addPlacement({ document, declaration, body, module }: Site): Fix[] {
  if (declaration?.kind !== "Redundancy" || !declaration.name) return [];
  const [source, name] = [declaration.name.text, freeName(document, "P")];
  const scope = within(document, module?.name?.text);
  return [...pathsTo(document, body, "Memory")].slice(0, MAX_CHOICES).map((target) => ({
    title: `Add a placement in ${target}`,
    edits: [insertDeclaration(scope, "Placement", writeDeclaration("Placement", name, { source, target }))],
  }));
}

function dropOrigin({ document, declaration }: Site): Fix[] {
  const origins = declaration?.properties.filter((property) => keyOf(property).startsWith("origin_")) ?? [];
  const edits = removeProperties(document, origins);
  return edits.length > 0 ? [{ title: `Lay ${declaration?.name?.text} out automatically`, edits }] : [];
}

function dropStart({ document, declaration }: Site): Fix[] {
  const start = declaration && findProperty(declaration, "at");
  return start ? [{ title: "Let it follow the Fuses before it", edits: removeProperties(document, [start]) }] : [];
}

function setMatch(match: string): (site: Site) => Fix[] {
  return ({ document, declaration, module }) => {
    if (!declaration?.name) return [];
    const edits = setProperty(within(document, module?.name?.text), declaration.name.text, "match", match);
    return [{ title: `Write match: ${match}`, edits }];
  };
}

const matchOneToOne = setMatch("one_to_one");
const matchEvery = setMatch("every");

/** In a module, the new parameter takes the value of the top level's namesake, which the module cannot see. */
function declareParameter({ document, written, body, module }: Site): Fix[] {
  if (!isName(written) || memberOf(body, written) || isReserved(written, module !== undefined)) return [];
  const declaration = writeDeclaration("Parameter", written, { value: valuesOf(document.syntax).get(written) ?? 1 });
  const edits = [insertDeclaration(within(document, module?.name?.text), "Parameter", declaration)];
  return [{ title: `Declare the parameter ${written}`, edits }];
}

function removeItem({ document, declaration, range, written }: Site): Fix[] {
  const edits = declaration ? unlist(document, declaration, (item) => touches(item.range, range.from)) : [];
  return edits.length > 0 ? [{ title: `Remove this ${written}`, edits }] : [];
}

function removeLimit({ document, declaration, module }: Site): Fix[] {
  const name = declaration?.name?.text;
  return name ? [{ title: `Remove ${name}`, edits: remove(within(document, module?.name?.text), [name]) }] : [];
}

const FIXERS: Partial<Record<Code, ((site: Site) => Fix[])[]>> = {
  syntax: [addPunctuation],
  "unknown-keyword": [respellKeyword],
  "unknown-property": [respell, removeProperty],
  "unknown-name": [respell],
  "unknown-variable": [respell],
  "unknown-parameter": [respell, declareParameter],
  "invalid-value": [respell],
  "unmatched-ranges": [matchOneToOne, matchEvery],
  "crossed-ranges": [matchOneToOne, matchEvery],
  "length-mismatch": [matchEvery],
  "listed-twice": [removeItem],
  "idle-limit": [removeLimit],
  "repeated-property": [removeProperty],
  "unused-view-entry": [removeProperty],
  "missing-property": [addProperty],
  "duplicate-name": [renameDuplicate],
  "ambiguous-expression": [parenthesise],
  "placement-source": [swapEnds],
  "placement-target": [swapEnds],
  "unused-spare": [addPlacement],
  overlap: [dropOrigin],
  "overlapping-fuses": [dropStart],
};

/** Ways to mend a diagnostic of this very text, likeliest first. */
export function fixesFor(document: Document, { code, range, property, file }: Diagnostic): Fix[] {
  const fixers = FIXERS[code as Code];
  if (!fixers || file !== undefined) return [];
  const written = document.text.slice(range.from, range.to);
  const site = { ...cursorAt(document, range.from), document, range, written, key: property };
  try {
    return fixers.flatMap((fixer) => fixer(site)).slice(0, MAX_CHOICES);
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}
