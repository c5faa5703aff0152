import { follow, moduleBodyOf } from "../../../../language/edits/ends.ts";
import { writtenValue } from "../../../../language/edits/outline.ts";
import type { Source } from "../../../../language/edits/source.ts";
import type { Declaration } from "../../../../language/syntax.ts";
import type { Swept } from "../../../../yield/questions/axis.ts";

/** A property in the text. `instances` lead to its module, the innermost first. */
export interface Site {
  declaration: Declaration;
  key: string;
  instances: Declaration[];
}

/** Where each kind is written in the text. */
const WRITTEN = {
  spare: { declared: "Redundancy", key: "count" },
  limit: { declared: "Limit", key: "max" },
  parameter: { declared: "Parameter", key: "value" },
} as const;

export function siteOf(top: Source, { kind, name }: Pick<Swept, "kind" | "name">): Site | undefined {
  const [declaration, ...instances] = (follow(top, name) ?? []).map((step) => step.declaration).toReversed();
  if (kind === "limit" && declaration?.kind === "Fuses") return { declaration, key: "slots", instances };
  return declaration?.kind === WRITTEN[kind].declared ? { declaration, key: WRITTEN[kind].key, instances } : undefined;
}

/**
 * Where a site gets its value, through parameters that set nothing else. A parameter may also set the `others`, which
 * are to have the same value. One that is `held` is to have another.
 */
export function originOf(top: Source, site: Site, others: readonly Site[] = [], held: readonly string[] = []): Site {
  const [instance, ...outer] = site.instances;
  const declarations = (instance ? moduleBodyOf(top, instance) : top.body)?.declarations ?? [];
  const name = writtenValue(site.declaration, site.key);
  const parameter = declarations.find((each) => each.kind === "Parameter" && each.name?.text === name);
  if (!parameter || parameter === site.declaration || (!instance && held.includes(name))) return site;
  const uses = declarations.flatMap(({ properties }) =>
    properties.filter(({ value }) => value?.text.split(/\W+/).includes(name)),
  );
  const alike = [site, ...others].filter(
    ({ declaration, key }) => declarations.includes(declaration) && writtenValue(declaration, key) === name,
  );
  if (uses.length > new Set(alike.map(({ declaration }) => declaration)).size) return site;
  const next =
    instance && writtenValue(instance, name)
      ? { declaration: instance, key: name, instances: outer }
      : { declaration: parameter, key: "value", instances: site.instances };
  return originOf(top, next, others, held);
}
