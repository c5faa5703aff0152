import { figure } from "../../base/figures.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { Size } from "../../model/device.ts";
import type { Ecc } from "../../model/ecc.ts";
import { LIMITS } from "../../model/limits.ts";
import { INDEX, parametersOf, type Values } from "../parameters.ts";
import { type Problems, quote } from "../problems.ts";
import type { FoundModule } from "../scope.ts";
import type { ShapeEntry } from "../shape-list.ts";
import { type Body, type Declaration, findProperty, type Module } from "../syntax.ts";
import { readEcc } from "./ecc.ts";
import { type Element, Elements, placeOf } from "./elements.ts";
import { type Ends, readEnds } from "./ends.ts";
import { checkParameters, readSettings, readsIndex, readValues } from "./parameters.ts";
import { readEdgeShapes, readShapes } from "./shapes.ts";
import { readSpareList, type SpareList } from "./spare-lists.ts";
import { type Reading, readInteger, refuse, textOf } from "./values.ts";
import { checkViews } from "./views.ts";

interface Origin {
  row?: number;
  col?: number;
}

export interface BlockValues extends Size, Origin {
  name: string;
  count: number;
  cost: number;
  shapes: ShapeEntry[];
  ecc?: Ecc;
  /** Equal for blocks of the same size and shapes. */
  design: string;
}

export interface Instance extends Origin {
  /** One for each copy where they differ by `index`, or else one for all. */
  definitions: Definition[];
  count: number;
}

/**
 * A module, or a file's top level, read once for each set of values, however many copies have it.
 * The maps lack elements with a fault.
 */
export interface Definition {
  elements: Elements;
  values: Values;
  blocks: Map<Element, BlockValues>;
  instances: Map<Element, Instance>;
  ends: Map<Element, Ends>;
  /** How many shapes each placement allows between its first source and its first target. */
  shapeCounts: Map<Element, number>;
  limits: Map<Element, { members: SpareList; max: number }>;
  fuses: Map<Element, { members: SpareList; at?: number; slots?: number }>;
  overrides: Map<Element, SpareList>;
  /** How deep instances nest inside it. */
  depth: number;
}

/** What all definitions of one body share. */
interface Outline {
  elements: Elements;
  readsIndex: boolean;
  /** Characters in its declarations. */
  length: number;
  byValues: Map<string, Definition>;
}

/** Each suggestion reads every module's name. */
const MAX_SUGGESTIONS = 25;

function readOrigin(reading: Reading, element: Element): Origin {
  const [row, col] = ["origin_row", "origin_col"].map((key) => readInteger(reading, element, key, LIMITS.origin));
  return { row, col };
}

function readBlock(reading: Reading, element: Element): BlockValues | undefined {
  const read = (key: string, max: number): number | undefined => readInteger(reading, element, key, max);
  const { row, col } = readOrigin(reading, element);
  const [width, height] = [read("width", LIMITS.side), read("height", LIMITS.side)];
  const [count, cost = 1] =
    element.kind === "Memory" ? [1] : [read("count", LIMITS.count), read("cost", LIMITS.totalCost)];
  if (!width || !height || !count) return undefined;
  const [shapes, ecc] = [readShapes(reading, element, { width, height }), readEcc(reading, element, width)];
  if (!shapes) return undefined;
  const design = `${width}x${height} ${shapes.map((shape) => shape.name)}`;
  return { name: element.name, row, col, width, height, count, cost, shapes, ecc, design };
}

/** Reads bodies, and the modules that they use. */
export class Definitions {
  private readonly modules: ReadonlyMap<string, FoundModule>;
  private readonly problems: Problems;
  private readonly isWhole: boolean;
  private readonly outlines = new Map<Body, Outline>();
  private readonly parameters = new Map<Body, ReadonlyMap<string, Declaration>>();
  private readonly used = new Set<Module>();
  private suggestions = 0;
  private variedLength = 0;

  /** Unless every file was read `isWhole`, a module that seems to be lacking may lie in the part that was not. */
  constructor(modules: ReadonlyMap<string, FoundModule>, isWhole: boolean, problems: Problems) {
    this.modules = modules;
    this.isWhole = isWhole;
    this.problems = problems;
  }

  /** Whether reading stopped at a limit, which is reported. */
  get isCutShort(): boolean {
    return this.variedLength > LIMITS.variedLength;
  }

  /** Whether a body read so far has any. */
  get hasParameters(): boolean {
    return [...this.outlines.values()].some(({ elements }) => elements.ofKind("Parameter").length > 0);
  }

  /** Whether a body read so far has an instance of the module. */
  isUsed(module: Module): boolean {
    return this.used.has(module);
  }

  /** `chain` holds the modules that are being read, outermost first. */
  read(body: Body, file: string | undefined, chain: readonly Module[], given: Values = new Map()): Definition {
    const { elements, byValues } = this.outlineOf(body, file);
    const key = keyOf(given);
    const known = byValues.get(key);
    if (known) return known;
    const problems = this.problems;
    const values = readValues(problems, body, elements, given);
    const reading = { problems, values };
    const definition: Definition = {
      elements,
      values,
      blocks: new Map(),
      instances: new Map(),
      ends: new Map(),
      shapeCounts: new Map(),
      limits: new Map(),
      fuses: new Map(),
      overrides: new Map(),
      depth: 0,
    };
    for (const element of elements.ofKind("Memory", "Redundancy")) {
      const block = readBlock(reading, element);
      if (block) definition.blocks.set(element, block);
    }
    for (const element of elements.ofKind("Instance")) {
      const instance = this.readInstance(reading, element, chain);
      if (!instance) continue;
      definition.instances.set(element, instance);
      definition.depth = Math.max(definition.depth, instance.definitions[0].depth + 1);
    }
    for (const element of elements.ofKind("Placement", "Constraint")) {
      const ends = readEnds(problems, definition, element);
      if (!this.spend((ends.source?.steps ?? 0) + (ends.target?.steps ?? 0), element)) break;
      definition.ends.set(element, ends);
      const [spare, memory] = [ends.source, ends.target].map((end) => end?.within.blocks.get(end.element));
      if (element.kind !== "Placement" || !spare || !memory) continue;
      definition.shapeCounts.set(element, readEdgeShapes(reading, element, spare, memory).length);
    }
    const listOf = (element: Element, key: "of" | "overrides"): SpareList | undefined =>
      readSpareList(reading, definition, element, key, ({ steps }) => this.spend(steps, element));
    for (const element of elements.ofKind("Redundancy")) {
      if (this.isCutShort) break;
      const overridden = listOf(element, "overrides");
      if (overridden) definition.overrides.set(element, overridden);
    }
    for (const element of elements.ofKind("Limit")) {
      if (this.isCutShort) break;
      const max = readInteger(reading, element, "max", LIMITS.copies);
      const members = listOf(element, "of");
      if (members && max !== undefined) definition.limits.set(element, { members, max });
    }
    for (const element of elements.ofKind("Fuses")) {
      if (this.isCutShort) break;
      const at = readInteger(reading, element, "at", LIMITS.fuseImage);
      const slots = readInteger(reading, element, "slots", LIMITS.copies);
      const members = listOf(element, "of");
      const isRead = Object.entries({ at, slots }).every(
        ([key, value]) => value !== undefined || !element.properties.has(key),
      );
      if (members && isRead) definition.fuses.set(element, { members, at, slots });
    }
    byValues.set(key, definition);
    return definition;
  }

  private outlineOf(body: Body, file: string | undefined): Outline {
    const known = this.outlines.get(body);
    if (known) return known;
    const elements = new Elements(body, file, this.problems, (instance) => this.parametersFor(instance));
    checkParameters(this.problems, body, elements);
    checkViews(this.problems, elements, body.views, file);
    const length = body.declarations.reduce((sum, { range }) => sum + range.to - range.from, 0);
    const outline = { elements, readsIndex: "keyword" in body && readsIndex(body), length, byValues: new Map() };
    this.outlines.set(body, outline);
    return outline;
  }

  private parametersFor(instance: Declaration): ReadonlyMap<string, Declaration> | undefined {
    const name = findProperty(instance, "module")?.value?.text.trim();
    if (name === undefined) return new Map();
    const module = this.modules.get(name)?.module;
    if (!module) return undefined;
    if (!this.parameters.has(module)) this.parameters.set(module, parametersOf(module));
    return this.parameters.get(module);
  }

  /** Counts the work on copies that differ, and says whether it may go on. */
  private spend(length: number, element: Element): boolean {
    if (this.isCutShort) return false;
    this.variedLength += length;
    if (!this.isCutShort) return true;
    const message = `With ${quote(element.name)}, the copies that differ by parameters or index come to more than ${figure(LIMITS.variedLength)} characters. Use fewer, or make them alike`;
    this.problems.report("limit-exceeded", message, placeOf(element));
    return false;
  }

  private readInstance(reading: Reading, element: Element, chain: readonly Module[]): Instance | undefined {
    const origin = readOrigin(reading, element);
    const count = readInteger(reading, element, "count", LIMITS.instances);
    const settings = readSettings(reading, element);
    const found = this.moduleOf(element, chain);
    if (!found) return undefined;
    const { module, file } = found;
    const tooDeep = (): undefined =>
      refuse(
        this.problems,
        "limit-exceeded",
        `Instances may nest at most ${LIMITS.nesting} deep`,
        placeOf(element, "module"),
      );
    if (chain.length >= LIMITS.nesting) return tooDeep();

    this.used.add(module);
    const { elements, readsIndex, length, byValues } = this.outlineOf(module, file);
    const givenTo = (index: number): Values => (readsIndex ? new Map([...settings, [INDEX, index]]) : settings);
    // Where there are too many blocks whatever their values, one copy is enough to count them by.
    const differ = readsIndex && count && count * elements.ofKind("Memory", "Redundancy").length <= LIMITS.blocks;
    const variants = differ ? count : 1;
    // All are paid for before any is read, so that too many are refused at once. A module's first costs nothing.
    const isKnown = byValues.has(keyOf(givenTo(variants - 1)));
    if (!this.spend(isKnown ? variants - 1 : (variants - Number(byValues.size === 0)) * length, element))
      return undefined;
    const definitions: Definition[] = [];
    while (definitions.length < variants && !this.isCutShort) {
      definitions.push(this.read(module, file, [...chain, module], givenTo(definitions.length)));
    }
    if (chain.length + definitions[0].depth >= LIMITS.nesting) return tooDeep();
    return count && !this.isCutShort ? { ...origin, definitions, count } : undefined;
  }

  private moduleOf(element: Element, chain: readonly Module[]): FoundModule | undefined {
    const [name, place] = [textOf(element, "module"), placeOf(element, "module")];
    if (name === undefined) return undefined;
    const found = this.modules.get(name);
    if (!found) {
      if (!this.isWhole) return undefined;
      const guess = this.suggestions++ < MAX_SUGGESTIONS ? didYouMean(name, this.modules.keys()) : undefined;
      const message = `There is no Module called ${quote(name)}. ${guess ?? "Declare it, or import its file"}`;
      return refuse(this.problems, "unknown-name", message, place);
    }
    const { module } = found;
    if (!chain.includes(module)) return found;
    // A module that was never closed has taken in the instances below it.
    if (chain.some(({ close }) => !close)) return undefined;
    const cycle = [...chain.slice(chain.indexOf(module)), module].map((link) => link.name?.text).join(" → ");
    return refuse(this.problems, "module-cycle", `A module cannot hold itself: ${cycle}. Remove one instance`, place);
  }
}

function keyOf(values: Values): string {
  return [...values].join(" ");
}
