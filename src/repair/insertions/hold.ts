import { didYouMean } from "../../base/suggest.ts";
import { parsePath, type Step } from "../../language/path.ts";
import type { Device } from "../../model/device.ts";
import { flatName, groupName } from "../../model/flat-name.ts";

/**
 * The copies to hold back, by the name of each flat spare. A name such as `B[*].Rows` or `B[0..3].Rows` means each of
 * its spares. Throws a `RangeError` for a wish that cannot be met.
 */
export function holdOf(
  { spares }: Device,
  wishes: readonly (readonly [name: string, copies: number])[],
): Record<string, number> {
  const hold = new Map<string, number>();
  for (const [name, copies] of wishes) {
    const wanted = parsePath(name);
    const named = spares.filter((spare) => flatName(spare.name) === name || (wanted && isAmong(spare.name, wanted)));
    if (named.length === 0) {
      const groups = new Set(spares.map((spare) => groupName(spare.name)));
      const inner = [...groups].find((group) => group.endsWith(`.${name}`));
      const advice = inner ? `Did you mean '${inner}'?` : didYouMean(name, groups);
      throw new RangeError(`The model has no spare named ${name} to hold back.${advice ? ` ${advice}` : ""}`);
    }
    if (!Number.isSafeInteger(copies) || copies < 0)
      throw new RangeError(`The copies of ${name} to hold back must be a whole number from 0 up.`);
    for (const spare of named) {
      if (hold.has(spare.name)) throw new RangeError(`${spare.name} is held back twice. Name it once.`);
      hold.set(spare.name, copies);
    }
  }
  return Object.fromEntries(hold);
}

function isAmong(spare: string, wanted: readonly Step[]): boolean {
  const steps = parsePath(spare) ?? [];
  return (
    steps.length === wanted.length &&
    wanted.every(({ name, indices }, at) => {
      const own = steps[at].indices;
      if (name !== steps[at].name) return false;
      if (typeof own !== "object" || typeof indices !== "object") return own ? indices === "*" : !indices;
      return Number(indices.first) <= Number(own.first) && Number(own.first) <= Number(indices.last);
    })
  );
}
