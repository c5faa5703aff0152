/** Which view entry places which declaration. It goes by name, except while a name is being retyped. */
import { type Body, type Declaration, type Property, pointOf } from "../syntax.ts";

export type Pins = ReadonlyMap<Declaration, Property>;

interface Pinned {
  body: Body;
  elements: ReadonlyMap<string, Declaration>;
  pins: Pins;
}

export function viewEntries({ views }: Body): Property[] {
  return views.flatMap((view) => view.properties);
}

/** Follows a declaration to the entry that it had. Typing a name changes no count, so places in the lists hold. */
function formerEntries(body: Body, earlier: Pinned): (declaration: Declaration, index: number) => Property | undefined {
  const [entries, oldEntries] = [viewEntries(body), viewEntries(earlier.body)];
  const sameDeclarations = body.declarations.length === earlier.body.declarations.length;
  return ({ name, kind }, index) => {
    const former = sameDeclarations ? earlier.body.declarations[index] : name && earlier.elements.get(name.text);
    const entry = former?.kind === kind ? earlier.pins.get(former) : undefined;
    if (!entry) return undefined;
    if (entries.length === oldEntries.length) return entries[oldEntries.indexOf(entry)];
    return entries.find(({ key }) => key.text === entry.key.text);
  };
}

export function pinsOf(body: Body, elements: Pinned["elements"], earlier?: Pinned): Pins {
  const byName = new Map<string, Property>();
  for (const entry of viewEntries(body).toReversed()) if (pointOf(entry)) byName.set(entry.key.text, entry);
  const bearers = new Map<string | undefined, number>();
  for (const { name } of body.declarations) bearers.set(name?.text, (bearers.get(name?.text) ?? 0) + 1);
  const formerEntry = earlier && formerEntries(body, earlier);

  const pins = new Map<Declaration, Property>();
  body.declarations.forEach((declaration, index) => {
    const name = declaration.name?.text;
    const own = byName.get(name ?? "");
    // On its way from Bank0 to Bank12, a name passes through Bank1, which may be another's.
    const former = own && bearers.get(name) === 1 ? undefined : formerEntry?.(declaration, index);
    const entry = former && pointOf(former) && !elements.has(former.key.text) ? former : own;
    if (entry) pins.set(declaration, entry);
  });
  return pins;
}
