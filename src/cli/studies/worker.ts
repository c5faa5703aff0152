// Built as dist/node/study-worker.js: see vite.config.ts.
import { parentPort, workerData } from "node:worker_threads";
import { createRunner } from "../../studies/run.ts";
import type { Dies } from "./pool.ts";

const run = createRunner(workerData.device, workerData.study);
parentPort?.on("message", ({ first, end }: Dies) => parentPort?.postMessage(run(first, end)));
