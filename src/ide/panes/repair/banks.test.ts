import { expect, test } from "vitest";
import { check } from "../../../language/check/check.ts";
import { createSolver } from "../../../repair/create-solver.ts";
import { byKind, reservesOf, stocksOf } from "./die/stocks.ts";
import { offerer } from "./map/offers.ts";
import { sampleDies } from "./sample-lot.ts";
import { losingBanks } from "./work/losing-banks.ts";

// Three groups of two banks. A bank has two rows of its own, and a group one to share.
const { device } = check(`
  Module Bank {
    Memory M { width: 16; height: 16; };
    Redundancy Rows { width: 16; height: 1; count: 2; };
    Placement P { source: Rows; target: M; };
  };
  Module Group {
    Instance B { module: Bank; count: 2; };
    Redundancy Pool { width: 16; height: 1; count: 1; cost: 5; };
    Placement P { source: Pool; target: B[*].M; };
  };
  Instance G { module: Group; count: 3; };`);
const solver = createSolver(device, { algorithm: "exact" });

/** A die with so many failing rows in each bank. */
const dieOf = (...rows) => ({
  fails: Int32Array.from(
    rows.flatMap((count, bank) => Array.from({ length: count }, (_, row) => [bank, row, 0]).flat()),
  ),
});

test("every bank that loses a die is found, alone or with those that it shares with, and the rest are repaired", () => {
  const { sets, repairs } = losingBanks(device, solver, dieOf(3, 3, 4, 1, 3, 3));
  expect(sets).toEqual([[2], [0, 1], [4, 5]]);
  expect(repairs.map(({ memory }) => memory)).toEqual(["G[1].B[1].M"]);
});

test("no bank is blamed where the algorithm gives up", () => {
  const givesUp = () => ({ status: "unsolved", repairs: [] });
  expect(losingBanks(device, givesUp, dieOf(4, 4))).toEqual({ sets: [] });
});

test("a bank's reserve counts shared and faulty copies, and the tightest spares come first", () => {
  const faulty = device.memories.length + device.spares.findIndex(({ name }) => name === "G[2].Pool");
  const die = { fails: Int32Array.of(...dieOf(0, 1, 3).fails, faulty, 0, 0) };
  const stocks = stocksOf(device, die, solver(die.fails).repairs);
  expect(reservesOf(device, stocks).map(({ left }) => left)).toEqual([3, 2, 0, 2, 2, 2]);
  const kinds = byKind(stocks);
  expect([...kinds.keys()].sort()).toEqual(["G[*].B[*].Rows", "G[*].Pool"]);
  expect(kinds.get("G[*].B[*].Rows").slice(0, 2)).toMatchObject([
    { name: "G[1].B[0].Rows" },
    { name: "G[0].B[1].Rows" },
  ]);
});

test("a limit that other banks have used up leaves a bank nothing", () => {
  const limited = { ...device, limits: [{ name: "Fuses", of: [...device.spares.keys()], max: 2, text: "" }] };
  const reserveAfter = (die) => reservesOf(limited, stocksOf(limited, die, solver(die.fails).repairs))[5];
  expect([dieOf(1), dieOf(2)].map(reserveAfter)).toEqual([
    { count: 2, left: 1 },
    { count: 2, left: 0 },
  ]);
});

test("a bank offers its own spares, and keeps the kind that was chosen in another", () => {
  const { spare, spares } = offerer(device)(3, { spare: "G[0].Pool" });
  expect([spare, spares.toSorted()]).toEqual(["G[1].Pool", ["G[1].B[1].Rows", "G[1].Pool"]]);
});

test("a sample lot has dies that are saved and dies that are lost", () => {
  const statuses = sampleDies(device).map(({ fails }) => solver(fails).status);
  expect(statuses).toEqual(expect.arrayContaining(["repaired", "unrepairable"]));
});
