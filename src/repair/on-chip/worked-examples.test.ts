import { describe, expect, it } from "vitest";
import { createSolver } from "../create-solver.ts";
import { cellsOf, plainArray } from "../testing/arrays.ts";
import { legalPositions } from "../testing/oracle.ts";
import { verify } from "../verify.ts";
import { collect, faultStoreSize, isCovered } from "./lines.ts";
import { bufferSize, sparseLines } from "./msfcc.ts";
import { configurable, globalBlocks, masksOf, withEcc } from "./testing/devices.ts";

const cells = (text) => text.split(" ").map((cell) => cell.split(",").map(Number));

/** The verified result, with the addresses of the rows and the columns replaced. */
function repair(device, algorithm, text, options) {
  const fails = cellsOf(...cells(text));
  const result = createSolver(device, { algorithm, options })(fails);
  expect(verify(device, fails, result)).toEqual([]);
  const lines = (name, axis) => result.repairs.flatMap((each) => (each.spare === name ? each[axis] : [])).sort();
  return { ...result, rows: lines("Rows", "row"), cols: lines("Cols", "col") };
}

describe("Cho, Kang and Kang 2010, figures 1 and 2", () => {
  const map = "0,0 0,2 2,0 3,2 4,0 5,4 6,6 1,3";

  it.for([
    ["minimised-tree", 0],
    ["intelligent-solve", 16],
  ])("%s finds the only repair after %i backtracks", ([algorithm, backtracks]) => {
    expect(repair(plainArray(8, 3, 2), algorithm, map)).toMatchObject({ rows: [1, 5, 6], cols: [0, 2], backtracks });
  });
});

describe("Kristofik and Gramatova 2012", () => {
  const device = globalBlocks(2, 4);
  // The paper gives the places of two faults. This map is rebuilt to fit its prose.
  const rebuilt = "5,4 0,0 2,1 3,3 4,1 6,1 7,7 1,4 1,6 5,2";

  it("stores 6 parents, 10 children and 12 lines for two rows and four columns", () => {
    expect([faultStoreSize([2, 4]), bufferSize(6, { buffer: 0 }), bufferSize(5, { buffer: 0 })]).toEqual([16, 12, 9]);
  });

  it("covers the faults of figure 8", () => {
    const draft = collect(cells(rebuilt), [2, 4]);
    expect([draft.lines, draft.open.length]).toEqual([[{ kind: 1, address: 1 }], 7]);
    const [row5, row1, col4, ...others] = sparseLines(draft);
    const choices = [[col4], [row1], [row5], [col4, row1], [col4, row5], [row1, row5], others];
    const covered = choices.map((lines) => draft.open.filter((fault) => isCovered(fault, lines)).length);
    expect(covered).toEqual([2, 2, 2, 3, 3, 4, 0]);
  });

  it("repairs the die of figure 9, which pivoting loses", () => {
    expect(repair(device, "msfcc", rebuilt)).toMatchObject({ rows: [1, 5], cols: [0, 1, 3, 7] });
    expect(repair(device, "esp", rebuilt).status).toBe("unsolved");
    expect(repair(globalBlocks(2, 5), "esp", rebuilt).cost).toBe(7);
  });

  it("rejects five rows of two faults, which pass the published condition", () => {
    const wide = plainArray(16, 2, 4);
    expect(repair(wide, "msfcc", "0,0 0,1 1,2 1,3 2,4 2,5 3,6 3,7 4,8 4,9").status).toBe("unrepairable");
  });

  it("gives up on a repairable die that overfills the published buffer", () => {
    const map = "0,0 0,1 0,2 0,3 1,0 1,1 1,2 1,3 2,4 2,5 3,5 3,6 4,6 4,7 5,7 5,4";
    const statuses = [0, 13, 14].map((buffer) => repair(device, "msfcc", map, { buffer }).status);
    expect(statuses).toEqual(["unsolved", "unsolved", "repaired"]);
  });
});

describe("the rules of Han et al. 2021", () => {
  const device = withEcc(plainArray(32, 1, 1), { word: 8 });
  const left = ({ ecc }) => ecc.map(({ row, col }) => `${row},${col}`).join(" ");

  it("leaves a small group alone while spares suffice", () => {
    const result = repair(device, "epra", "0,0 0,1 1,1");
    expect([result.optimal, result.ecc]).toEqual([true, undefined]);
  });

  it("sheds the faults of a large group that are alone in their word, and uses up the spares", () => {
    const result = repair(
      withEcc(plainArray(32, 2, 2), { word: 8 }),
      "epra",
      "0,0 0,1 1,1 1,9 2,9 2,17 3,17 3,25 4,25",
    );
    expect([result.cost, result.optimal, left(result)]).toEqual([4, false, "3,25 4,25"]);
  });

  it("sheds faults that are alone on their row once spares run short", () => {
    const result = repair(
      withEcc(plainArray(32, 2, 2), { word: 8 }),
      "epra",
      "0,0 0,1 1,2 2,2 3,3 4,3 5,4 6,4 7,5 8,5",
    );
    expect([result.rows, result.cols, left(result)]).toEqual([[0, 1], [2, 3], "5,4 6,4 7,5 8,5"]);
  });

  it("leaves an isolated fault to ECC only when asked", () => {
    expect(repair(device, "epra", "0,0 1,1 2,2").status).toBe("unsolved");
    expect(left(repair(device, "epra", "0,0 1,1 2,2", { isolated: "ecc" }))).toBe("2,2");
  });
});

describe("Spurny's configurable spares", () => {
  const device = configurable(1, masksOf(2));
  const everyCell = Array.from({ length: 256 }, (_, cell) => [cell >> 4, cell % 16]);

  it("have the 70 and 17 shapes of table 1, which make 1,120 and 272 placements", () => {
    const devices = [16, 2].map((areas) => configurable(1, masksOf(areas)));
    expect(devices.map(({ placements }) => placements.length)).toEqual([70, 17]);
    expect(devices.map((each) => legalPositions(each, 0).length)).toEqual([1120, 272]);
  });

  it("stretch to just the cells that share a mask with the first fault", () => {
    const solve = createSolver(device, { algorithm: "first-fit" });
    const sharesMask = ([row, col]) => masksOf(2).some(({ mask }) => !((row ^ 11) & ~mask.y || (col ^ 10) & ~mask.x));
    const reached = everyCell.filter((cell) => solve(cellsOf([11, 10], cell)).status === "repaired");
    expect(reached).toEqual(everyCell.filter(sharesMask));
  });

  it("narrow to 1X1X 10XX of figure 3", () => {
    expect(repair(device, "first-fit", "11,10 14,9").repairs).toMatchObject([{ row: 10, col: 8, shape: "y5x3" }]);
  });

  it("keep their flags when a fault needs another spare, and take later faults in the order of opening", () => {
    const { repairs } = repair(configurable(2, masksOf(2)), "first-fit", "11,10 0,0 11,0");
    expect(repairs[0]).toMatchObject({ row: 11, col: 0, shape: "y0x15" });
  });
});
