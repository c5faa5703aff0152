import type { Plugin } from "vite";

const SUFFIX = "?worker";

/**
 * Builds a worker along with the page, where Vite would build it apart. The two then share their chunks, so the first
 * load has one copy of the parser.
 */
export function inSameBuild(worker: string): Plugin {
  return {
    name: "worker-in-same-build",
    apply: "build",
    enforce: "pre",
    resolveId: {
      filter: { id: /\?worker$/ },
      async handler(source, importer) {
        const found = await this.resolve(source.slice(0, -SUFFIX.length), importer);
        return found?.id.endsWith(worker) ? `\0same-build:${found.id}` : null;
      },
    },
    load: {
      filter: { id: /^\0same-build:/ },
      handler(id) {
        const chunk = this.emitFile({ type: "chunk", id: id.slice(id.indexOf(":") + 1) });
        return `export default function () { return new Worker(import.meta.ROLLUP_FILE_URL_${chunk}, { type: "module" }); }`;
      },
    },
  };
}
