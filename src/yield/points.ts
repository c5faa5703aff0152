import { checkLoad } from "../faults/models/generator.ts";
import { drawsWeakCells } from "../faults/models/lone-cells.ts";
import type { FaultSpec } from "../faults/models/model.ts";
import { parseFaults } from "../faults/models/spec.ts";
import { type Device, stackSize } from "../model/device.ts";
import { type DeviceFeature, FIRST_DEVICE_FEATURES, featureRefusal, refusalSentence } from "../model/features.ts";
import { LIMITS } from "../model/limits.ts";
import { algorithmNamed, refusalOf } from "../repair/create-solver.ts";
import { resolveOptions } from "../repair/settings.ts";
import { blaming } from "./field.ts";
import type { Point } from "./point.ts";
import { QUESTIONS } from "./questions/questions.ts";
import { hasSameMemories } from "./real-lot.ts";
import { checkSecondInsertion } from "./second-insertion.ts";
import { type Entrant, STUDY_LIMITS, type Study, StudyError } from "./study.ts";
import type { Variants } from "./variants.ts";

const ACCEPTS: readonly DeviceFeature[] = [...FIRST_DEVICE_FEATURES, "limits", "fuses", "joined-shapes"];

/** Expands a study on a device, or says with a `StudyError` why the two do not fit. */
export function pointsOf(
  device: Device,
  { question, faults, lot, secondInsertion }: Study,
  variants?: Variants,
): Point[] {
  for (const each of [device, ...Object.values(variants ?? {})]) {
    const refusal = featureRefusal("A study", ACCEPTS, each);
    if (refusal) throw new StudyError("model", refusal);
  }
  const base: Point = { label: "as modelled", at: {}, device, faults: blaming("faults", () => parseFaults(faults)) };
  const secondFaults = secondInsertion && blaming("secondInsertion.faults", () => parseFaults(secondInsertion.faults));
  if (secondFaults) Object.assign(base, { secondFaults, hold: secondInsertion.hold });
  const points = QUESTIONS.flatMap((each) =>
    each.kind === question.kind ? each.points(question, base, variants) : [],
  );
  if (points.length > STUDY_LIMITS.points) {
    throw new StudyError("question", `This makes ${points.length} points, and the limit is ${STUDY_LIMITS.points}.`);
  }
  if (!lot)
    checkWeakShare(
      "faults",
      points.map((point) => point.faults),
    );
  if (secondFaults) checkWeakShare("secondInsertion.faults", [secondFaults]);
  checkSecondInsertion(points);
  for (const point of points) {
    if (!lot) blaming("faults", () => checkLoad(point.device, point.faults));
    else if (!hasSameMemories(device, point.device)) {
      const cause = `At ${point.label} the memories are not those on which the lot was tested`;
      throw new StudyError("question", `${cause}, so its failures have no place. Fit a fault model to it instead.`);
    }
    if (isTooLarge(point.device)) {
      throw new StudyError("question", `At ${point.label} the device has more spares than a model may have.`);
    }
  }
  const isWeakLater = secondFaults && drawsWeakCells(secondFaults.values);
  return points.map((point) => ({
    ...point,
    hasWeakCells: isWeakLater || (lot ? lot.hasWeakCells : drawsWeakCells(point.faults.values)),
  }));
}

function checkWeakShare(field: string, specs: readonly FaultSpec[]): void {
  if (!specs.some(({ values }) => values.weak) || specs.some(({ values }) => values.lone)) return;
  throw new StudyError(field, '"weak" is a share of the lone cells, and there are none. Add a rate, as in lone=1e-6.');
}

/** Why an algorithm cannot run at a point. */
export function refusalAt({ device, hasWeakCells, secondFaults }: Point, { name }: Entrant): string | undefined {
  const refusal = refusalOf(name, device);
  if (refusal) return refusal;
  const { accepts } = algorithmNamed(name);
  if (secondFaults && !accepts.includes("earlier-repairs")) {
    return `${refusalSentence(name, "earlier-repairs", "the study has a second insertion")} Use exact.`;
  }
  if (!hasWeakCells || accepts.includes("weak-cells")) return undefined;
  return `${refusalSentence(name, "weak-cells", "some failing cells are weak")} Use exact.`;
}

/** The bits that an on-chip algorithm holds at a point where it can run; null for any other algorithm. */
export function storageAt({ device }: Point, { name, options }: Entrant): number | null {
  const algorithm = algorithmNamed(name);
  return algorithm.storage?.(device, resolveOptions(algorithm.options, options)) ?? null;
}

function isTooLarge({ spares }: Device): boolean {
  let [copies, cost] = [0, 0];
  for (const spare of spares) {
    const { width, height } = stackSize(spare);
    if (Math.max(width, height) > LIMITS.side || spare.count > LIMITS.count) return true;
    copies += spare.count;
    cost += spare.count * spare.cost;
  }
  return copies > LIMITS.copies || cost > LIMITS.totalCost;
}
