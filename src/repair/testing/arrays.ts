import { check } from "../../language/check/check.ts";
import type { Device } from "../../model/device.ts";

export function deviceOf(text: string): Device {
  const { device, diagnostics } = check(text);
  if (!device) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return device;
}

/** One square memory `M` with `Rows` and `Cols`. */
export function plainArray(side: number, rows: number, cols: number): Device {
  return deviceOf(`
    Memory M { width: ${side}; height: ${side}; }
    Redundancy Rows { width: ${side}; height: 1; count: ${rows}; }
    Redundancy Cols { width: 1; height: ${side}; count: ${cols}; }
    Placement PRows { source: Rows; target: M; }
    Placement PCols { source: Cols; target: M; }`);
}

/** A fail map of the first memory from `row, col` pairs. */
export function cellsOf(...cells: number[][]): Int32Array {
  return Int32Array.from(cells.flatMap((cell) => [0, ...cell]));
}
