import { describe, expect, test } from "vitest";
import { atInsertion, check, createSolver, decodeImage, encodeImage, readFails, verify } from "../../index.ts";
import { audit } from "../audit/audit.ts";
import { csvWriter, JSON_LINES, writeResults } from "../export/results.ts";

function deviceOf(rest: string, memory = "") {
  const { device, diagnostics } = check(`Memory M { width: 8; height: 8; ${memory} }
    Redundancy Rows { width: 8; height: 1; count: 2; }
    Redundancy Cols { width: 1; height: 8; }
    Placement PR { source: Rows; target: M; }
    Placement PC { source: Cols; target: M; expression: "x < 6"; }
    ${rest}`);
  if (!device) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return device;
}

const ROW_FUSES = 'Fuses RF { of: Rows; word: "1, y[2:0]"; }';
const FUSES = `${ROW_FUSES} Fuses CF { of: Cols; word: "0, ~x[2:0]"; unused: 0xF; at: 9; }`;
const plain = deviceOf(FUSES);
const slotted = deviceOf('Fuses S { of: (Rows, Cols); slots: 2; word: "1, spare[0], (x + y)[2:0]"; }');
const row = (index: number, at: number) => ({ spare: "Rows", index, memory: "M", row: at, col: 0 });
const diesOf = (device, cells: string) => readFails(device, `die,memory,row,col\n${cells}\n`);
const lineOf = (fields) => JSON.stringify({ die: "a", ...fields });

function priorOf(device, ...texts: string[]) {
  const prior = texts.map((text, at) => ({ name: `f${at}`, text }));
  return atInsertion(device, diesOf(device, "a,M,0,0"), { prior })[0].prior;
}

function findingOf(device, cells: string, fields, prior = []) {
  const dies = diesOf(device, cells).map((die) => ({ ...die, prior }));
  const { findings, errors } = audit(device, dies, lineOf(fields), createSolver(device));
  return errors[0]?.message ?? (findings[0] ? `${findings[0].verdict}: ${findings[0].reasons[0]}` : "sound");
}

describe("an image", () => {
  test("has inverted fields, unused words and gaps, and may be read back in groups", () => {
    const copies = [row(1, 5), { spare: "Cols", index: 0, memory: "M", row: 0, col: 1 }];
    expect(encodeImage(plain, [])).toBe("0000000001111");
    expect(encodeImage(plain, copies)).toBe("0000110100110");
    expect(decodeImage(plain, " 0b0000_1101 0 0110\n")).toEqual(copies);
  });

  test.each([
    [plain, "0000 0000 0 111", "has 12 bits, but the model's Fuses have 13"],
    [plain, "0000 00x0 0 1111", 'Character 6 of the image is "x"'],
    [plain, "0000 0000 1 1111", "Character 8 of the image is 1, but lies in no word"],
    [plain, "0000 0101 0 1111", "word Rows[1] of RF (characters 4 to 7) is 0101, which stands for no position"],
    [plain, "0000 0000 0 0000", "word Cols[0] of CF (characters 9 to 12) is 0000, which stands for no position"],
    [slotted, "00000 10001", "slot 1 of S (characters 5 to 9) is 10001, but the slot before it is unused"],
    [slotted, "11001 11010", "slot 1 of S (characters 5 to 9) is 11010, which is not legal. Cols has no copy 1"],
    [deviceOf('Fuses F { of: Rows; word: "1, y[1:0]"; }'), "101 000", "Rows[0] at M row 1 col 0 or Rows[0] at M row 5"],
    [
      deviceOf(`${FUSES} Limit L { of: (Rows, Cols); max: 1; }`),
      "1001 1010 0 0110",
      "Rows[1] of RF (characters 4 to 7) is 1010, which is not legal. Limit L",
    ],
  ])("that is no legal repair is refused: %#", (device, image, cause) => {
    expect(() => decodeImage(device, image)).toThrow(cause);
  });

  test.each([[[{ ...row(0, 1), spare: "X" }]], [[row(0, 64)]], [[{ ...row(0, 1), col: 1 }]], [[row(0, 1), row(0, 2)]]])(
    "is not made of repairs that are not legal: %j",
    (copies) => {
      expect(() => encodeImage(plain, copies)).toThrow(
        expect.objectContaining({ name: "FuseImageError", message: expect.stringContaining("not legal") }),
      );
    },
  );

  test("whose search runs out of steps is not called illegal", () => {
    const { device } = check(`Memory M { width: 1; height: 4000000; } Redundancy R { width: 1; height: 1; }
      Placement P { source: R; target: M; } Fuses F { of: R; word: "1, (2 * y)[0]"; }`);
    expect(findingOf(device, "a,M,0,0", { fuses: "11" })).toMatch(/^undecided: .*gave up/);
  });

  test("that would hide a copy is withheld, with the reason", () => {
    const device = deviceOf('Fuses F { of: Rows; word: "y[2:0]"; }');
    const result = createSolver(device)(diesOf(device, "a,M,0,7")[0].fails);
    expect(result).toMatchObject({ status: "repaired", fusesError: expect.stringContaining("which means unused") });
    expect(result).not.toHaveProperty("fuses");
  });

  test("leaves a faulty copy unused", () => {
    expect(createSolver(plain)(diesOf(plain, "a,M,3,7\na,Rows,0,0")[0].fails).fuses).toBe("0000101101111");
  });
});

describe("earlier results", () => {
  const sort = { die: "a", status: "repaired", repairs: [row(0, 3)], fuses: "1011000001111" };
  const hot = { ...sort, repairs: [row(1, 5)], fuses: "1011110101111" };

  test.each([JSON_LINES, csvWriter(plain)])("do not double the repairs that images share: %#", (writer) => {
    const [first, second] = [sort, hot].map((result) => writeResults(writer, [result]));
    const readBack = lineOf({ fuses: hot.fuses });
    const unmapped = lineOf({ ...sort, fuses: undefined });
    for (const files of [
      [first, second],
      [second],
      [first + second],
      [first, readBack],
      [readBack, second],
      [unmapped, second],
    ])
      expect(priorOf(plain, ...files)).toEqual([row(0, 3), row(1, 5)]);
  });

  test.each([
    [{ fuses: "1111000001111" }, /^f1:1: Die "a": .*Rows\[0\] of RF .* is 1111, but an earlier insertion made it 1011/],
    [{ fuses: "0000000001111" }, "A blown word cannot change"],
    [{ ...hot, fuses: sort.fuses }, "The repairs list Rows[1] at M row 5 col 0, which the image does not hold"],
    [{ fuses: 1011 }, 'f1:1: "fuses" must be 0s and 1s in quotes'],
  ])("that contradict are refused: %j", (later, cause) => {
    expect(() => priorOf(plain, lineOf(sort), lineOf(later))).toThrow(cause);
  });

  test("need their list where a spare has no fuses", () => {
    const [device, col] = [deviceOf(ROW_FUSES), { spare: "Cols", index: 0, memory: "M", row: 0, col: 2 }];
    expect(() => priorOf(device, lineOf({ fuses: "10110000" }))).toThrow("Cols is in no Fuses");
    expect(() => priorOf(deviceOf(""), lineOf({ fuses: "10110000" }))).toThrow("declares no Fuses");
    expect(priorOf(device, lineOf({ ...sort, repairs: [col], fuses: "10110000" }))).toEqual([row(0, 3), col]);
  });

  test("keep the listed index where a slot does not hold it", () => {
    const fuses = "10011 00000";
    expect(priorOf(slotted, lineOf({ fuses }))).toEqual([row(0, 3)]);
    expect(priorOf(slotted, lineOf({ ...sort, repairs: [row(1, 3)], fuses }))).toEqual([row(1, 3)]);
  });
});

describe("a tester's image", () => {
  test.each([
    [{ fuses: "1011 0000 0 1111" }, /^sound/],
    [{ fuses: "1011 1100 0 1111" }, /^costly/],
    [{ fuses: "1110 0000 0 1111" }, /^illegal: M row 3 col 7 is not repaired/],
    [{ fuses: "0011 0000 0 1111" }, /^illegal: In the image, word Rows\[0\]/],
    [{ status: "repaired", repairs: [row(0, 3)], fuses: "1011 0000 0 1111" }, /^sound/],
    [{ status: "repaired", repairs: [row(0, 3)], fuses: "0000 1011 0 1111" }, /^illegal: The repairs list Rows\[0\]/],
    [{ status: "repaired", repairs: [row(0, 3)], fuses: "1011 1100 0 1111" }, /^illegal: .*the repairs do not list/],
  ])("is judged: %j", (fields, verdict) => {
    expect(findingOf(plain, "a,M,3,7", fields)).toMatch(verdict);
  });

  test("must keep the earlier words, in their slots", () => {
    expect(findingOf(slotted, "a,M,5,7", { fuses: "10011 10101" }, [row(0, 3)])).toBe("sound");
    expect(findingOf(slotted, "a,M,5,7", { fuses: "10101 10011" }, [row(0, 3)])).toContain("cannot change");
  });

  test("may not use a faulty copy, which a slot without an index never does", () => {
    expect(findingOf(plain, "a,M,3,7\na,Rows,0,0", { fuses: "1011 0000 0 1111" })).toContain("failing cell itself");
    expect(findingOf(slotted, "a,M,3,7\na,Rows,0,0", { fuses: "10011 00000" })).toBe("sound");
  });

  test("leaves to ECC what it does not repair", () => {
    const [device, fuses] = [deviceOf(FUSES, "ecc_word: 8;"), "0000 0000 0 1111"];
    expect(findingOf(device, "a,M,3,7", { fuses })).toMatch(/^costly/);
    expect(findingOf(device, "a,M,3,7\na,M,3,6", { fuses })).toMatch(/^illegal: The word at M row 3/);
  });

  test("finds its die by its wafer, where names repeat", () => {
    const dies = readFails(plain, "wafer,die,memory,row,col\n1,a,M,3,7\n2,a,M,4,7\n");
    const lines = [lineOf({ wafer: 2, fuses: "1100000001111" }), lineOf({ wafer: "01", fuses: "1011000001111" })];
    expect(audit(plain, dies, lines.join("\n"), createSolver(plain))).toMatchObject({ errors: [], findings: [] });
  });

  test("is checked by the library too", () => {
    const [{ fails }] = diesOf(plain, "a,M,3,7");
    const result = createSolver(plain)(fails);
    expect(verify(plain, fails, result)).toEqual([]);
    expect(verify(plain, fails, { ...result, fuses: encodeImage(plain, []) })).toEqual([
      expect.stringContaining("does not hold"),
    ]);
  });

  test("is any other key where the model has no Fuses", () => {
    expect(findingOf(deviceOf(""), "a,M,3,7", { status: "repaired", repairs: [row(0, 3)], fuses: 4 })).toBe("sound");
  });
});
