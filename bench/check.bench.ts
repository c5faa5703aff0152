/** Run with `npx vitest bench --run bench/check.bench.ts`. Diagnostics should take under 300 ms. */
import { bench, describe } from "vitest";
import { check } from "../src/language/check/check.ts";
import { parseWhole } from "../src/language/parse/whole.ts";
import { parse } from "../src/language/parse.ts";

const bank = (id: string) => `
Memory M${id} { width: 8192; height: 65536; };
Redundancy R${id} { width: 1; height: 65536; count: 8; };
Placement P${id} { source: R${id}; target: M${id}; expression: "x < M_x"; };
Constraint C${id} { source: R${id}; target: R${id}; expression: "RS_x[8] == RT_x[8]"; };`;

const FLAT = Array.from({ length: 500 }, (_, i) => bank(`${i}`)).join("");
const NESTED = `Module Bank { ${bank("")} };
Module Group { Instance B { module: Bank; count: 50; }; };
Instance G { module: Group; count: 100; };
Redundancy Pool { width: 8192; height: 1; count: 64; };
Placement Shared { source: Pool; target: G[*].B[*].M; };
Constraint Fuse { source: Pool; target: G[*].B[*].R; expression: "RS_y[0] == RT_x[0]"; };`;

let keystrokes = 0;
/** A new text each time. The edit is near the top, where most of the tree has to move. */
const typed = (text: string) => text.replace("count: 8", `count: ${2 + (keystrokes++ % 100)}`);
const RUNS = { iterations: 10, warmupIterations: 3 };

describe("parse 2,000 declarations", () => {
  bench("whole", () => void parseWhole(FLAT), RUNS);
  bench("after a keystroke", () => void parse(typed(FLAT)), RUNS);
});

describe("check after a keystroke", () => {
  for (const [name, text] of [
    ["1,000 flat blocks", FLAT],
    ["10,000 blocks through modules", NESTED],
  ]) {
    if (!check(text).device) throw new Error(`The model of ${name} has errors`);
    bench(name, () => void check(typed(text)), RUNS);
  }
});
