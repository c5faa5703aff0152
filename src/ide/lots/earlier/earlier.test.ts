import { expect, test, vi } from "vitest";
import { check } from "../../../language/check/check.ts";
import { createSolver } from "../../../repair/create-solver.ts";
import { matchEarlier } from "../../../repair/insertions/priors.ts";
import { insertionsOf } from "./earlier.tsx";
import { lostEarlier } from "./lost.ts";

vi.mock("../store.ts", () => ({}));

test("a lot hands on its images, so a fuse map that has changed since is refused", () => {
  const deviceWith = (word: string) =>
    check(`Memory M { width: 8; height: 8; }; Redundancy R { width: 8; height: 1; };
      Placement P { source: R; target: M; }; Fuses F { of: R; word: "${word}"; };`).device;
  const [atSort, since] = ["1, y[2:0]", "1, ~y[2:0]"].map(deviceWith);
  const die = { name: "a", fails: Int32Array.of(0, 5, 1), blocks: [] };
  const { dies } = insertionsOf({ name: "sort.csv", dies: [die] }, [createSolver(atSort)(die.fails)]);
  expect(matchEarlier(atSort, [die], dies).priors).toMatchObject([[{ spare: "R", row: 5 }]]);
  expect(() => matchEarlier(since, [die], dies)).toThrow(/sort.csv: Die "a": .*image/);
});

test("a die counts as lost only where the match is beyond doubt", () => {
  const entry = (die, status, rest = {}) => ({ die, status, repairs: [], place: "sort", file: 0, ...rest });
  const earlier = [
    entry("kept", "repaired"),
    entry("lost", "unrepairable"),
    entry("later", "good"),
    entry("later", "unsolved", { file: 1 }),
    entry("either", "good", { wafer: "1" }),
    entry("either", "unrepairable", { wafer: "2" }),
    entry("shared", "unrepairable"),
  ];
  const lot = ["kept", "lost", "later", "either", "missing"].map((name) => ({ name }));
  const twins = ["1", "2"].map((wafer) => ({ name: "shared", wafer }));
  expect([...lostEarlier([...lot, ...twins], earlier)]).toEqual([1, 2]);
});
