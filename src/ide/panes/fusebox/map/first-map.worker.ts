import { expose } from "comlink";
import { firstFuseMap } from "../../../../language/fusebox/first-map.ts";

export type MapWriter = typeof firstFuseMap;

expose(firstFuseMap);
