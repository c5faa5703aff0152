import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse } from "../../model/analysis/analyse.ts";
import { bitsOf, evaluate, holds } from "../../model/evaluate.ts";
import { footprintOf } from "../../model/footprint.ts";
import { FuseClashes } from "../../model/sets/fuse-clashes.ts";
import { check } from "./check.ts";

const OWN = [
  "1",
  "x[2:0]",
  "~y[2:0]",
  "mem[0]",
  "shape[1:0]",
  "(x - y)[1:0]",
  "(y / 3)[1:0]",
  "(x + 5 * mem)[3:0]",
  "0b01",
];
const SHARED = [...OWN, "spare[0]", "copy[1:0]", "copy[0]"];
const where = fc.constantFrom("", "x % 2 == 0", "y < 2", "x == y", "y == 0 & x < 2");

const models = fc.boolean().chain((hasSlots) => {
  const fields = hasSlots ? SHARED : OWN;
  return fc.tuple(fc.shuffledSubarray(fields, { minLength: fields.length - 6 }), where, where, where, fc.nat(7)).map(
    ([word, a, b, c, unused]) => `Memory A { width: 5; height: 6; }; Memory B { width: 3; height: 4; };
      Redundancy R { width: 2; height: 1; count: 3; shapes: (2x1, 1x2, 1x1); };
      Redundancy S { width: 1; height: 2; };
      Placement P { source: R; target: B; expression: "${a}"; };
      Placement Q { source: R; target: A; expression: "${b}"; shape: 1x2; };
      Placement T { source: S; target: B; expression: "${c}"; };
      Fuses F { of: (S, R); word: "${word}"; unused: ${unused}; ${hasSlots ? "slots: 2;" : ""} };`,
  );
});

/** Every legal seat, with its word. */
function seatsOf(device) {
  const [{ memories, spares, placements, fuses }, analysis] = [device, analyse(device)];
  const [{ of, fields, text }] = fuses;
  const readsCopy = text.includes("copy");
  return placements.flatMap((placement) => {
    const [{ spare, memory }, size] = [placement, footprintOf(device, placement)];
    const { coverage, takes } = analysis.spares[spare];
    const mem = coverage.findIndex((each) => each.memory === memories[memory].name);
    const seats = [];
    for (let x = 0; x + size.width <= memories[memory].width; x++) {
      for (let y = 0; y + size.height <= memories[memory].height; y++) {
        for (let copy = 0; copy < (readsCopy ? spares[spare].count : 1); copy++) {
          const selectors = { mem, copy, spare: of.indexOf(spare), shape: takes?.indexOf(size.name) ?? 0 };
          const scope = { memories, selectors, positionOf: () => ({ memory, x, y }) };
          const digits = fields.map(({ value, high, low, inverted }) => {
            const number = evaluate(value, scope);
            return bitsOf(inverted ? ~number : number, high, low)
              .toString(2)
              .padStart(high - low + 1, "0");
          });
          const seat = { spare, memory, x, y, shape: size.name, ...(readsCopy && { copy }) };
          if (holds(placement.condition, scope)) seats.push({ seat, word: digits.join("") });
        }
      }
    }
    return seats;
  });
}

test("the warning of a shared word agrees with trying every position", () => {
  const outcomes = new Set();
  const agrees = (text) => {
    const { device, diagnostics } = check(text);
    const [[bank], seats] = [device.fuses, seatsOf(device)];
    const distinct = new Set(seats.map(({ seat, word }) => `${bank.slots ? "" : seat.spare} ${word}`));
    const clashes = distinct.size < seats.length || seats.some(({ word }) => word === bank.unused);
    expect(diagnostics.some(({ code }) => code === "ambiguous-fuse-word")).toBe(clashes);

    const clash = new FuseClashes(device).firstIn(bank);
    outcomes.add(clash?.seats.length ?? 0);
    if (!clash) return;
    for (const seat of clash.seats) expect(seats).toContainEqual({ seat, word: clash.word });
    if (clash.seats.length === 1) expect(clash.word).toBe(bank.unused);
    else expect(clash.seats[0]).not.toEqual(clash.seats[1]);
  };
  fc.assert(fc.property(models, agrees), { seed: 1, numRuns: 150 });
  expect(outcomes).toEqual(new Set([0, 1, 2]));
});
