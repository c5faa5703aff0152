import { WHOLE } from "../../../../faults/die.ts";
import type { Device, Rectangle } from "../../../../model/device.ts";
import type { Repair } from "../../../../repair/result.ts";
import { editDie } from "../../../lots/store.ts";
import { blockAt, showBlocks } from "../../../shared/cells/blocks.ts";
import { atLeast, type Box, boxOf, type Camera, cellAt, contains, type Pixel } from "../../../shared/cells/camera.ts";
import type { Gesture, Pointer, Tool, View } from "../../../shared/cells/layer.ts";
import type { Failures } from "../../../shared/failures.ts";
import { type Failure, siteFor, withFailures, withoutFailures, withSpare } from "../die/edits.ts";
import type { Wish } from "./offers.ts";
import { areasOfRepair, type Plan } from "./plan.ts";
import { failuresAt } from "./within.ts";

/** What a drag in progress would do, for the map to draw. */
export interface Sketch {
  boxes: Box[];
}

/** Pixels between the failures of a stroke, and across the eraser. */
const [STROKE_STEP, ERASER] = [4, 10];

function liesIn(plan: Plan, areas: readonly Rectangle[], { block, row, col }: Failure): boolean {
  const home = plan.named.get(block);
  if (!home) return false;
  const [y, x] = [home.row + row, home.col + col];
  return areas.some(
    (area) => y >= area.row && y < area.row + area.height && x >= area.col && x < area.col + area.width,
  );
}

/** Whether the pointer is on any of a copy's areas, however thin. */
export function pointsAt(camera: Camera, pointer: Pixel, areas: readonly Rectangle[]): boolean {
  return areas.some((area) => contains(atLeast(5, boxOf(camera, area)), pointer));
}

/** The number of the memory under the pointer, or -1. */
export function bankAt({ blocks }: Plan, camera: Camera, pointer: Pixel): number {
  return blocks.findIndex((block) => block.kind === "Memory" && contains(boxOf(camera, block), pointer));
}

/** Goes by blocks as they are drawn, so that a thickened spare can be hit. */
export function cellFinder(plan: Plan, view: View): (at: Pixel) => Failure | undefined {
  const shown = showBlocks(plan.drawn, view);
  return (at) => {
    const hit = blockAt(shown, at);
    if (!hit) return undefined;
    const { block, box } = hit;
    const along = (share: number, cells: number): number => Math.max(0, Math.min(cells - 1, Math.floor(share * cells)));
    const [down, across] = [(at.y - box.y) / box.height, (at.x - box.x) / box.width];
    return { block: block.name, row: along(down, block.height), col: along(across, block.width) };
  };
}

function crosshair(sketch: Sketch, press: (pointer: Pointer, view: View) => Required<Gesture>): Tool {
  return {
    cursor: () => "crosshair",
    press(pointer, view) {
      const { move, end } = press(pointer, view);
      return {
        move,
        end(outcome) {
          sketch.boxes = [];
          if (outcome !== "cancel") end(outcome);
        },
      };
    },
  };
}

export function addTool(plan: Plan, sketch: Sketch): Tool {
  return crosshair(sketch, (start, view) => {
    const find = cellFinder(plan, view);
    const line = start.shiftKey ? { col: WHOLE } : start.altKey ? { row: WHOLE } : {};
    const added: Failure[] = [];
    let last: Pixel = start;
    const mark = (at: Pixel): void => {
      const cell = find(at);
      if (!cell) return;
      added.push({ ...cell, ...line });
      sketch.boxes.push(atLeast(4, { ...at, width: 0, height: 0 }));
    };
    mark(start);
    return {
      move(to) {
        const steps = Math.floor(Math.hypot(to.x - last.x, to.y - last.y) / STROKE_STEP);
        for (let step = 1; step <= steps; step++) {
          mark({ x: last.x + ((to.x - last.x) * step) / steps, y: last.y + ((to.y - last.y) * step) / steps });
        }
        if (steps > 0) last = to;
      },
      end: () => editDie((die) => withFailures(die, added)),
    };
  });
}

export function clearTool(plan: Plan, sketch: Sketch): Tool {
  return crosshair(sketch, (start, { camera }) => {
    const { width, height } = camera.cell;
    // Close up, a click means one cell and not its neighbours.
    let box = atLeast(Math.min(width, height) >= ERASER / 2 ? 0.01 : ERASER, { ...start, width: 0, height: 0 });
    return {
      move({ x, y }) {
        const corner = { x: Math.min(x, start.x), y: Math.min(y, start.y) };
        box = { ...corner, width: Math.abs(x - start.x), height: Math.abs(y - start.y) };
        sketch.boxes = [box];
      },
      end() {
        const [corner, size] = [cellAt(camera, box), { width: box.width / width, height: box.height / height }];
        const areas = new Map<string, Rectangle>();
        for (const block of plan.blocks) {
          const [row, col] = [corner.row - block.row, corner.col - block.col];
          const overlaps = row < block.height && col < block.width && row + size.height > 0 && col + size.width > 0;
          if (overlaps) areas.set(block.name, { row, col, ...size });
        }
        editDie((die) => withoutFailures(die, areas));
      },
    };
  });
}

/** A click on a tile zooms to its bank, and a drag pans. */
export function tileTool(plan: Plan, zoomTo: (bank: Rectangle) => void): Tool {
  return {
    press: (pointer, view) => ({
      end(outcome) {
        const bank = plan.blocks[bankAt(plan, view.camera, pointer)];
        if (bank && outcome === "click") zoomTo(bank);
      },
    }),
  };
}

/** A click places a copy of the spare, or lifts the copy of it that is there. A failure still to cover comes first. */
export function placeTool(
  device: Device,
  plan: Plan,
  failures: Failures,
  repairs: readonly Repair[],
  wishIn: (bank: number) => Wish,
): Tool {
  const click = (pointer: Pointer, view: View): readonly Repair[] | undefined => {
    const isHit = (repair: Repair): boolean => pointsAt(view.camera, pointer, areasOfRepair(plan, repair));
    const aimedAt = [failures.fails, failures.weak].flatMap((cells) =>
      cells ? failuresAt(plan, cells, view.camera, pointer).map(({ failure }) => failure) : [],
    );
    const covered = [...plan.fixed, ...repairs].flatMap((repair) => areasOfRepair(plan, repair));
    const bare = aimedAt.find((failure) => !liesIn(plan, covered, failure));
    const bankNamed = (name?: string): number => device.memories.findIndex((each) => each.name === name);
    const lifted = repairs.find((repair) => isHit(repair) && repair.spare === wishIn(bankNamed(repair.memory)).spare);
    if (lifted && !bare) return repairs.filter((repair) => repair !== lifted);
    const cell = bare ?? aimedAt.at(0) ?? cellFinder(plan, view)(pointer);
    const memory = bankNamed(cell?.block);
    const wish = wishIn(memory);
    const spare = device.spares.findIndex(({ name }) => name === wish.spare);
    const shape = wish.shape === undefined ? undefined : plan.shapes.get(wish.shape);
    if (!cell || memory < 0 || spare < 0) return undefined;
    const site = siteFor(device, spare, { memory, x: cell.col, y: cell.row }, !pointer.altKey, shape);
    return withSpare(device, failures, repairs, spare, site, shape);
  };
  return {
    cursor: () => "crosshair",
    press: (pointer, view) => ({
      end(outcome) {
        const byHand = outcome === "click" && click(pointer, view);
        if (byHand) editDie((die) => ({ ...die, byHand }));
      },
    }),
  };
}
