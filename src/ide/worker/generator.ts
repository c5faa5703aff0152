import { type Remote, wrap } from "comlink";
import type { Generator } from "./generator.worker.ts";

let started: Remote<Generator> | undefined;

/** It has its own thread, started when first needed, so that a slow template never holds up checking. */
export function generator(): Remote<Generator> {
  started ??= wrap<Generator>(new Worker(new URL("./generator.worker.ts", import.meta.url), { type: "module" }));
  return started;
}
