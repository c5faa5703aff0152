import fc from "fast-check";
import { expect, it } from "vitest";
import { EXPORTS } from "../../diagram/exports.ts";
import { readSource } from "../edits/source.ts";
import { format } from "../format.ts";
import { deviceOf } from "../testing/models.ts";

const small = fc.integer({ min: 1, max: 3 });
/** A level has a memory, a spare, a single spare and, unless it is the lowest, copies of the level below. */
const level = fc.record({
  side: fc.integer({ min: 4, max: 9 }),
  spares: small,
  copies: small,
  /** How far down each reference reaches, and which copies it takes on the way. */
  references: fc.array(fc.array(fc.tuple(fc.nat(2), fc.nat(2)), { maxLength: 2 }), { minLength: 6, maxLength: 6 }),
});

/** A reference as written, and the flat prefixes that it stands for. */
function reach(levels, at, picks, single = false) {
  let [written, prefixes] = ["", [""]];
  for (const [step, pick] of picks.slice(0, at).entries()) {
    const { copies } = levels[at - step];
    const [a, b] = pick.map((index) => index % copies).sort();
    const taken = Array.from({ length: single ? 1 : b - a + 1 }, (_, i) => a + i);
    written +=
      copies === 1 ? "I." : taken.length === copies ? "I[*]." : taken.length === 1 ? `I[${a}].` : `I[${a}..${b}].`;
    prefixes = prefixes.flatMap((prefix) => taken.map((index) => `${prefix}I_${index}_`));
  }
  return { written, prefixes, level: levels[at - Math.min(at, picks.length)] };
}

const blocks = ({ side, spares }, prefix) => `
  Memory ${prefix}A { width: ${side}; height: ${side}; }
  Redundancy ${prefix}R { width: 1; height: 2; count: ${spares}; }
  Redundancy ${prefix}One { width: 2; height: 1; }`;
const placement = (name, from, to) =>
  `Placement ${name} { source: ${from}R; target: ${to}A; expression: x < M_x - 1; }`;
const constraint = (name, from, to, one, memory) =>
  `Constraint ${name} { source: ${from}R; target: ${to}R; expression: "RS_x[1] < ${one}One_y + ${memory}A_x | RT_mem == ${memory}A"; }`;
const referencesOf = (levels, at) => levels[at].references.map((picks, i) => reach(levels, at, picks, i >= 4));

function body(levels, at) {
  const [a, b, ...rest] = referencesOf(levels, at).map(({ written }) => written);
  const instance = at > 0 ? `Instance I { module: L${at - 1}; count: ${levels[at].copies}; }` : "";
  return [blocks(levels[at], ""), instance, placement("P", a, b), constraint("C", ...rest)].join("\n");
}

function twin(levels, at, prefix) {
  const references = referencesOf(levels, at);
  const [a, b, c, d, [one], [memory]] = references.map(({ prefixes }) => prefixes.map((inner) => prefix + inner));
  const pairs = (from, to) => from.flatMap((source) => to.map((target) => [source, target]));
  const bound = pairs(c, d).filter(([s, t]) => s !== t || references[2].level.spares > 1 || c.length * d.length === 1);
  const name = (stem, i, all) => prefix + stem + (all.length > 1 ? `_${i}` : "");
  return [
    blocks(levels[at], prefix),
    ...pairs(a, b).map((ends, i, all) => placement(name("P", i, all), ...ends)),
    ...bound.map((ends, i, all) => constraint(name("C", i, all), ...ends, one, memory)),
    ...Array.from({ length: at > 0 ? levels[at].copies : 0 }, (_, i) => twin(levels, at - 1, `${prefix}I_${i}_`)),
  ].join("\n");
}

/** With flat spellings, and without the given fields. */
const plain = (device, ...omitted) =>
  JSON.parse(
    JSON.stringify(device, (key, value) => {
      if (omitted.includes(key)) return undefined;
      return typeof value === "string" ? value.replace(/\[(\d+)\]\./g, "_$1_").replace(/\[(\d+)\]$/, "_$1") : value;
    }),
  );

it("a hierarchical model means what its flat twin, its flat export and its formatted text mean", () => {
  const property = fc.property(fc.array(level, { minLength: 2, maxLength: 3 }), (levels) => {
    const top = levels.length - 1;
    const text = levels
      .map((_, at) => (at < top ? `Module L${at} { ${body(levels, at)} }` : body(levels, at)))
      .join("\n");
    const device = deviceOf(text);
    expect(plain(device, "originRow", "originCol")).toEqual(
      plain(deviceOf(twin(levels, top, "")), "originRow", "originCol"),
    );
    expect(deviceOf(EXPORTS.flat.write(device, { source: readSource(text) }))).toEqual(plain(device));
    expect(deviceOf(format(text))).toEqual(device);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
