import type { PlotOptions } from "@observablehq/plot";
import { groupBy } from "../../../../base/group-by.ts";
import { heldAxis } from "../../../../yield/questions/hold-sweep.ts";
import type { PointReport, Report, StudyResult } from "../../../../yield/report.ts";
import type { Reading } from "../../../../yield/spans.ts";
import { faultLabel } from "../../../shared/study/fault-words.ts";
import { type Look, SYMBOLS } from "../../../shared/study/legend.ts";
import { type Figure, intervalOf, spelt } from "../results/figures.ts";

export interface Chart {
  report: Report;
  figure: Figure;
  /** The one to show where a plot has room for only one. */
  algorithm: string;
  caption: string;
}

/** Lays a chart out for a width in pixels. */
export type Layout = (chart: Chart, width: number) => PlotOptions;

export interface Datum extends Reading {
  point: PointReport;
  result: StudyResult;
  /** Shown under the pointer. */
  note: string;
}

export interface Series extends Look {
  data: Datum[];
  dash?: string;
}

/** From the colour-blind-safe palette of Okabe and Ito, less those that fade on white or on black. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = [undefined, "7 4", "2 3", "10 3 2 3", "4 2"];

export const HEIGHT = 340;

export function dataOf({ points, results }: Report, { of, digits }: Figure): Datum[] {
  return results.flatMap((result) => {
    const [reading, point] = [of(result), points[result.point]];
    if (!reading) return [];
    const interval = intervalOf(reading, digits);
    const note = `${result.algorithm}, ${point.label}: ${spelt(reading, digits)}`;
    return { ...reading, point, result, note: interval ? `${note} (${interval})` : note };
  });
}

/** An algorithm keeps its look from one figure to the next. */
export function seriesOf({ report, figure }: Chart): Series[] {
  const order = [...new Set(report.results.map(({ algorithm }) => algorithm))];
  return [...groupBy(dataOf(report, figure), ({ result }) => result.algorithm)].map(([name, data]) => {
    const pick = <T>(looks: T[]): T => looks[order.indexOf(name) % looks.length];
    return { name, data, colour: pick(COLOURS), symbol: pick(SYMBOLS), dash: pick(DASHES) };
  });
}

/** The spare whose held copies an axis counts. */
export function heldOnAxis({ points: [{ hold = {} }] }: Report, name: string): string | undefined {
  return Object.keys(hold).find((spare) => heldAxis(spare) === name);
}

export function axisLabelOf({ report }: Chart, name: string): string {
  const [{ counts, limits = {}, parameters = {} }] = report.points;
  if (Object.hasOwn(limits, name)) return `Limit: ${name}`;
  if (Object.hasOwn(parameters, name)) return `Parameter: ${name}`;
  const held = heldOnAxis(report, name);
  if (held) return `Copies of ${held} held back at sort`;
  return counts ? `Count of ${name}` : faultLabel(name);
}

/** A dot would pass for an estimate where unsolved dies leave only a range. */
export function settled(data: readonly Datum[]): Datum[] {
  return data.filter(({ most }) => most === undefined);
}
