// The repair benchmark. Prints the tables of docs/performance.md.
// Usage: npm run bench -- [PART...] [--only PART-OF-A-NAME] [--dies NUMBER] [--against FOLDER]
// Without a part it runs `race`, and `cliffs` too if --against names another checkout of Respare, built.
import { parseArgs } from "node:util";

const PARTS = ["race", "cliffs", "sweep", "algorithms", "scaling", "limits"];

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, dies: { type: "string" }, against: { type: "string" } },
});
const { only = "", against } = values;
const dies = values.dies === undefined ? undefined : Number(values.dies);
const parts = positionals.length > 0 ? positionals : ["race", ...(against ? ["cliffs"] : [])];

for (const part of parts)
  if (!PARTS.includes(part)) refuse(`There is no part "${part}". The parts are ${PARTS.join(", ")}.`);
if (dies !== undefined && !(Number.isInteger(dies) && dies > 0)) refuse("--dies takes a whole number from 1 up.");
if (parts.includes("cliffs") && !against)
  refuse("cliffs needs --against, with the folder of another build of Respare.");

for (const part of parts) {
  const { run } = await import(`./${part}.mjs`);
  await run({ wanted: (name) => name.includes(only), dies, against });
}
