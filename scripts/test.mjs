import { runLanes } from "./stages.mjs";

// On a new machine apt takes longest, and the first checks need nothing from it.
await runLanes(["install:tools"], ["install:packages", "lint", "typecheck", "build"]);
// Node reads these at every start, and no test makes a secure connection.
delete process.env.NODE_EXTRA_CA_CERTS;
// The unit tests do not read dist/. Packing may write it, so it has a lane with the stages that do.
await runLanes(["test:unit"], ["test:compatibility", "test:package", "test:e2e"]);
