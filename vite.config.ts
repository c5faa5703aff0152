import { lezer } from "@lezer/generator/rollup";
import react from "@vitejs/plugin-react";
import { type BuildEnvironmentOptions, defineConfig } from "vite";
import { thirdPartyNotices } from "./scripts/notices/plugin.mjs";
import { oneScope } from "./src/codegen/typescript/one-scope.ts";
import { inSameBuild } from "./src/ide/workers/same-build.ts";

const notices = thirdPartyNotices();

const ide: BuildEnvironmentOptions = {
  outDir: "dist/ide",
  // The server's Content-Security-Policy allows no font from a data: address.
  assetsInlineLimit: 0,
  // Monaco is one large chunk, and loads lazily.
  chunkSizeWarningLimit: 5000,
  // React libraries carry directives such as "use client", which mean nothing in a plain browser bundle.
  rolldownOptions: { checks: { moduleLevelDirective: false } },
};

/** Node pays for each file that it loads. A chunk has its modules and all that they import, if no earlier one has it. */
const REPAIR_CHUNKS = {
  solvers: /src.(repair.(create-solver|step-watch|wording|export.results|insertions.hold|wafers.bins)|yield.study)\.ts/,
  readers: /src.(language.check.check|faults.read)\.ts/,
  "command-line": /src.cli.(options|model-file|insertion|progress|die-refusal|render.results)\.ts/,
};

const node: BuildEnvironmentOptions = {
  outDir: "dist/node",
  target: "node20",
  copyPublicDir: false,
  rolldownOptions: {
    input: { cli: "src/cli/main.ts", index: "src/index.ts", "study-worker": "src/cli/studies/worker.ts" },
    output: {
      chunkFileNames: "[name]-[hash].js",
      comments: { legal: true, annotation: false, jsdoc: false },
      codeSplitting: {
        groups: Object.entries(REPAIR_CHUNKS).map(([name, test], at, all) => ({
          name,
          test,
          priority: all.length - at,
        })),
      },
    },
  },
};

const testsNamed = (...names: string[]) => names.map((name) => `src/**/${name}.test.ts`);

/** Tests that fill the IDE's stores or mock a module are isolated. The rest save time by sharing loaded modules. */
const IDE = testsNamed("ide/**/*");
const MOCKING = testsNamed("cores", "steps");

/** Tests that start programs or search through many random cases. */
const SLOW = testsNamed(
  "{cli,codegen}/**/*",
  "*.property",
  "{algorithms,analysers,explain,hierarchy,large-devices,oracle,solver,whole-lines,zip}",
);

const test = {
  testTimeout: 120_000,
  maxWorkers: "100%",
  // Node reads these at every start, a third of a short command's time, and no test here makes a secure connection.
  env: { NODE_EXTRA_CA_CERTS: "" },
  globalSetup: "scripts/shared-builds.mjs",
  projects: [
    { name: "core", include: testsNamed("*"), exclude: [...IDE, ...MOCKING, ...SLOW], isolate: false },
    { name: "ide", include: IDE },
    { name: "slow", include: SLOW, exclude: [...IDE, ...MOCKING], isolate: false },
    { name: "mocking", include: MOCKING, exclude: IDE },
  ].map((test) => ({ extends: true, test })),
};

export default defineConfig(({ isSsrBuild }) => ({
  base: "./",
  plugins: [lezer(), oneScope(), inSameBuild("/check.worker.ts"), react(), notices.collect(), notices.write()],
  worker: { format: "es", plugins: () => [lezer(), oneScope(), notices.collect()] },
  // Everything is bundled, so the installed package needs no other package.
  ssr: isSsrBuild ? { noExternal: true } : {},
  build: isSsrBuild ? node : ide,
  test,
}));
