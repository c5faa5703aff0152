import { create } from "zustand";
import { addressesIn } from "../../../base/bits.ts";
import { type Piece, type Span, spanHolds } from "../../../model/sets/spans.ts";
import type { CellBlock } from "./blocks.ts";
import { boxOf, clip } from "./camera.ts";
import type { Layer } from "./layer.ts";

export interface ShadedArea {
  memory: string;
  pieces: readonly Piece[];
}

/** A stretch of pixels along one axis, and the share of its cells that are shaded. */
interface Band {
  at: number;
  length: number;
  share: number;
}

const OPACITY = 0.5;
/** Finer stripes would shimmer, so they are drawn as an even tint. */
const FINEST_STRIPE = 2;

/** Where a span lies within `extent` pixels, when address 0 is at `origin` and each takes `scale` pixels. */
export function bandsOf(span: Span, origin: number, scale: number, extent: number): Band[] {
  const from = Math.max(0, Math.round(origin + span.first * scale));
  const to = Math.min(
    extent,
    Math.max(Math.round(origin + (span.last + 1) * scale), Math.round(origin + span.first * scale) + 1),
  );
  if (from >= to) return [];
  const fineStride = Math.min(span.run, span.step - span.run) * scale < FINEST_STRIPE;
  const fineBits = span.mask % 2 ** Math.max(0, Math.ceil(Math.log2(FINEST_STRIPE / scale)));
  const share = (fineStride ? span.run / span.step : 1) / addressesIn(fineBits);
  const coarse = {
    ...span,
    mask: span.mask & ~fineBits,
    match: span.match & ~fineBits,
    run: fineStride ? span.step : span.run,
  };

  const bands: Band[] = [];
  for (let at = from; at < to; at++) {
    const address = Math.min(span.last, Math.max(span.first, Math.floor((at + 0.5 - origin) / scale)));
    if (!spanHolds(coarse, address)) continue;
    const last = bands.at(-1);
    if (last && last.at + last.length === at) last.length++;
    else bands.push({ at, length: 1, share });
  }
  return bands;
}

/** Tints cells of memories. Its work is bounded by the pixels in sight, not by the cells. */
export function shadingLayer(blocks: readonly CellBlock[], areas: readonly ShadedArea[]): Layer {
  const piecesIn = new Map(areas.map(({ memory, pieces }) => [memory, pieces]));
  const shaded = blocks.filter(({ name }) => piecesIn.has(name));
  return ({ context, camera, viewport, colour }) => {
    context.fillStyle = colour("--shading");
    for (const block of shaded) {
      const box = boxOf(camera, block);
      if (!clip(box, viewport)) continue;
      for (const { rows, cols } of piecesIn.get(block.name) ?? []) {
        const across = bandsOf(cols, box.x, camera.cell.width, viewport.width);
        for (const row of bandsOf(rows, box.y, camera.cell.height, viewport.height)) {
          for (const col of across) {
            // However sparse, a shaded cell stays visible.
            context.globalAlpha = OPACITY * Math.max(0.3, row.share * col.share);
            context.fillRect(col.at, row.at, col.length, row.length);
          }
        }
      }
    }
  };
}

/** Cells that a pane wants shown on the layout, and what they are. */
export const useShading = create<{ shading?: { label: string; areas: readonly ShadedArea[] } }>(() => ({}));
