/** What is copied is model text, and any model text can be pasted. */
import { groupBy } from "../../base/group-by.ts";
import { isReserved } from "../parameters.ts";
import { type Declaration, findProperty, integerOf, type Point } from "../syntax.ts";
import { bodiesUnder, mayHold } from "./add.ts";
import { excerpt } from "./excerpt.ts";
import { nameSupply } from "./names.ts";
import { parametersRead } from "./numbers.ts";
import { headOf, sparesOf, writtenValue } from "./outline.ts";
import { referencesIn } from "./references.ts";
import { Refusal, readSource, type Source } from "./source.ts";
import { lineEndOf, removeProperties, withComments } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";
import { type Positions, writeView } from "./view.ts";

/** The most elements that one paste may add. More are better made as an instance with a count. */
const MOST_PASTED = 5000;

/** Blocks with the links among them and the limits and fuses of them alone; or, where no block is named, just links. */
export function copied(source: Source, elements: readonly string[]): Declaration[] {
  const blocks = new Set(elements.filter((name) => source.blocks.has(name)));
  const among = source.links.filter((link) => blocks.has(link.source) && blocks.has(link.target));
  const limits = [...groupBy(source.members, ({ limit }) => limit)].flatMap(([limit, members]) =>
    members.every(({ node }) => blocks.has(node)) ? limit : [],
  );
  const fuses = [...source.elements].flatMap(([name, declaration]) => {
    const listed = declaration.kind === "Fuses" ? sparesOf(declaration) : [];
    return listed.length > 0 && listed.every(({ text }) => blocks.has(headOf(text))) ? name : [];
  });
  const chosen = elements.filter((name) => blocks.has(name) || source.elements.get(name)?.kind === "Parameter");
  const names = new Set(
    blocks.size > 0 ? [...chosen, ...among.map(({ name }) => name), ...limits, ...fuses] : elements,
  );
  return [...source.elements].filter(([name]) => names.has(name)).map(([, found]) => found);
}

/** Some declarations and the parameters that they read, directly or not, in the order of the text. */
function withParameters(source: Source, declarations: readonly Declaration[]): Declaration[] {
  const reached = new Set(declarations);
  for (const declaration of reached) {
    for (const { text } of parametersRead(source.body, [declaration])) {
      const parameter = source.elements.get(text);
      if (parameter?.kind === "Parameter") reached.add(parameter);
    }
  }
  return source.body.declarations.filter((declaration) => reached.has(declaration));
}

/** What is copied, with its comments, its positions, and the parameters and modules that it needs. */
export function copyText(source: Source, elements: readonly string[]): string {
  const { text, syntax } = source;
  const declarations = withParameters(source, copied(source, elements));
  const named = new Set([...elements, ...declarations.map(({ name }) => name?.text ?? "")]);
  const blocks = new Map([...named].flatMap((name) => source.blocks.get(name) ?? []).map((b) => [b.name, b.position]));
  const needed = bodiesUnder(source, [{ declarations, views: [] }]);
  const modules = syntax.modules.filter((module) => needed.has(module));
  const imports = needed.size - 1 > modules.length ? syntax.imports : [];
  const eol = lineEndOf(text);
  const parts = [...imports, ...modules, ...declarations].map(({ range }) =>
    excerpt(text, withComments(source, range)),
  );
  return [...parts, ...(blocks.size > 0 ? [writeView(blocks, eol)] : []), ""].join(eol);
}

export interface Paste {
  text: string;
  /** How far each copy lies from the one before on the diagram, the first from where the text puts it. */
  offset: Point;
  /** The same on the die, in cells. Without it, a copy beside its original loses its origin, as it would overlap. */
  originOffset?: Point;
  times?: number;
}

function originEdits(clip: Source, declaration: Declaration, shift: Point | undefined): TextEdit[] {
  // Likewise in the image: a copy of some fuses follows the others.
  const start = declaration.kind === "Fuses" && findProperty(declaration, "at");
  if (start) return removeProperties(clip, [start]);
  const origins = (["x", "y"] as const).flatMap((axis) => {
    const property = findProperty(declaration, axis === "x" ? "origin_col" : "origin_row");
    return property ? [{ axis, ...property }] : [];
  });
  if (!shift) return removeProperties(clip, origins);
  return origins.flatMap(({ axis, value }) => {
    const by = shift[axis];
    if (!value || by === 0) return [];
    const origin = integerOf(value.text);
    if (origin !== undefined) return [{ ...value.range, insert: `${origin + by}` }];
    return [{ from: value.range.to, to: value.range.to, insert: ` ${by < 0 ? "-" : "+"} ${Math.abs(by)}` }];
  });
}

export interface Pasted {
  /** The imports and modules that the file lacks. */
  imports: string[];
  modules: string[];
  declarations: string;
  positions: Positions;
}

/**
 * Names that are taken give way to new ones, in all that refers to them within the pasted text. Parameters that come
 * along with other elements are like modules: they are added once, and only where the destination lacks them.
 */
export function preparePaste(source: Source, { text, offset, originOffset, times = 1 }: Paste): Pasted {
  const eol = lineEndOf(source.text);
  // After a line end, a comment that heads the text counts as being about what follows it.
  const clip = readSource(eol + text.replace(/\r\n?|\n/g, eol));
  const [error] = clip.syntaxErrors;
  if (error) throw new Refusal(`That is not model text. Line ${error.line - 1}: ${error.message}.`);
  if (clip.elements.size === 0) throw new Refusal("There is no block or link to paste.");
  if (times * clip.elements.size > MOST_PASTED) {
    throw new Refusal(`That would add more than ${MOST_PASTED} elements. Make a module, and give it a count.`);
  }
  for (const declaration of clip.elements.values()) {
    if (!mayHold(source, writtenValue(declaration, "module")))
      throw new Refusal(`${source.module} would then hold itself.`);
  }

  const nextName = nameSupply(`${source.text} ${text}`);
  const references = referencesIn(clip).filter(({ module, holder }) => module === undefined && holder);
  const parameters = [...clip.elements].flatMap(([name, { kind }]) => (kind === "Parameter" ? name : []));
  const shared = new Map(
    (parameters.length < clip.elements.size ? parameters : []).map((name) => {
      const kind = source.elements.get(name)?.kind;
      const isFree = kind ? kind === "Parameter" : !isReserved(name, source.module !== undefined);
      return [name, isFree ? name : nextName(name)];
    }),
  );
  const positions = new Map<string, Point>();
  const copies = Array.from({ length: times }, (_, index) => {
    const scaled = ({ x, y }: Point): Point => ({ x: x * (index + 1), y: y * (index + 1) });
    const taken = [...clip.elements.keys()].filter(
      (name) => index > 0 || source.elements.has(name) || shared.has(name),
    );
    const names = new Map(taken.map((name) => [name, shared.get(name) ?? nextName(name.replace(/\d+$/, ""))]));
    for (const { name, position } of clip.blocks.values()) {
      positions.set(names.get(name) ?? name, { x: position.x + scaled(offset).x, y: position.y + scaled(offset).y });
    }
    const renames = references.map(({ name, range }) => ({ ...range, insert: names.get(name) ?? name }));
    const isThere = (name: string): boolean =>
      shared.has(name) && (index > 0 || source.elements.get(name)?.kind === "Parameter");
    return [...clip.elements]
      .filter(([name]) => !isThere(name))
      .map(([name, declaration]) => {
        const origins = names.has(name) ? originEdits(clip, declaration, originOffset && scaled(originOffset)) : [];
        const kept = renames.filter(({ from }) => !origins.some((origin) => origin.from <= from && from < origin.to));
        const edits = [...kept, ...origins];
        if (declaration.name) edits.push({ ...declaration.name.range, insert: names.get(name) ?? name });
        return excerpt(clip.text, withComments(clip, declaration.range), edits);
      })
      .join(eol);
  });

  const imported = new Set(source.syntax.imports.map(({ path }) => path?.text)).add(source.files?.path);
  return {
    imports: clip.syntax.imports.flatMap(({ path }) => (path && !imported.has(path.text) ? [path.text] : [])),
    modules: clip.syntax.modules
      .filter(({ name }) => !source.modules().has(name?.text ?? ""))
      .map(({ range }) => excerpt(clip.text, withComments(clip, range))),
    declarations: copies.join(eol + eol),
    positions,
  };
}
