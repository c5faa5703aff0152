// Installs what is missing of the system's `tools`, or of npm's `packages`. Each has a process, so both can run at once.
import { ensurePackages } from "./packages.mjs";
import { ensureTools } from "./tools.mjs";

({ tools: ensureTools, packages: ensurePackages })[process.argv[2]]();
