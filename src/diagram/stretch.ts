/** Room for open instances. A view places closed ones, so the plane is stretched where they lie. */
import { NODE_SIZE } from "../language/diagram-layout.ts";
import type { Point } from "../language/syntax.ts";
import type { Size } from "../model/device.ts";

export interface Opening {
  /** The corner of the closed instance. */
  at: Point;
  frame: Size;
}

/** Between a block's corner in the view and its corner as drawn. Blocks that were apart stay apart, and in order. */
export interface Stretch {
  drawn(stored: Point): Point;
  stored(drawn: Point): Point;
}

function along(openings: readonly Opening[], axis: "x" | "y"): Record<keyof Stretch, (at: number) => number> {
  const side = axis === "x" ? "width" : "height";
  const reach = NODE_SIZE[side];
  // Instances in one row or column share the room that the largest needs.
  const growths = new Map<number, number>();
  for (const { at, frame } of openings)
    growths.set(at[axis], Math.max(growths.get(at[axis]) ?? 0, frame[side] - reach));
  const drawn = (stored: number): number => {
    let shift = 0;
    for (const [at, growth] of growths) shift += (growth / 2) * Math.max(-1, Math.min(1, (stored - at) / reach));
    return stored + shift;
  };
  const stored = (wanted: number): number => {
    const most = [...growths.values()].reduce((sum, growth) => sum + growth, 0);
    let [low, high] = [wanted - most, wanted + most];
    for (let step = 0; step < 32; step++) {
      const middle = (low + high) / 2;
      if (drawn(middle) < wanted) low = middle;
      else high = middle;
    }
    return Math.round(low);
  };
  return { drawn, stored };
}

export function stretchFor(openings: readonly Opening[]): Stretch {
  const [across, down] = [along(openings, "x"), along(openings, "y")];
  return {
    drawn: ({ x, y }) => ({ x: across.drawn(x), y: down.drawn(y) }),
    stored: ({ x, y }) => ({ x: across.stored(x), y: down.stored(y) }),
  };
}
