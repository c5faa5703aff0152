import { expose } from "comlink";
import { fitFaults } from "../../../../faults/models/fit.ts";
import type { Device } from "../../../../model/device.ts";
import { createRunner, type Runner } from "../../../../studies/run.ts";
import type { Study } from "../../../../studies/study.ts";
import type { Tallies } from "../../../../studies/tallies.ts";

let runner: Runner;

const simulator = {
  load(device: Device, study: Study): void {
    runner = createRunner(device, study);
  },
  run: (first: number, end: number): Tallies => runner(first, end),
  fit: fitFaults,
};

export type Simulator = typeof simulator;

expose(simulator);
