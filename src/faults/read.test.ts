import { expect, test } from "vitest";
import { check } from "../language/check/check.ts";
import { smallDevice } from "../repair/testing/devices.ts";
import { randomDevice, randomDies } from "../repair/testing/index.ts";
import { LotReader, readFails } from "./read.ts";
import { ALIKE, CLEAN, CLEAN_DIES, LIKE_CLEAN, ODD_NAMES, REFUSED } from "./testing/samples.ts";
import { writeFails } from "./write.ts";

const device = smallDevice();
const listed = (dies) => dies.map(({ name, fails, weak }) => [name, [...fails], ...(weak ? [[...weak]] : [])]);

function refusal(text, target = device) {
  try {
    return readFails(target, text);
  } catch (error) {
    return `${error.line}: ${error.message}`;
  }
}

test.each([
  ["nothing odd", CLEAN],
  ...LIKE_CLEAN,
  ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16BE and no mark", Buffer.from(CLEAN, "utf16le").swap16()],
])("reads a file with %s", (_, data) => {
  expect(listed(readFails(device, data))).toEqual(CLEAN_DIES);
});

test.each(REFUSED)("refuses with $message", ({ text, message }) => {
  expect(refusal(text)).toBe(message);
});

test("tells apart lines that start alike", () => {
  expect(listed(readFails(device, ALIKE))).toEqual([
    ["d1", [0, 1, 1, 0, 1, 2, 1, 1, 3, 2, 1, 0]],
    ["d11", [0, 1, 4, 0, 1, 5]],
    ["d12", [0, 1, 6]],
  ]);
  const dieLast = readFails(device, "memory,row,col,die\nRows,0,1,a\nRows,0,2,b\nRows,0,3,a\n");
  expect(listed(dieLast)).toEqual([
    ["a", [1, 0, 1, 1, 0, 3]],
    ["b", [1, 0, 2]],
  ]);
});

test("the die may be left out, and so may the memory where there is only one", () => {
  expect(listed(readFails(device, "col,row\n1,2\n"))).toEqual([["die", [0, 2, 1]]]);
  expect(listed(readFails(device, "row,col\n"))).toEqual([["die", []]]);
  const two = { ...device, memories: [...device.memories, { ...device.memories[0], name: "N" }] };
  expect(refusal("row,col\n", two)).toBe("1: the header needs a memory column, as the device has several memories");
  expect(refusal("memory,row,col\n,1,1", two)).toBe("2: the memory is missing");
});

test.each(["utf8", "utf16le"])("reads back what it writes as %s, however the chunks fall", (encoding) => {
  for (let seed = 0; seed < 20; seed++) {
    const target = randomDevice(seed);
    const others = randomDies(target, seed + 100, 150);
    const dies = randomDies(target, seed, 150).map((die, at) => ({
      ...die,
      name: ODD_NAMES[at] ?? die.name,
      weak: seed % 2 && at % 3 && others[at].fails.length > 0 ? others[at].fails : undefined,
    }));
    const bytes = Buffer.from(writeFails(target, dies).replaceAll("\n", "\r\n"), encoding);
    const lot = new LotReader(target);
    const reader = lot.open("");
    const chunk = Buffer.alloc(1 + seed ** 2);
    for (let at = 0; at < bytes.length; at += chunk.length) reader.push(chunk.subarray(0, bytes.copy(chunk, 0, at)));
    reader.end();
    expect(listed([...lot.finish().dies])).toEqual(listed(dies));
  }
});

test("keeps many interleaved dies apart", () => {
  const names = Array.from({ length: 20_000 }, (_, at) => `d${at}`);
  const pass = (col) => names.map((name, at) => `${name},${at % 8},${col}\n`).join("");
  const dies = readFails(device, `die,row,col\n${pass(1)}${pass(2)}`);
  expect(listed(dies)).toEqual(names.map((name, at) => [name, [0, at % 8, 1, 0, at % 8, 2]]));
});

test("the short cut for like lines keeps the order of row and col, and leaves a bad line its number", () => {
  const { device } = check("Memory Bank { width: 8; height: 16; };");
  const log = (last) => `die,memory,col,row\r\n${"d1,Bank,7,15\r\n".repeat(4)}d1,Bank,${last}\r\nd1,Bank,1,2\r\n`;
  expect([...readFails(device, log("0x3,04"))[0].fails.slice(-9)]).toEqual([0, 15, 7, 0, 4, 3, 0, 2, 1]);
  for (const last of ["8,0", "0,16", "4294967297,1", "1,4294967297", "1,2x", "1;2"])
    expect(() => readFails(device, log(last)), last).toThrow(expect.objectContaining({ line: 6 }));
});
