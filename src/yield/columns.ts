import type { Column, Shown } from "./column.ts";
import type { Estimate } from "./intervals.ts";
import { MEASURES } from "./measures/measures.ts";
import type { Report, StudyResult } from "./report.ts";
import { differencesIn, scaled, yieldSpan } from "./spans.ts";
import { labelOf, referenceOf, type Study } from "./study.ts";

/** Every column of a report, in the CSV's order, on which users' scripts depend. */
export function columnsOf(study: Study, report: Report): Column[] {
  const { points, results } = report;
  const { versusFirstPoint, versusReference } = differencesIn(study, report);
  const isCompared = results.some((result) => result.versusReference);
  const isOfHolds = study.question.kind === "hold-sweep";
  const [hasBudgets, hasChanges] = [points.some(({ counts }) => counts), points.some(({ change }) => change)];
  return [
    { name: "point", of: ({ point }) => points[point].label },
    ...Object.keys(points[0].at).map((at): Column => ({ name: `at_${at}`, of: ({ point }) => points[point].at[at] })),
    plain("algorithm"),
    plain("dies"),
    plain("yield", {
      title: study.secondInsertion ? "Final yield" : "Yield",
      terminal: { title: study.secondInsertion ? "After second insertion" : "After repair" },
      unit: "%",
      reading: yieldSpan,
      curve: "yield",
      yields: 20,
      pane: 20,
    }),
    plain("low"),
    plain("high"),
    ...estimate("before", "before", { title: "Before repair", unit: "%", curve: "backdrop", yields: 10, pane: 40 }),
    plain("good"),
    plain("repaired"),
    plain("unrepairable"),
    plain("unsolved", { title: "Unsolved dies", terminal: { title: "Unsolved" }, decimals: 0, yields: 110, pane: 140 }),
    {
      name: "repair_rate",
      of: ({ repairRate }) => repairRate,
      shown: {
        title: "Repair rate, of dies that exact repairs",
        terminal: { title: "Repair rate" },
        unit: "%",
        yields: isCompared && 60,
        pane: 80,
      },
    },
    {
      name: "storage_bits",
      of: ({ storageBits }) => storageBits,
      shown: {
        title: "Storage",
        terminal: { title: "Storage, bits" },
        unit: "bits",
        decimals: 0,
        yields: 70,
        pane: 110,
      },
    },
    ...estimate("versus_reference", "versusReference", {
      title: `Against ${labelOf(study.algorithms[referenceOf(study)])}`,
      unit: "points",
      reading: versusReference,
      pane: 70,
    }),
    ...estimate("versus_first_point", "versusFirstPoint", {
      title: "Change in yield",
      terminal: { title: "Change" },
      unit: "points",
      reading: versusFirstPoint,
      yields: (hasChanges || isOfHolds) && 50,
      pane: hasChanges ? 10 : isOfHolds && 22,
    }),
    {
      name: "spare_area",
      of: ({ point }) => points[point].spareArea,
      shown: { title: "Spare area", unit: "%", decimals: 3, costs: hasBudgets && 30, pane: 170 },
    },
    {
      name: "good_dies_per_wafer",
      of: ({ goodDiesPerWafer }) => goodDiesPerWafer,
      shown: {
        title: "Good dies per wafer",
        decimals: 1,
        reading: (result) => scaled(yieldSpan(result), points[result.point].diesPerWafer),
        costs: hasBudgets && 40,
        pane: 160,
      },
    },
    ...MEASURES.flatMap(({ columns = [] }) => columns),
    ...MEASURES.flatMap(({ columnsIn }) => columnsIn?.(report) ?? []),
    {
      name: "seconds_per_die",
      of: ({ secondsPerDie }) => secondsPerDie,
      shown: { title: "Time per die", unit: "µs", decimals: 1, costs: 60, pane: 150 },
    },
    { name: "out_of_steps", of: ({ outOfSteps }) => outOfSteps },
    plain("undecided"),
    ...estimate("at_best", "atBest"),
    ...MEASURES.flatMap(({ lastColumnsIn }) => lastColumnsIn?.(report) ?? []),
  ];
}

type KeyOf<Value> = keyof { [Key in keyof StudyResult as StudyResult[Key] extends Value ? Key : never]: Value };

function plain(name: KeyOf<string | number>, shown?: Shown): Column {
  return { name, of: (result) => result[name], shown };
}

function estimate(name: string, key: KeyOf<Estimate | null>, shown?: Shown): Column[] {
  return [
    { name, of: (result) => result[key]?.value, shown: shown && { reading: (result) => result[key], ...shown } },
    { name: `${name}_low`, of: (result) => result[key]?.low },
    { name: `${name}_high`, of: (result) => result[key]?.high },
  ];
}
