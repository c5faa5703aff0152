import { groupBy } from "../../base/group-by.ts";
import type { Declaration, Property, Token } from "../syntax.ts";
import { unlist } from "./limit-members.ts";
import { isOfSpares, sparesOf } from "./outline.ts";
import { viewEntries } from "./pins.ts";
import { referencesIn } from "./references.ts";
import { elementOf, type Source } from "./source.ts";
import { removeRanges, withComments } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";
import { entriesFor } from "./view.ts";

/**
 * Blocks take their links, from outside their module too, and their view entries with them. They leave the lists that
 * name them, and a limit or a Fuses with no spare left goes too. An expression, a number or a fixed placement that names
 * what goes is left for the checker to point out, because dropping it would change the device unseen.
 * Comments stay, but for those of the `moved` declarations, which go with them.
 */
export function remove(source: Source, names: readonly string[], moved: readonly Declaration[] = []): TextEdit[] {
  const gone = new Set(names);
  const uses = referencesIn(source).flatMap(({ name, module, holder, parameter, range }) =>
    holder && !parameter && module === source.module && gone.has(name) ? [{ ...holder, range }] : [],
  );
  const attached = uses.filter(({ key }) => key === "source" || key === "target").map((use) => use.declaration);
  const declarations = new Set([...names.map((name) => elementOf(source, name)), ...attached]);

  const shortened: TextEdit[] = [];
  const listings = uses.filter(
    ({ key, declaration }) => (key === "of" || key === "overrides") && !declarations.has(declaration),
  );
  for (const [holder, listed] of groupBy(listings, ({ declaration }) => declaration)) {
    const goes = (item: Token): boolean =>
      listed.some(({ range }) => item.range.from <= range.from && range.to <= item.range.to);
    if (isOfSpares(holder) && sparesOf(holder).every(goes)) declarations.add(holder);
    else shortened.push(...unlist(source, holder, goes));
  }

  const commented = new Set<object>(moved);
  const ranges = [...declarations, ...entriesFor(source, gone), ...limitEntries(source, declarations)].map((part) =>
    commented.has(part) ? withComments(source, part.range) : part.range,
  );
  return [...removeRanges(source.text, [...new Set(ranges)]), ...shortened];
}

/** The view entries of those declarations that are limits, in whichever body they stand. */
function limitEntries({ syntax }: Source, declarations: ReadonlySet<Declaration>): Property[] {
  return [syntax, ...syntax.modules].flatMap((body) => {
    const limits = body.declarations.filter((found) => found.kind === "Limit" && declarations.has(found));
    return viewEntries(body).filter(({ key }) => limits.some(({ name }) => name?.text === key.text));
  });
}
