import fc from "fast-check";
import { expect, test } from "vitest";
import { planOperation } from "./operation.ts";
import { readSource } from "./source.ts";
import { applyEdits, invertEdits } from "./text-edit.ts";

/** The model as plain data, on which each operation is done a second time without any text. */
const START = {
  A: { kind: "Memory", width: "1024", height: "1024" },
  B: { kind: "Memory", width: "1024", height: "1024" },
  R: { kind: "Redundancy", width: "1024", height: "1", count: "2" },
  S: { kind: "Redundancy", width: "1", height: "1024" },
  P: { kind: "Placement", source: "R", target: "A", expression: "y % 2" },
  C: { kind: "Constraint", source: "R", target: "S", expression: "RS_x < B_x" },
};

const blanks = (...choices) => fc.array(fc.constantFrom(...choices), { minLength: 7, maxLength: 7 });

const startText = fc
  .tuple(blanks("", " ", "\n  ", "\n\t"), blanks("", " ", "\n", "\n\n", " // note\n", " /* note */ "), fc.boolean())
  .chain((style) => fc.tuple(fc.constant(style), fc.constantFrom("", "View{A:(5,5);}", "View {\n  S: (0, -90);\n};\n")))
  .map(([[inner, outer, crlf], view]) => {
    const declarations = Object.entries(START).map(([name, { kind, ...values }], i) => {
      const properties = Object.entries(values).map(([key, value], j) => `${key}: ${value};${inner[(i + j) % 7]}`);
      return `${outer[i]}${kind} ${name} {${inner[i]}${properties.join("")}}${i % 2 ? ";" : ""}`;
    });
    return (declarations.join("") + outer[6] + view).replaceAll("\n", crlf ? "\r\n" : "\n");
  });

function modelOf({ syntax }) {
  return Object.fromEntries(
    syntax.declarations.map(({ name, kind, properties }) => [
      name.text,
      { kind, ...Object.fromEntries(properties.map(({ key, value }) => [key.text, value.text])) },
    ]),
  );
}

/** Turns three numbers into an operation that suits the model, and does it to the model and its positions. */
function act(model, positions, [choice, a, b], name) {
  const named = (...kinds) => Object.keys(model).filter((key) => kinds.includes(model[key].kind));
  const pick = (names, n) => names[n % names.length];
  const [element, spare] = [pick(Object.keys(model), a), pick(named("Redundancy"), a)];
  const [block, point] = [pick(named("Memory", "Redundancy"), b), { x: a - 300, y: b - 300 }];

  if (choice === 0 && spare) {
    model[name] = { kind: model[block].kind === "Memory" ? "Placement" : "Constraint", source: spare, target: block };
    return { type: "add-link", name, source: spare, target: block };
  }
  if (choice === 1 && element) {
    const keys = { Memory: "origin_row", Redundancy: "count", Placement: "expression", Constraint: "expression" };
    const [key, value] = [keys[model[element].kind], b % 3 ? `${b}` : ""];
    if (value) model[element][key] = value;
    else delete model[element][key];
    return { type: "set-property", element, key, value };
  }
  if (choice === 2 && element) {
    model[name] = model[element];
    delete model[element];
    if (positions[element]) positions[name] = positions[element];
    delete positions[element];
    for (const other of Object.values(model)) {
      for (const end of ["source", "target"]) if (other[end] === element) other[end] = name;
      if (other.expression === `RS_x < ${element}_x`) other.expression = `RS_x < ${name}_x`;
    }
    return { type: "rename", element, to: name };
  }
  if (choice === 3 && element) {
    const elements = b % 2 && block ? [element, block] : [element];
    for (const [key, { source, target }] of Object.entries(model)) {
      if (![key, source, target].some((end) => elements.includes(end))) continue;
      delete model[key];
      delete positions[key];
    }
    return { type: "remove", elements };
  }
  if (choice === 4 && block) {
    positions[block] = point;
    return { type: "move", positions: new Map([[block, point]]) };
  }
  const kind = a % 2 ? "Memory" : "Redundancy";
  model[name] = { kind, width: "1024", height: kind === "Memory" ? "1024" : "1" };
  positions[name] = point;
  return { type: "add-block", kind, name, at: point };
}

const positionsOf = ({ blocks }) => Object.fromEntries([...blocks].map(([name, { position }]) => [name, position]));
const commentsOf = ({ syntax }) => syntax.comments.map(({ text }) => text);

test("random operations give the intended model, keep comments and line ends, and move no other node", () => {
  const moves = fc.array(fc.tuple(fc.nat(5), fc.nat(600), fc.nat(600)), { minLength: 1, maxLength: 12, size: "max" });
  const property = fc.property(startText, moves, (text, choices) => {
    let source = readSource(text);
    const [model, positions, comments] = [structuredClone(START), positionsOf(source), commentsOf(source)];
    choices.forEach((choice, step) => {
      const plan = planOperation(source, act(model, positions, choice, `N${step}`));
      expect(plan).not.toHaveProperty("refusal");
      const next = readSource(applyEdits(source.text, plan.edits));
      expect(next.syntaxErrors).toEqual([]);
      expect(modelOf(next)).toEqual(model);
      expect(positionsOf(next)).toEqual(positions);
      expect(commentsOf(next)).toEqual(comments);
      if (source.text.includes("\r\n")) expect(next.text).not.toMatch(/(?<!\r)\n/);
      expect(applyEdits(next.text, invertEdits(source.text, plan.edits))).toBe(source.text);
      source = next;
    });
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});

test("on broken text an operation is refused, or adds no syntax error", () => {
  const choice = fc.tuple(fc.nat(5), fc.nat(600), fc.nat(600));
  const damage = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", "{", "}", '"', "/*", ";", ":"));
  const property = fc.property(startText, damage, choice, (whole, [at, length, junk], numbers) => {
    const cut = at % whole.length;
    const source = readSource(whole.slice(0, cut) + junk + whole.slice(cut + length));
    const plan = planOperation(source, act(structuredClone(START), {}, numbers, "New"));
    const errors = readSource(applyEdits(source.text, plan.edits ?? [])).syntaxErrors;
    expect(errors.length).toBeLessThanOrEqual(source.syntaxErrors.length);
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});
