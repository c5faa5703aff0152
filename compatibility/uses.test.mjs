import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { test } from "node:test";
import { openDesk, RELEASE, ROOT } from "./desk.mjs";
import { USES } from "./uses.mjs";

/** Fields that follow the clock, and so can be held only to their type. */
const TIMED = new Set(["secondsPerDie", "fastest"]);

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** `now` without the fields that have been added since `then`. */
function withoutAdditions(now, then, timed = false) {
  if (Array.isArray(now) && Array.isArray(then)) return now.map((item, i) => withoutAdditions(item, then[i], timed));
  if (!isObject(now) || !isObject(then)) return timed && typeof now === typeof then ? then : now;
  // An explanation may say more than it did.
  if (then.sentences) now = { ...now, sentences: now.sentences?.filter((line) => then.sentences.includes(line)) };
  const kept = Object.keys(then).filter((key) => key in now);
  return Object.fromEntries(kept.map((key) => [key, withoutAdditions(now[key], then[key], timed || TIMED.has(key))]));
}

function parse(name, text) {
  const lines = text.trimEnd().split("\n");
  if (extname(name) === ".json") return JSON.parse(text);
  return extname(name) === ".jsonl" ? lines.map((line) => JSON.parse(line)) : lines;
}

function outputsOf(name, context) {
  const desk = openDesk(ROOT);
  context.after(desk.close);
  return [USES[name](desk), readFileSync(join(RELEASE, "printed", name), "utf8")].map((text) => parse(name, text));
}

const ALGORITHMS = "core/algorithms.json";
const EXTENSION_OF = {
  gesp: "stacks",
  "3d-esp": "stacks",
  "block-swap": "stacks",
  "mesh-linear": "arrays",
  "mesh-fewest-uncovered": "arrays",
};

for (const name of Object.keys(USES).filter((name) => name !== ALGORITHMS)) {
  test(name, (context) => {
    const [now, then] = outputsOf(name, context);
    assert.deepEqual(withoutAdditions(now, then), then);
  });
}

// This list may grow, in algorithms and in the targets, options and choices of each.
test(ALGORITHMS, async (context) => {
  const [now, then] = outputsOf(ALGORITHMS, context);
  const namesakeIn = (list, { name }) => list.find((item) => item.name === name);
  for (const old of then) {
    await context.test(`${EXTENSION_OF[old.name] ?? "core"}/${old.name}`, () => {
      const listed = namesakeIn(now, old) ?? assert.fail("It is no longer listed.");
      const targets = old.targets.filter((target) => listed.targets.includes(target));
      const options = old.options.map((option) => {
        const { choices, ...rest } = namesakeIn(listed.options, option);
        return { ...rest, choices: choices?.slice(0, option.choices.length) };
      });
      assert.deepEqual(withoutAdditions({ ...listed, targets, options }, old), old);
    });
  }
});
