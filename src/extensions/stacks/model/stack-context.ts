import { figure } from "../../../base/figures.ts";
import { recordsOf } from "../../../language/export/records.ts";
import { printPath, VARIABLES } from "../../../language/path.ts";
import { shapeListText } from "../../../language/shape-list.ts";
import { type Device, edgesOf } from "../../../model/device.ts";
import { FIRST_DEVICE_FEATURES, featureRefusal } from "../../../model/features.ts";
import { flatName } from "../../../model/flat-name.ts";
import { LIMITS } from "../../../model/limits.ts";
import { divideSpares } from "./divide-spares.ts";
import { groupsOf, layerParts, StackError, type StackOptions } from "./sharing.ts";
import { namesMemory, twinText } from "./twin-text.ts";
import { viasOf } from "./via-count.ts";

export function stackRefusal(die: Device): string | undefined {
  return featureRefusal("A stack", FIRST_DEVICE_FEATURES, die);
}

/** Die matching hands out no fuse image, so it can do without the map that a stack's own model would lose. */
export function withoutFuses({ fuses: _, ...die }: Device): Device {
  return die;
}

/** What stack.rml.liquid reads. */
export function stackContext(die: Device, options: StackOptions): object {
  const refusal = stackRefusal(die);
  if (refusal) throw new StackError(refusal);
  const [groups, parts] = [groupsOf(options), layerParts(die, options)];
  const device = divideSpares(die, parts);
  checkSize(device, options.layers);
  const { memories, redundancies, placements, constraints } = recordsOf(device);
  const isLent = edgesOf(device.placements).map(([{ spare }]) => parts[spare].isShared);
  // A module names only what it holds, so a constraint that names another layer's memory stands outside it.
  const isOutside = device.constraints.map(
    ({ source, target, condition }) => (parts[source].isShared || parts[target].isShared) && namesMemory(condition),
  );

  const layers = groups.flatMap((group) =>
    group.map((index) => ({
      index,
      reach: printPath([{ name: "L", indices: { first: group[0], last: group[group.length - 1] } }]),
      constraints: constraints.flatMap((record, at) => {
        if (!isOutside[at]) return [];
        const expression = twinText(device.constraints[at].condition, {
          spare: (spare) => `L[${index}].${flatName(device.spares[spare].name)}`,
          twins: (memory) => group.map((twin) => `L[${twin}].${flatName(device.memories[memory].name)}`),
        });
        return [{ ...record, expression }];
      }),
    })),
  );
  return {
    layers,
    group: groups[0].length,
    local: options.local ?? 0,
    vias: viasOf(die, options),
    memories,
    spares: redundancies.map((spare) => ({ ...spare, shapes: spare.shapes && shapeListText(spare.shapes) })),
    placements: placements.filter((_, at) => !isLent[at]),
    loans: placements.filter((_, at) => isLent[at]),
    constraints: constraints
      .filter((_, at) => !isOutside[at])
      .map((record) => ({ ...record, expression: record.expression.replace(VARIABLES, flatName) })),
  };
}

/** The checker has the last word on limits; this saves writing a text that is far past them. */
function checkSize({ memories, spares, placements, constraints }: Device, layers: number): void {
  for (const [what, count, limit] of [
    ["blocks", memories.length + spares.length, LIMITS.blocks],
    ["edges", placements.length + constraints.length, LIMITS.edges],
  ] as const) {
    if (count * layers <= limit) continue;
    throw new StackError(`${layers} layers of this die have more than ${figure(limit)} ${what}.`);
  }
}
