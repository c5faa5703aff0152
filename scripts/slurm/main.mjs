// `npm run test:slurm`: installs and builds what is needed, and then tests `respare submit` against real Slurm.
import { spawnSync } from "node:child_process";
import { run } from "../run.mjs";
import { ensureTools } from "../tools.mjs";
import { PATH } from "./cluster.mjs";

const isInstalled = (command) => !spawnSync(command, ["-V"], { env: { PATH, SLURM_CONF: "/dev/null" } }).error;

ensureTools([
  { name: "Slurm", apt: ["slurm-wlm"], present: () => ["slurmctld", "slurmd", "sbatch"].every(isInstalled) },
]);
// It leaves a current build alone, which other checks may be using.
run(process.execPath, ["scripts/prepare.mjs"]);
run(process.execPath, ["--test", "scripts/slurm/submit.test.mjs"]);
