// What ten times the size costs.
import { timeEngine } from "./engine.mjs";
import { buildAll, timeProved } from "./generated-c.mjs";
import { source } from "./source.mjs";
import { figure, printTable } from "./table.mjs";

const { lotOf, pooled, withDeadLines } = await source("repair/testing/workloads.ts");

const SCALED = {
  "16 to 160 banks on one pool": [pooled(16), pooled(160)],
  "Dead lines of 512 to 5,120 cells": [withDeadLines(512), withDeadLines(5120)],
};

async function rowOf(name, count) {
  const lots = SCALED[name].map((workload) => lotOf(workload, count, 1));
  const places = await buildAll(lots.map(({ device }) => device));
  const [small, large] = lots.map(({ device, dies }, at) => {
    const { mean, workspace } = timeProved(places[at], dies);
    return [mean, timeEngine(device, dies).mean, workspace];
  });
  return [name, ...large.map((value, at) => figure(value / small[at]))];
}

export async function run({ wanted, dies = 300 }) {
  const rows = [];
  for (const name of Object.keys(SCALED).filter(wanted)) rows.push(await rowOf(name, dies));
  printTable(["Scaling", "Time, C", "Time, engine", "Workspace"], rows);
}
