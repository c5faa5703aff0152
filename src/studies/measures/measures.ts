import type { Measure } from "./measure.ts";
import { type UsageFigures, usage } from "./usage.ts";

/** The fields that the measures add to each result. */
export type Measured = UsageFigures;

export const MEASURES: readonly Measure<Partial<Measured>>[] = [usage];
