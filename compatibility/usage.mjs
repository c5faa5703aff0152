/** Of repairs that cost the same, `exact` may choose another than the release did, and so use other spares. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DRAW } from "./uses.mjs";

/** The results for the study's own dies with these counts of spares, once the verifier has passed them all. */
function verifiedResults(desk, counts = {}) {
  const save = (name, text) => writeFileSync(join(desk.folder, name), text);
  const model = readFileSync(join(desk.folder, "die.rml"), "utf8");
  const recount = (_, start, spare, count) => start + (counts[spare] ?? count);
  save("point.rml", model.replace(/(Redundancy (\w+) [^}]*count: )(\d+)/g, recount));
  save("drawn.csv", desk.respare(`faults die.rml ${DRAW}`));
  const lines = desk.respare("repair point.rml drawn.csv --json");
  save("results.jsonl", lines);
  desk.respare("verify point.rml drawn.csv results.jsonl");
  return lines.match(/.+/g).map((line) => JSON.parse(line));
}

/**
 * Gives a study of die.rml the release's mean use of each spare, where its own is that of sound repairs which are as
 * good. The release's were the cheapest, so the same number at the same mean cost are the same cost for each die.
 */
export function acceptEqualRepairs(desk, now, then) {
  for (const [at, old] of then.results.entries()) {
    const { usage } = now.results[at];
    if (usage.every(({ used }, spare) => used === old.usage[spare].used)) continue;
    const results = verifiedResults(desk, then.points[old.point].counts);
    for (const status of ["good", "repaired", "unrepairable", "unsolved"])
      assert.equal(results.filter((result) => result.status === status).length, old[status], status);
    const repaired = results.filter(({ status }) => status === "repaired");
    const meanOf = (measure) => repaired.reduce((sum, result) => sum + measure(result), 0) / repaired.length;
    const meanCost = meanOf(({ cost }) => cost);
    assert.equal(meanCost, old.meanCost);
    assert.ok(repaired.every(({ optimal }) => optimal));
    for (const [spare, entry] of usage.entries()) {
      const used = meanOf(({ repairs }) => repairs.filter((repair) => repair.spare === entry.spare).length);
      assert.equal(entry.used, used, entry.spare);
      entry.used = old.usage[spare].used;
    }
  }
}
