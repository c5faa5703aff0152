import { wrap } from "comlink";
import type { Core } from "./core.worker.ts";

/** The checker, off the main thread. */
export const core = wrap<Core>(new Worker(new URL("./core.worker.ts", import.meta.url), { type: "module" }));
