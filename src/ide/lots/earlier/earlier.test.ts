import { expect, test, vi } from "vitest";
import { check } from "../../../language/check/check.ts";
import { createSolver } from "../../../repair/create-solver.ts";
import { matchEarlier } from "../../../repair/insertions/priors.ts";
import { insertionsOf } from "./earlier.tsx";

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
