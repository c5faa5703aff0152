/** What a placement, a constraint or a limit allows or demands, in sentences. */
import { amount } from "../../base/figures.ts";
import { listOf } from "../../base/words.ts";
import { blocksAt, widthOf } from "../edits/ends.ts";
import { isPerMemory, valuesOf } from "../edits/numbers.ts";
import { sparesOf, writtenValue } from "../edits/outline.ts";
import { type Source, within } from "../edits/source.ts";
import { numberOf } from "../parameters.ts";
import type { Body, Declaration, Module } from "../syntax.ts";
import { type Document, memberOf } from "./document.ts";
import { expressionInWords, perInWords } from "./expression-words.ts";
import { fusesInWords } from "./fuse-words.ts";
import { valuesRead } from "./number-words.ts";

const PAIRS_LISTED = 4;

function edgeInWords(edge: Declaration, kind: "Placement" | "Constraint", body: Body): string[] {
  const [source, target, text] = ["source", "target", "expression"].map((key) => writtenValue(edge, key));
  const words = expressionInWords(text, kind, (name) => memberOf(body, name)?.kind === "Memory", valuesOf(body));
  if (!words || !source || !target) return [];
  if (kind === "Placement") {
    const shape = writtenValue(edge, "shape");
    const where = text ? `in ${target} where ${words}` : `anywhere in ${target}`;
    return [`${source}${shape && `, as ${shape},`} may sit ${words === "never" ? `nowhere in ${target}` : where}.`];
  }
  if (!text) return ["With no expression, this always holds."];
  const isByIndex = writtenValue(edge, "pairs").toLowerCase() === "same_index";
  if (words === "never") {
    if (isByIndex) return [`Copies of ${source} and ${target} with the same index exclude each other.`];
    if (source === target) return [`The copies of ${source} exclude each other.`];
    return [`${source} and ${target} exclude each other: a copy of one rules out the other.`];
  }
  const all = source === target ? `any two placed copies of ${source}` : `any placed copies of ${source} and ${target}`;
  return [`For ${isByIndex ? `placed copies of ${source} and ${target} with the same index` : all}, ${words}.`];
}

/** The first pairs that `match: one_to_one` makes. */
function pairsInWords(edge: Declaration, scope: Source): string[] {
  const [source, target] = ["source", "target"].map((key) => writtenValue(edge, key));
  const [sources, targets] = [blocksAt(scope, source), blocksAt(scope, target)];
  const pairs: string[] = [];
  for (const from of sources) {
    const to = targets.next();
    if (to.done || pairs.push(`${from} → ${to.value}`) === PAIRS_LISTED) break;
  }
  const count = widthOf(scope, source);
  if (pairs.length === 0 || count !== widthOf(scope, target)) return [];
  return [`One to one, in ${amount(count, "pair")}: ${pairs.join(", ")}${count > pairs.length ? " and so on" : ""}.`];
}

function limitInWords(limit: Declaration, body: Body): string[] {
  const [max, per] = ["max", "per"].map((key) => writtenValue(limit, key));
  const spares = sparesOf(limit).map(({ text }) => text);
  const most = numberOf(max, valuesOf(body));
  const where = per === "" ? "in all" : isPerMemory(per) ? "in each memory" : perInWords(per, valuesOf(body));
  if (spares.length === 0 || most === undefined || !where) return [];
  const counted = spares.length > 1 ? `${listOf(spares, "and")} together` : spares[0];
  return [
    `At most ${amount(most, "copy", "copies")} of ${counted} may be placed ${where}.`,
    ...valuesRead(`${max} ${per}`, body),
  ];
}

/** Empty for other elements, and where the text cannot be read. */
export function ruleOf(document: Document, element: Declaration, module: Module | undefined): string[] {
  const body = module ?? document.syntax;
  if (element.kind === "Limit") return limitInWords(element, body);
  if (element.kind === "Fuses") return fusesInWords(element, body);
  if (element.kind !== "Placement" && element.kind !== "Constraint") return [];
  const rule = edgeInWords(element, element.kind, body);
  if (rule.length === 0) return [];
  const isPaired = writtenValue(element, "match").toLowerCase() === "one_to_one";
  return [
    ...rule,
    ...(isPaired ? pairsInWords(element, within(document, module?.name?.text)) : []),
    ...valuesRead(writtenValue(element, "expression"), body),
  ];
}
