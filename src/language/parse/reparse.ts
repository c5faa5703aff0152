import { changeBetween } from "../change.ts";
import type { Range } from "../diagnostic.ts";
import { Problems } from "../problems.ts";
import { keywordOf } from "../schema.ts";
import type { Body, Declaration, Import, Module } from "../syntax.ts";
import { shiftBraced, shiftOutline, shiftRange, shiftToken } from "./shift.ts";
import { type Parsed, parseWhole } from "./whole.ts";

/** No token reaches across a sound declaration, so the text on one side cannot change how the other side reads. */
function isAnchor({ damaged, name, close, range }: Declaration): boolean {
  return !damaged && name !== undefined && close !== undefined && close.to < range.to;
}

/** The stretch of a body to read again: from just after one anchor to the end of another, or to the body's limits. */
function windowOn(change: Range, body: Body, limits: Range): Range & { last?: Declaration } {
  const first = body.declarations.findLast((part) => part.range.to <= change.from && isAnchor(part));
  const last = body.declarations.find((part) => part.range.from > change.to && isAnchor(part));
  return { from: first?.range.to ?? limits.from, to: last?.range.to ?? limits.to, last };
}

/** A misspelt heading is taken for a module's only by what follows it. */
function insideOf({ keyword, name, open, close }: Module): Range | undefined {
  return name && open && close && keywordOf(keyword.text) ? { from: open.to, to: close.from } : undefined;
}

function shiftImport({ range, keyword, path }: Import, by: number): Import {
  return { range: shiftRange(range, by), keyword: shiftToken(keyword, by), path: path && shiftToken(path, by) };
}

function shiftModule(module: Module, by: number): Module {
  const declarations = module.declarations.map((part) => shiftBraced(part, by));
  return { ...shiftOutline(module, by), declarations, views: module.views.map((view) => shiftBraced(view, by)) };
}

/** What `parseWhole` gives for a text, by reading only what differs from an old one; undefined where that is unsafe. */
export function reparse(old: string, { syntax, diagnostics }: Parsed, text: string): Parsed | undefined {
  const change = changeBetween(old, text);
  const growth = text.length - old.length;
  const module = syntax.modules.find(({ range }) => range.from < change.from && change.to < range.to);
  const limits = module ? insideOf(module) : { from: 0, to: old.length };
  if (!limits || change.from < limits.from || change.to > limits.to) return undefined;
  const { from, to, last } = windowOn(change, module ?? syntax, limits);
  if (from === 0 && !last) return undefined;

  const [opening, closing] = module ? ["Module _ {", "}"] : ["", ""];
  const patch = parseWhole(opening + text.slice(from, to + growth) + closing);
  const offset = from - opening.length;
  if (module && (patch.syntax.modules.length !== 1 || patch.syntax.declarations.length > 0)) return undefined;
  const inside = module ? patch.syntax.modules[0] : patch.syntax;
  // With no anchor before the module's brace, broken text could reach past it.
  if (
    module &&
    !last &&
    (patch.diagnostics.length > 0 || patch.syntax.modules[0].close?.to !== to + growth + 1 - offset)
  )
    return undefined;
  const end = inside.declarations.at(-1);
  if (last && !(end && isAnchor(end) && end.range.from + offset === last.range.from + growth)) return undefined;

  const splice = <Part extends { range: Range }>(
    kept: Part[],
    fresh: Part[],
    shift: (part: Part, by: number) => Part,
  ): Part[] =>
    kept
      .filter(({ range }) => range.from < from)
      .concat(
        fresh.map((part) => shift(part, offset)),
        kept.filter(({ range }) => range.from >= to).map((part) => shift(part, growth)),
      );
  const spliceBody = (body: Body, fresh: Body): Body => ({
    declarations: splice(body.declarations, fresh.declarations, shiftBraced),
    views: splice(body.views, fresh.views, shiftBraced),
  });
  const problems = new Problems(text);
  problems.adopt(
    splice(diagnostics, patch.diagnostics, (problem, by) => ({ ...problem, range: shiftRange(problem.range, by) })),
  );
  const found = problems.list();

  const modules = splice(syntax.modules, module ? [] : patch.syntax.modules, shiftModule);
  if (module?.close) {
    const range = { from: module.range.from, to: module.range.to + growth };
    const damaged = found.some((problem) => range.from <= problem.range.from && problem.range.from < range.to);
    modules[modules.indexOf(module)] = {
      ...module,
      ...spliceBody(module, inside),
      range,
      close: shiftRange(module.close, growth),
      damaged,
    };
  }
  const imports = splice(syntax.imports, patch.syntax.imports, shiftImport);
  const comments = splice(syntax.comments, patch.syntax.comments, shiftToken);
  return { syntax: { imports, modules, ...spliceBody(syntax, patch.syntax), comments }, diagnostics: found };
}
