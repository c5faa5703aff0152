import { lezer } from "@lezer/generator/rollup";
import react from "@vitejs/plugin-react";
import { type BuildEnvironmentOptions, defineConfig } from "vite";

const ide: BuildEnvironmentOptions = { outDir: "dist/ide" };

const node: BuildEnvironmentOptions = {
  outDir: "dist/node",
  target: "node20",
  copyPublicDir: false,
  rolldownOptions: { input: { cli: "src/cli/main.ts", index: "src/index.ts" } },
};

export default defineConfig(({ isSsrBuild }) => ({
  base: "./",
  plugins: [lezer(), react()],
  worker: { format: "es", plugins: () => [lezer()] },
  // Everything is bundled, so the installed package needs no other package.
  ssr: isSsrBuild ? { noExternal: true } : {},
  build: { ...(isSsrBuild ? node : ide), license: { fileName: "third-party-licences.md" } },
  test: { include: ["src/**/*.test.ts"], testTimeout: 120_000 },
}));
