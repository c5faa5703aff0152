import { augmentedMesh } from "./augmented-mesh.ts";
import { globalSpares } from "./global-spares.ts";
import { interstitial } from "./interstitial.ts";
import { replicated } from "./replicated.ts";
import { stack } from "./stack.ts";
import type { Template } from "./template.ts";

/** The one list that `respare new`, the IDE's gallery and the tests read. */
export const TEMPLATES: readonly Template[] = [stack, globalSpares, augmentedMesh, interstitial, replicated];
