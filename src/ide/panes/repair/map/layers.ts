import { amount } from "../../../../base/figures.ts";
import type { FailMap } from "../../../../faults/die.ts";
import type { Rectangle } from "../../../../model/device.ts";
import type { Repair, Swap, Uncovered } from "../../../../repair/result.ts";
import { showBlocks } from "../../../shared/cells/blocks.ts";
import { atLeast, boxOf, clip } from "../../../shared/cells/camera.ts";
import { drawBlocks, drawTies, paintBox } from "../../../shared/cells/draw-blocks.ts";
import type { Frame, Layer, View } from "../../../shared/cells/layer.ts";
import { still } from "../../../shared/cells/still.ts";
import { type Bins, binFailures } from "./bins.ts";
import { areaOfFailure, areasOfRepair, areasOfSwap, failMapOfCells, joinedCopies, type Plan } from "./plan.ts";
import { namesAreOnTop } from "./tiles.ts";
import { areaUnder, failuresWithin } from "./within.ts";

/** With more failures than this in sight, they are drawn finer. */
const CROWD = 5000;
const HATCH_PITCH = 7;
/** From one die to the most; it reads on both themes. */
const HEAT = { cool: [250, 190, 60], hot: [200, 20, 90] };

/** Blocks are the backdrop here: faded, and with spares in grey, so that no spare is taken for a repair. */
export function blocksLayer({ drawn }: Plan): Layer {
  const unnamed = drawn.map((block) => (block.kind === "Memory" ? { ...block, name: "" } : block));
  return still((frame) => {
    const colour = (token: string): string => frame.colour(token === "--redundancy" ? "--placement" : token);
    drawBlocks({ ...frame, colour }, showBlocks(namesAreOnTop(frame) ? unnamed : drawn, frame));
    paintBox(frame, { x: 0, y: 0, ...frame.viewport }, "--surface-sunken", 0.45, 0);
  });
}

export function repairsLayer(plan: Plan, repairs: readonly Repair[], token: string, rim = 2): Layer {
  const areas = repairs.flatMap((repair) => areasOfRepair(plan, repair));
  const outlines = outlinesLayer(areas, token, rim);
  const joined = joinedCopies(plan, repairs);
  return (frame) => {
    for (const copy of joined) drawTies(frame, copy.areas, token);
    outlines(frame);
  };
}

/** Hatched, so that they differ from new repairs by more than their colour. */
export function earlierLayer(plan: Plan, copies: readonly Repair[]): Layer {
  const outlines = repairsLayer(plan, copies, "--limit");
  const areas = copies.flatMap((copy) => areasOfRepair(plan, copy));
  return still((frame) => {
    const { context, camera, viewport } = frame;
    outlines(frame);
    context.beginPath();
    for (const area of areas) {
      const box = clip(atLeast(5, boxOf(camera, area)), viewport);
      if (box) context.rect(box.x, box.y, box.width, box.height);
    }
    context.save();
    context.clip();
    context.beginPath();
    for (let x = 0; x < viewport.width + viewport.height; x += HATCH_PITCH) {
      context.moveTo(x, 0);
      context.lineTo(x - viewport.height, viewport.height);
    }
    Object.assign(context, { strokeStyle: frame.colour("--limit"), lineWidth: 1 });
    context.stroke();
    context.restore();
  });
}

export function swapsLayer(plan: Plan, swaps: readonly Swap[]): Layer {
  const areas = swaps.flatMap((swap) => areasOfSwap(plan, swap));
  return outlinesLayer(areas, "--warning", 2);
}

function outlinesLayer(areas: readonly Rectangle[], token: string, rim: number): Layer {
  return (frame) => {
    for (const area of areas) {
      // The outline lies outside the cells, where a whole failing line cannot hide it.
      const { x, y, width, height } = atLeast(1, boxOf(frame.camera, area));
      paintBox(frame, { x: x - rim, y: y - rim, width: width + 2 * rim, height: height + 2 * rim }, token, 0.3);
    }
  };
}

function heatOf(share: number): number[] {
  return HEAT.cool.map((cool, channel) => cool + share * (HEAT.hot[channel] - cool));
}

function pictureOf({ width, height, counts, most }: Bins): OffscreenCanvas {
  const image = new ImageData(width, height);
  const colours = Array.from({ length: 33 }, (_, step) => [...heatOf(step / 32), 255]);
  const [ramp, pixels] = [Uint8ClampedArray.from(colours.flat()), image.data].map(
    ({ buffer }) => new Uint32Array(buffer),
  );
  const scale = most > 1 ? 32 / Math.log(most) : 0;
  for (let bin = 0; bin < counts.length; bin++) {
    if (counts[bin] > 0) pixels[bin] = ramp[Math.round(Math.log(counts[bin]) * scale)];
  }
  const picture = new OffscreenCanvas(width, height);
  picture.getContext("2d")?.putImageData(image, 0, 0);
  return picture;
}

/** Bins only when the view has changed, because every move of the pointer redraws. */
function binned(plan: Plan, dies: readonly FailMap[], pixels: number, token?: string): (frame: Frame) => Bins {
  let last: (View & { bins: Bins; picture: OffscreenCanvas }) | undefined;
  return (frame) => {
    const { context, camera, viewport } = frame;
    if (last?.camera !== camera || last.viewport !== viewport) {
      const bins = binFailures(plan.blocks, dies, frame, pixels);
      last = { camera, viewport, bins, picture: pictureOf(bins) };
    }
    const { bins, picture } = last;
    const tint = token && picture.getContext("2d");
    if (tint) {
      Object.assign(tint, { globalCompositeOperation: "source-in", fillStyle: frame.colour(token) });
      tint.fillRect(0, 0, bins.width, bins.height);
    }
    const { x, y, width, height } = boxOf(camera, bins.area);
    context.imageSmoothingEnabled = false;
    context.drawImage(picture, x, y, width, height);
    return bins;
  };
}

export function failuresLayer(plan: Plan, fails: FailMap, token: string): Layer {
  const crowd = binned(plan, [fails], 1.5, token);
  let last: (View & { inSight: number[] }) | undefined;
  return (frame) => {
    const { camera, viewport } = frame;
    if (last?.camera !== camera || last.viewport !== viewport) {
      last = {
        camera,
        viewport,
        inSight: failuresWithin(plan, fails, areaUnder(camera, { x: 0, y: 0, ...viewport }), CROWD),
      };
    }
    if (last.inSight.length > CROWD) return void crowd(frame);
    for (const at of last.inSight) {
      const area = areaOfFailure(plan, fails, at);
      paintBox(frame, atLeast(area.width * area.height > 1 ? 2 : 4, boxOf(frame.camera, area)), token, 1, 0);
    }
  };
}

/** Every crossing of two spent lines. Those that fail are drawn over afterwards. */
export function uncoveredLayer(plan: Plan, { memory, rows, cols }: Uncovered): Layer {
  const nodes = rows.flatMap((row) => cols.map((col) => ({ memory, row, col })));
  return failuresLayer(plan, failMapOfCells(plan, nodes), "--warning");
}

/** How many dies fail at each place, on a logarithmic scale whose key is drawn in the corner. */
export function heatLayer(plan: Plan, dies: readonly FailMap[]): Layer {
  const draw = binned(plan, dies, 4);
  return (frame) => {
    const { most } = draw(frame);
    if (most === 0) return;
    const { context, viewport } = frame;
    const [x, y] = [viewport.width - 176, viewport.height - 30];
    paintBox(frame, { x, y, width: 170, height: 24 }, "--surface-raised", 1, 0);
    const ramp = context.createLinearGradient(x + 20, 0, x + 84, 0);
    for (const share of [0, 1]) ramp.addColorStop(share, `rgb(${heatOf(most > 1 ? share : 0).join()})`);
    context.fillStyle = ramp;
    context.fillRect(x + 20, y + 8, 64, 8);
    Object.assign(context, { fillStyle: frame.colour("--text"), font: `11px ${frame.fontFamily}` });
    context.fillText("1", x + 8, y + 16);
    context.fillText(amount(most, "die"), x + 90, y + 16);
  };
}

export function ringsLayer(plan: Plan, fails: FailMap): Layer {
  return ({ context, camera, viewport, colour }) => {
    Object.assign(context, { strokeStyle: colour("--text"), lineWidth: 1.5 });
    context.beginPath();
    for (let at = 0; at < fails.length; at += 3) {
      const box = clip(atLeast(4, boxOf(camera, areaOfFailure(plan, fails, at))), viewport);
      if (box) context.roundRect(box.x - 5, box.y - 5, box.width + 10, box.height + 10, 7);
    }
    context.stroke();
  };
}
