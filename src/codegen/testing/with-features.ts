import type { Device } from "../../model/device.ts";
import { deviceOf } from "../../repair/testing/arrays.ts";

const array = (name: string, spare = "", memory = "", placement = ""): string => `
  Memory ${name} { width: 16; height: 16; ${memory} }
  Redundancy ${name}Rows { width: 16; height: 1; ${spare || "count: 2;"} }
  Placement ${name}P { source: ${name}Rows; target: ${name}; ${placement} }`;

const bank = (at: number): string => `${array(`Bank${at}`)} Placement Lent${at} { source: Shared; target: Bank${at}; }`;

/** Each is a part of a model that has one feature, and touches no other part. */
export const FEATURES: Record<string, string> = {
  rules: `${array("R")} Constraint Apart { source: RRows; target: RRows; expression: "RS_y[0] == RT_y[0]"; }`,
  families: `${array("F")} ${array("G")}
    Constraint Tied { source: FRows; target: GRows; expression: "RS_y == RT_y"; pairs: same_index; }`,
  named: `${array("N")} ${array("O", "count: 1;")}
    Constraint Beside { source: NRows; target: NRows; expression: "RS_y != ORows_y"; }`,
  ecc: array("E", "", "ecc_word: 8; ecc_corrects: 1;"),
  limits: `${array("L")} Limit Few { of: LRows; max: 1; per: "y / 8"; }`,
  banks: `Redundancy Shared { width: 1; height: 16; count: 2; } ${[0, 1, 2, 3].map(bank).join("")}`,
  masks: array("K", "count: 2; shapes: masks(2);"),
  parts: array("J", "count: 2; shapes: (8x1 + 8x1@(0, 4));"),
  placed: array("P", "placement: (P, 0, 3);"),
  fuses: `${array("U")} Fuses Words { of: URows; word: "1, y[3:0]"; }`,
};

/** Its blocks of 2 x 2 cells rule out the method for plain arrays. */
export function deviceWith(features: readonly string[]): Device {
  return deviceOf(`
    Memory M { width: 16; height: 16; }
    Redundancy Blocks { width: 2; height: 2; count: 2; }
    Placement Anywhere { source: Blocks; target: M; }
    ${features.map((name) => FEATURES[name]).join("")}`);
}
