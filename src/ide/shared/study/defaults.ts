import type { Values } from "../../../base/parameter.ts";
import type { FaultSpec } from "../../../faults/models/model.ts";
import { faultModelNamed, HAZARDS } from "../../../faults/models/models.ts";
import { faultSpec, formatFaults, withValues } from "../../../faults/models/spec.ts";
import type { Device } from "../../../model/device.ts";
import { refusalOf } from "../../../repair/create-solver.ts";
import type { FaultSweep } from "../../../yield/questions/fault-sweep.ts";
import { type SpareGroup, spareGroupsOf } from "../../../yield/spare-groups.ts";
import { STUDY_DEFAULTS, type Study } from "../../../yield/study.ts";
import { stepped } from "./series.ts";

/** About this many defects at each point keep a first run short, whatever the device. */
const DEFECTS = 10_000;
/** Past this many defects a die, whole lines take too long to repair for a first run. */
const MOST_WITH_LINES = 50;

/** Where a sweep of lone cells ends, if the spec has none. */
const USUAL_LONE = 3e-6;

/** The nearest 1, 2 or 5 times a power of ten that is not above the value. */
function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((([5, 2].find((digit) => digit * power <= value) ?? 1) * power).toPrecision(1));
}

/** A load at which the spares begin to run out. Among many memories, the unluckiest runs out sooner. */
function tellingLoad({ memories, spares }: Device): number {
  const copies = spares.reduce((sum, { count, placed }) => sum + (placed ? 0 : count), 0);
  return Math.max(1, Number((copies / 2 / memories.length ** 0.1).toPrecision(1)));
}

/** The defects that a spec puts on a die, or a telling number if it does not count them. */
export function loadIn(device: Device, { values }: FaultSpec): number {
  return Number(values.mean ?? values.count ?? tellingLoad(device));
}

/** Lines fail only in a direction that some spare can mend whole, and are never many. */
export function mendableLines({ memories, spares, placements }: Device, mean: number): Values {
  const usual = roundDown(0.2 * Math.min(1, MOST_WITH_LINES / mean));
  const share = (side: "width" | "height"): number =>
    placements.some(({ spare, memory }) => spares[spare][side] === memories[memory][side]) ? usual : 0;
  return { row: share("width"), column: share("height") };
}

export function defaultStudy(device: Device, model: string): Study {
  const mean = tellingLoad(device);
  const faults = faultSpec("poisson", { mean, ...(mean <= MOST_WITH_LINES ? mendableLines(device, mean) : {}) });
  return {
    ...STUDY_DEFAULTS,
    model,
    faults: formatFaults(faults),
    dies: Math.max(50, Math.min(2000, roundDown(DEFECTS / mean))),
    question: sweepAround(faults),
  };
}

/** A comparison of one algorithm gets a well-known heuristic to run against. */
export function withRival(device: Device, { algorithms }: Study): Study["algorithms"] {
  if (algorithms.length > 1) return algorithms;
  const name = algorithms[0].name === "exact" ? "most-repair" : "exact";
  return refusalOf(name, device) ? algorithms : [...algorithms, { name }];
}

/** Another model, with those of the last one's values that mean the same in it. */
export function switchModel(device: Device, faults: FaultSpec, name: string): FaultSpec {
  const { model, values } = faults;
  const before = faultModelNamed(model).parameters;
  const load = loadIn(device, faults);
  const given = faultModelNamed(name).parameters.map((parameter, at) => {
    const same = before.find(({ name }) => name === parameter.name);
    if (same && (same.summary === parameter.summary || same.kind === "flag")) return [same.name, values[same.name]];
    if (parameter.default !== undefined || !("min" in parameter)) return [parameter.name, parameter.default];
    const guess = at > 0 ? 2 : parameter.kind === "integer" ? Math.round(load) : load;
    return [parameter.name, Math.min(parameter.max, Math.max(parameter.min, guess))];
  });
  return faultSpec(name, Object.fromEntries(given));
}

/** Whether a parameter can make a difference. One that is set always can, so that it can be unset. */
export function applies(device: Device, { model, values }: FaultSpec, name: string): boolean {
  const parameter = faultModelNamed(model).parameters.find((each) => each.name === name);
  if (values[name] !== parameter?.default) return true;
  if (name === "cluster-side") return values.cluster !== 0;
  if (name === "weak") return values.lone !== 0;
  if (name === "scope") return device.memories.length > 1;
  if (name === "spares") return device.spares.length > 0;
  return !HAZARDS.find((hazard) => hazard.name === name)?.refusal(device);
}

export function sweepable({ values }: FaultSpec): string[] {
  return Object.keys(values).filter((name) => typeof values[name] === "number");
}

/** Round values from nothing to three times the present one, less those that the model does not take. */
export function sweepAround(faults: FaultSpec, parameter = sweepable(faults)[0]): FaultSweep {
  const now = Number(faults.values[parameter]);
  const end = 3 * now || (parameter === "lone" ? USUAL_LONE : 1);
  const values = stepped(0, end, roundDown(end / 6)).filter((value) => {
    try {
      return Boolean(withValues(faults, { [parameter]: value }));
    } catch {
      return false;
    }
  });
  return { kind: "fault-sweep", parameter, values: values.length > 0 ? values : [now] };
}

export function freeGroups(device: Device): SpareGroup[] {
  return spareGroupsOf(device).filter(({ fixed }) => !fixed);
}
