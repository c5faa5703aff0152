import { groupBy } from "../base/group-by.ts";
import type { Ecc } from "./ecc.ts";
import type { Condition, Term } from "./expression.ts";

/** The flat, checked device. Elements refer to each other by their index in these lists. */
export interface Device {
  memories: readonly Memory[];
  spares: readonly Spare[];
  placements: readonly Placement[];
  constraints: readonly Constraint[];
  /** Absent where there are none, so that such a device keeps its hash. */
  limits?: readonly Limit[];
  /** In the order declared; absent where there are none. */
  fuses?: readonly FuseBank[];
}

export interface Size {
  width: number;
  height: number;
}

export interface Rectangle extends Size {
  row: number;
  col: number;
}

export interface Block extends Size {
  name: string;
  /** The block's top left corner on the die, as written or as laid out. It has no bearing on repair. */
  originRow: number;
  originCol: number;
}

export interface Memory extends Block {
  ecc?: Ecc;
}

/** A `Redundancy`: `count` identical copies, each of the block's width and height. */
export interface Spare extends Block {
  count: number;
  cost: number;
  /** Where the only copy already sits. */
  placed?: Position;
  /**
   * The spares whose copies from an earlier insertion it takes precedence over, so that it can repair a cell that fails
   * under them. Absent where there are none.
   */
  overrides?: readonly number[];
  /** Its list of shapes as the model has it, where `masks(2)` is one entry. Placements carry the shapes themselves. */
  shapes?: readonly string[];
}

/** A copy's top left corner: `x` is the column and `y` the row, within the memory. */
export interface Position {
  memory: number;
  x: number;
  y: number;
}

/** One of the shapes that the copies of a spare can take. Its size is that of the rectangle round it. */
export interface SpareShape extends Size {
  /** Different for each of a spare's shapes. */
  name: string;
  /**
   * The don't-care bits of the column and the row. A copy's position has 0 in those bits, and it covers the cells whose
   * addresses differ from the position in them alone. So `width` is `x + 1`, and `height` is `y + 1`.
   */
  mask?: { x: number; y: number };
  /**
   * The rectangles of a joined shape, from the copy's position, which none of them need touch. They do not overlap, and
   * the shape's size reaches from that position to their far sides. Such a shape has no mask.
   */
  parts?: readonly Rectangle[];
}

/** An edge gives a placement, all of one name, for each shape that it allows. A spare with shapes is never `placed`. */
export interface Placement {
  name: string;
  spare: number;
  memory: number;
  shape?: SpareShape;
  condition: Condition;
  /** The expression as the user wrote it, without quotes. */
  text: string;
}

export interface Constraint {
  name: string;
  source: number;
  target: number;
  pairs: "all" | "same_index";
  condition: Condition;
  /** The expression as the user wrote it, without quotes, and with the blocks that it names spelt in full. */
  text: string;
  /** The single-copy spares that the expression names. The constraint binds only while they are all placed. */
  named: readonly number[];
}

/** At most `max` copies of the spares in `of` are placed, counting those that the model has placed already. */
export interface Limit {
  name: string;
  /** No spare comes twice. */
  of: readonly number[];
  max: number;
  /**
   * Where there is one, copies are counted apart for each memory and for each value of it, which fits 32 bits. Like a
   * placement, it reads the copy's position as `source`. For `per: memory` it is the number 0.
   */
  per?: Term;
  /** `per` as the user wrote it, without quotes; empty where there is none. */
  text: string;
}

/** A `Fuses`: a word for each copy of each spare in `of`, or `slots` words that the placed copies take in order. */
export interface FuseBank {
  name: string;
  /** No spare comes twice, here or in another bank. */
  of: readonly number[];
  /** The most significant first. */
  fields: readonly FuseField[];
  /** The word that stands for no copy, in 0s and 1s. */
  unused: string;
  /** Its first character in the image. */
  at: number;
  /** Where there are slots, the device has a limit of that many under the same name. */
  slots?: number;
  /** `word` as the user wrote it, without quotes. */
  text: string;
}

/** Bits `high` to `low` of an integer, which reads the copy's position as `source`. */
export interface FuseField {
  value: Term;
  high: number;
  low: number;
  inverted: boolean;
  text: string;
}

export function copiesUnder({ spares }: Device, { of }: Pick<Limit, "of">): number {
  return of.reduce((sum, spare) => sum + spares[spare].count, 0);
}

/** The limits that would be passed if every copy were placed. */
export function bindingLimits(device: Device): Limit[] {
  return (device.limits ?? []).filter((limit) => copiesUnder(device, limit) > limit.max);
}

/** The placements of each edge: one, or one for each shape. */
export function edgesOf(placements: readonly Placement[]): Placement[][] {
  return [...groupBy(placements, ({ name, spare, memory }) => `${name} ${spare} ${memory}`).values()];
}

export function hasShapes({ placements }: Device): boolean {
  return placements.some(({ shape }) => shape);
}

export function stacksDown(copy: Size): boolean {
  return copy.width >= copy.height;
}

/** The size of all of a spare's copies together. */
export function stackSize(spare: Size & { count: number }): Size {
  const { width, height, count } = spare;
  return stacksDown(spare) ? { width, height: height * count } : { width: width * count, height };
}

/** From row 0 and column 0 to the far sides of the rectangles. */
export function sizeAround(rectangles: readonly Rectangle[]): Size {
  return {
    width: rectangles.reduce((most, { col, width }) => Math.max(most, col + width), 0),
    height: rectangles.reduce((most, { row, height }) => Math.max(most, row + height), 0),
  };
}

/** The copy that holds a cell of the spare's stack. */
export function copyAt(spare: Size, row: number, col: number): number {
  return Math.floor(stacksDown(spare) ? row / spare.height : col / spare.width);
}

export type Axis = "x" | "y";
export type LineKind = "row" | "col";
