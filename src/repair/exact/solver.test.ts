import { describe, expect, it } from "vitest";
import { leastCost, randomDevice, randomDies } from "../testing/index.ts";
import { verify } from "../verify.ts";
import { prepareExact } from "./solver.ts";

const DEVICES = 1500;

describe("exact", () => {
  it("agrees with brute force on random devices", () => {
    const seen = { good: 0, repaired: 0, unrepairable: 0, unsolved: 0 };
    for (let seed = 1; seed <= DEVICES; seed++) {
      const device = randomDevice(seed);
      const solve = prepareExact(device);
      for (const { name, fails } of randomDies(device, seed, 10)) {
        const result = solve(fails);
        const place = `device ${seed}, die ${name}`;
        expect(result.cost, place).toBe(leastCost(device, fails));
        expect(result.optimal, place).toBe(result.cost !== null);
        expect(verify(device, fails, result), place).toEqual([]);
        seen[result.status]++;
      }
    }
    expect(seen.unsolved).toBe(0);
    expect(Math.min(seen.repaired, seen.unrepairable)).toBeGreaterThan(DEVICES);
  });

  it("claims nothing that it has not proved when the budget runs out", () => {
    const seen = { unsolved: 0, unproved: 0 };
    for (let seed = 1; seed <= 200; seed++) {
      const device = randomDevice(seed);
      const dies = randomDies(device, seed, 6).map(({ fails }) => ({ fails, least: leastCost(device, fails) }));
      for (const maxSteps of [0, 3, 6, 10, 15, 25]) {
        const solve = prepareExact(device, { maxSteps });
        for (const { fails, least } of dies) {
          const result = solve(fails);
          expect(verify(device, fails, result)).toEqual([]);
          if (result.status === "unrepairable" || result.optimal) expect(result.cost).toBe(least);
          else seen[result.status === "unsolved" ? "unsolved" : "unproved"]++;
        }
      }
    }
    expect(Math.min(seen.unsolved, seen.unproved)).toBeGreaterThan(0);
  });
});
