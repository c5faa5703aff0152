export { leastCost } from "./oracle.ts";
export { randomDevice } from "./random-device.ts";
export { randomDies } from "./random-dies.ts";
