import type { Block, Constraint, Device, Memory, Placement, Spare } from "./device.ts";
import { conjunctsOf } from "./expression.ts";

type Field = keyof (Device & Memory & Spare & Placement & Constraint);
type OfEdge = "spare" | "memory" | "shape" | "condition" | "text" | "source" | "target" | "pairs" | "named";
/** It means nothing to a die without earlier repairs, and those are a feature of the die. */
type OfLaterInsertions = "overrides";
/** A field that is added to the device does not compile until it has a feature, or is listed here as needing none. */
type Plain = "memories" | "spares" | "placements" | keyof Block | "count" | "cost" | OfEdge | OfLaterInsertions;

/** What a device may have beyond memories, spares and placements. Each gives its first use as a clause, if it has one. */
export const DEVICE_FEATURES = {
  constraints: ({ constraints }) => constraints.at(0) && `constraint ${constraints[0].name} restricts its spares`,
  placed({ spares }) {
    const first = spares.find(({ placed }) => placed);
    return first && `${first.name} is already placed`;
  },
  shapes({ spares, placements }) {
    const first = placements.find(({ spare, shape }) => shape && spares[spare].count > 0);
    return first && `${spares[first.spare].name} has several shapes`;
  },
  ecc({ memories }) {
    const first = memories.find(({ ecc }) => ecc);
    return first && `${first.name} has ECC`;
  },
  limits: ({ limits }) => limits?.at(0) && `limit ${limits[0].name} caps how many of its spares are placed`,
  fuses: ({ fuses }) => fuses?.at(0) && `${fuses[0].name} maps its repairs to fuses`,
  "joined-shapes"({ spares, placements }) {
    const first = placements.find(({ spare, shape }) => shape?.parts && spares[spare].count > 0);
    return first && `${spares[first.spare].name} has the joined shape ${first.shape?.name}`;
  },
  expressions({ placements }) {
    const first = placements.find(({ condition }) => conjunctsOf(condition).length > 0);
    return first && `placement ${first.name} has an expression`;
  },
} satisfies Record<Exclude<Field, Plain> | "expressions" | "joined-shapes", (device: Device) => string | undefined>;

export type DeviceFeature = keyof typeof DEVICE_FEATURES;

/** Those of the first release. It never grows: whatever lists it would accept the newcomer unseen. */
export const FIRST_DEVICE_FEATURES: readonly DeviceFeature[] = [
  "constraints",
  "placed",
  "shapes",
  "ecc",
  "expressions",
];

export function refusalSentence(refuser: string, feature: string, use: string): string {
  return `${refuser} does not accept the feature "${feature}": ${use}.`;
}

/** Names the first feature that the device uses and the list lacks; nothing where there is none. */
export function featureRefusal(refuser: string, accepts: readonly string[], device: Device): string | undefined {
  for (const [feature, find] of Object.entries(DEVICE_FEATURES)) {
    const use = !accepts.includes(feature) && find(device);
    if (use) return refusalSentence(refuser, feature, use);
  }
  return undefined;
}
