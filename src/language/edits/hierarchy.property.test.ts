/** Random operations at every level of a model, judged by the flat device that the checker makes of the text. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../check/check.ts";
import { recordsOf } from "../export/records.ts";
import { copyText } from "./clipboard.ts";
import { allEnds } from "./ends.ts";
import { planOperation } from "./operation.ts";
import { readSource, within } from "./source.ts";
import { applyEdits, composeEdits } from "./text-edit.ts";

const START = `// head

/* one
   memory */
Memory A { width: 8; height: 8; }; // a
Memory B { width: 8; /* wide */ height: 8; };
// rows
Redundancy R { width: 8; height: 1; }; Redundancy S { width: 1; height: 8; }; // s
Placement P { source: R; target: A; };
Placement Q {
  source: S; // q
  target: B;
};
Constraint C { source: R; target: S; expression: "RS_y < B_y"; };
`;

function factsOf(text) {
  const { device, diagnostics } = check(text);
  expect(
    diagnostics.filter(({ severity }) => severity === "error"),
    text,
  ).toEqual([]);
  const { memories, redundancies, placements, constraints } = recordsOf(device);
  const plain = (name) => name.replaceAll("[0]", "");
  return [
    ...[...memories, ...redundancies].map(({ name }) => plain(name)),
    ...[...placements, ...constraints].map(({ source, target }) => `${plain(source)} ${plain(target)}`),
  ].sort();
}

/** Each block's flat name, and each edge's two. Every instance here has one copy, so a module has one prefix. */
function prefixOf(source, module) {
  if (module === undefined) return "";
  for (const outer of [undefined, ...source.modules().keys()]) {
    for (const [name, { properties }] of within(source, outer).elements) {
      if (properties.some(({ key, value }) => key.text === "module" && value.text === module)) {
        return `${prefixOf(source, outer)}${name}.`;
      }
    }
  }
}

/** An operation that suits the source, and what it should make of the facts. */
function act(source, facts, [choice, a, b], name) {
  const prefix = prefixOf(source, source.module);
  const blocks = [...source.blocks.keys()];
  const pick = (list, n) => list[n % list.length];
  const some = blocks.filter((block, i) => block === pick(blocks, a) || (b >> i) & 1);
  const flat = (path) => prefix + path.replaceAll("[*]", "");
  const under = (block, end) => `${end}.`.startsWith(`${prefix}${block}.`);
  const moved = (block, to) => (end) => (under(block, end) ? prefix + to + end.slice(flat(block).length) : end);
  const mapEnds = (list, map) => list.map((fact) => fact.split(" ").map(map).join(" "));

  if (choice === 0) {
    const inside = (end) =>
      some.some((block) => under(block, end)) ? `${prefix}${name}.${end.slice(prefix.length)}` : end;
    return [{ type: "make-module", elements: some, module: `Mod${name}`, name }, mapEnds(facts, inside)];
  }
  if (choice === 1)
    return [{ type: "rename", element: pick(blocks, a), to: name }, mapEnds(facts, moved(pick(blocks, a), name))];
  const ends = allEnds(source);
  const [spare, target] = [
    pick(
      ends.filter(({ kind }) => kind === "Redundancy"),
      a,
    ),
    pick(ends, b),
  ];
  if (choice === 2 && spare) {
    const memory = ends.findLast(({ kind }) => kind === target.kind);
    const operations = [
      { type: "add-link", name, source: spare.path, target: memory.path },
      { type: "reconnect", element: name, end: "target", to: target.path },
    ];
    const isLone = spare === target;
    if (!isLone) return [{ type: "batch", operations }, [...facts, `${flat(spare.path)} ${flat(target.path)}`]];
  }
  if (choice === 3) {
    const clip = readSource(`Memory ${name} { width: 8; height: 8; }; Redundancy ${name}r { width: 8; height: 1; };
      Placement ${name}p { source: ${name}r; target: ${name}; }; Memory Left { };`);
    const paste = { type: "paste", text: copyText(clip, [name, `${name}r`]), offset: { x: a, y: b }, times: 2 };
    const pairs = [
      [name, `${name}r`],
      [`${name}1`, `${name}r1`],
    ].map((pair) => pair.map(flat));
    return [paste, [...facts, ...pairs.flatMap(([memory, rows]) => [memory, rows, `${rows} ${memory}`])]];
  }
  const operations = [
    { type: "add-block", kind: "Memory", name: "Gone", at: { x: a, y: b } },
    { type: "add-block", kind: "Memory", name },
    { type: "remove", elements: ["Gone"] },
  ];
  return [{ type: "batch", operations }, [...facts, flat(name)]];
}

const commentsOf = ({ syntax }) => syntax.comments.map(({ text }) => text).sort();

test("operations within modules give the intended flat device, keep comments and move no other node", () => {
  const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(255), fc.nat(255), fc.nat(9)), { maxLength: 8, size: "max" });
  const property = fc.property(steps, fc.constantFrom("\n", "\r\n"), (choices, eol) => {
    let file = readSource(START.replaceAll("\n", eol));
    let facts = factsOf(file.text);
    const comments = commentsOf(file);
    choices.forEach((choice, step) => {
      const levels = [undefined, ...file.modules().keys()];
      const source = within(file, levels[choice[3] % levels.length]);
      const [operation, intended] = act(source, facts, choice, `N${"abcdefgh"[step]}`);
      const plan = planOperation(source, operation);
      expect(plan).not.toHaveProperty("refusal");
      file = readSource(applyEdits(source.text, plan.edits));
      facts = factsOf(file.text);
      expect([...new Set(facts)]).toEqual([...new Set(intended.sort())]);
      expect(commentsOf(file)).toEqual(comments);
      if (eol === "\r\n") expect(file.text).not.toMatch(/(?<!\r)\n/);
      for (const { name, position } of within(file, source.module).blocks.values()) {
        expect(position).toEqual(source.blocks.get(name)?.position ?? position);
      }
    });
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});

test("composed edits do what their parts do in turn", () => {
  const cuts = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.string({ maxLength: 3 })), { maxLength: 5 });
  const editsTo = (text, list) => {
    let to = 0;
    return list.map(([gap, length, insert]) => {
      const from = Math.min(text.length, to + gap);
      to = Math.min(text.length, from + length);
      return { from, to, insert };
    });
  };
  const property = fc.property(cuts, cuts, (a, b) => {
    const text = "abcdefghijkl";
    const first = editsTo(text, a);
    const between = applyEdits(text, first);
    const second = editsTo(between, b);
    expect(applyEdits(text, composeEdits(text, first, second))).toBe(applyEdits(between, second));
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});
