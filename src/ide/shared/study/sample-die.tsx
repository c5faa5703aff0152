import { type ReactElement, useMemo, useState } from "react";
import { amount } from "../../../base/figures.ts";
import { WHOLE } from "../../../faults/die.ts";
import { joinFails } from "../../../faults/fail-map.ts";
import { createGenerator, loadOf } from "../../../faults/models/generator.ts";
import { parseFaults } from "../../../faults/models/spec.ts";
import type { Device } from "../../../model/device.ts";
import { Button } from "../../ui/button.tsx";
import { messageOf } from "../../ui/message-of.ts";
import type { FormProps } from "./fields.tsx";

const [WIDTH, HEIGHT, GAP] = [284, 96, 3];
const MOST_MEMORIES = 128;
/** The die is drawn between keystrokes, so it must be quick to make. */
const MOST_FAILURES = 50_000;

interface Sketch {
  caption: string;
  /** SVG paths. */
  paths?: Record<"memories" | "lines" | "cells", string>;
}

/** Each memory is a tile of one size, whatever its own. Marks that fall on one pixel are drawn once. */
function sketchOf(device: Device, faults: string, seed: number, die: number): Sketch {
  const spec = parseFaults(faults);
  if (loadOf(device, spec) > MOST_FAILURES) return { caption: "These dies have too many failures to draw here." };
  const { fails: hard, weak = [] } = createGenerator(device, spec, seed)(die);
  const fails = joinFails([hard, weak]);
  const memories = device.memories.slice(0, MOST_MEMORIES);
  const down = Math.ceil(Math.sqrt(memories.length / 3));
  const across = Math.ceil(memories.length / down);
  const [width, height] = [Math.floor(WIDTH / across) - GAP, Math.floor(HEIGHT / down) - GAP];
  const corners = memories.map((_, at) => [
    GAP / 2 + (at % across) * (width + GAP),
    GAP / 2 + Math.floor(at / across) * (height + GAP),
  ]);
  const [lines, cells] = [new Set<string>(), new Set<string>()];
  const counts = { cell: 0, row: 0, column: 0 };
  for (let at = 0; at < fails.length; at += 3) {
    const [block, row, col] = [fails[at], fails[at + 1], fails[at + 2]];
    if (block >= memories.length) continue;
    const [left, top] = corners[block];
    const x = left + Math.round(((col + 0.5) / memories[block].width) * width);
    const y = top + Math.round(((row + 0.5) / memories[block].height) * height);
    const kind = col === WHOLE ? "row" : row === WHOLE ? "column" : "cell";
    counts[kind]++;
    if (kind === "cell") cells.add(`M${x} ${y}h0`);
    else lines.add(kind === "row" ? `M${left} ${y}h${width}` : `M${x} ${top}v${height}`);
  }
  const found = Object.entries(counts).flatMap(([kind, count]) => (count > 0 ? amount(count, kind) : []));
  const part = memories.length < device.memories.length ? ` in its first ${MOST_MEMORIES} memories` : "";
  return {
    caption: `A sample die: ${found.join(", ") || "no failures"}${part}`,
    paths: {
      memories: corners.map(([left, top]) => `M${left} ${top}h${width}v${height}h${-width}z`).join(""),
      lines: [...lines].join(""),
      cells: [...cells].join(""),
    },
  };
}

/** One of the dies that the study's faults make. */
export function SampleDie({ device, study: { faults, seed } }: FormProps): ReactElement {
  const [die, setDie] = useState(0);
  const { caption, paths } = useMemo((): Sketch => {
    try {
      return sketchOf(device, faults, seed, die);
    } catch (error) {
      return { caption: `No die can be drawn. ${messageOf(error)}` };
    }
  }, [device, faults, seed, die]);
  return (
    <figure className="yield-wide sample-die">
      {paths && (
        <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
          {Object.entries(paths).map(([name, path]) => (
            <path key={name} data-marks={name} d={path} />
          ))}
        </svg>
      )}
      <figcaption className="bar">
        <span className="spacer note">{caption}</span>
        {paths && <Button onClick={() => setDie(die + 1)}>Another</Button>}
      </figcaption>
    </figure>
  );
}
