import { cellAt, RULER, stepFor } from "./camera.ts";
import type { Frame } from "./layer.ts";

const SMALLEST_GRID_CELL = 7;

/** Each multiple of `step` in sight, from 0 up, with its offset in pixels. */
function ticks(start: number, cellSide: number, length: number, step: number): [cell: number, offset: number][] {
  const first = Math.max(0, Math.floor(start / step));
  const count = Math.max(0, Math.ceil((start + length / cellSide) / step) - first);
  return Array.from({ length: count }, (_, index) => {
    const cell = (first + index) * step;
    return [cell, Math.round((cell - start) * cellSide)];
  });
}

/** Lines between the cells, once they are large enough to tell apart. */
export function cellGrid({ context, camera: { row, col, cell }, viewport, colour }: Frame): void {
  context.fillStyle = colour("--text");
  context.globalAlpha = 0.09;
  if (cell.width >= SMALLEST_GRID_CELL) {
    for (const [, x] of ticks(col, cell.width, viewport.width, 1)) context.fillRect(x, 0, 1, viewport.height);
  }
  if (cell.height >= SMALLEST_GRID_CELL) {
    for (const [, y] of ticks(row, cell.height, viewport.height, 1)) context.fillRect(0, y, viewport.width, 1);
  }
}

function ruler(frame: Frame, axis: "col" | "row"): void {
  const { context, camera, viewport, colour, pointer } = frame;
  const across = axis === "col";
  const side = across ? "width" : "height";
  const [length, depth, cellSide] = [viewport[side], across ? RULER.top : RULER.left, camera.cell[side]];
  const bar = (token: string, along: number, long: number, deep: number, from = depth - deep): void => {
    context.fillStyle = colour(token);
    if (across) context.fillRect(along, from, long, deep);
    else context.fillRect(from, along, deep, long);
  };
  bar("--surface", 0, length, depth);
  bar("--border", 0, length, 1);
  const widest = context.measureText(String(Math.ceil(camera[axis] + length / cellSide))).width;
  const step = stepFor(widest + 24, cellSide);
  for (const [cell, offset] of ticks(camera[axis], cellSide, length, Math.max(1, step / 4))) {
    bar("--border-strong", offset, 1, cell % step === 0 ? depth - 6 : 4);
    // Part of a number would read as another number.
    const isWhole =
      offset + 4 >= (across ? RULER.left : RULER.top) && offset + 4 + context.measureText(String(cell)).width <= length;
    if (cell % step !== 0 || !isWhole) continue;
    context.save();
    context.fillStyle = colour("--text-muted");
    context.textAlign = across ? "left" : "right";
    if (!across) context.rotate(-Math.PI / 2);
    context.fillText(String(cell), across ? offset + 4 : -offset - 4, 14);
    context.restore();
  }
  if (!pointer) return;
  const under = Math.floor(cellAt(camera, pointer)[axis]);
  bar("--accent", Math.round((under - camera[axis]) * cellSide), Math.max(1, cellSide), cellSide > 2 ? 3 : depth);
}

/** Columns along the top and rows down the side, at powers of two because addresses are binary. */
export function rulers(frame: Frame): void {
  const { context, colour } = frame;
  context.font = `10px ${frame.fontFamily}`;
  ruler(frame, "col");
  ruler(frame, "row");
  context.fillStyle = colour("--surface");
  context.fillRect(0, 0, RULER.left - 1, RULER.top - 1);
}
