import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { causeOf, Failure } from "./failure.ts";
import type { FolderService } from "./folder/service.ts";

const LOOPBACK = "127.0.0.1";

/** The browser itself holds the IDE to making no outside request. Monaco and React Flow need inline styles. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "worker-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".md": "text/plain; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
  ".woff2": "font/woff2",
};

/** Serves the IDE's files, and any folder that it edits, on loopback at the first of the ports that is free. */
export async function serve(
  ide: string,
  ports: readonly number[],
  edited?: FolderService,
): Promise<{ server: Server; port: number }> {
  let cause = "";
  for (const port of ports) {
    const server = createServer((request, response) => {
      response.setHeader("Content-Security-Policy", POLICY).setHeader("X-Content-Type-Options", "nosniff");
      if (!edited?.takes(request, response)) void respond(ide, request, response);
    });
    try {
      await once(server.listen(port, LOOPBACK), "listening");
      return { server, port: (server.address() as AddressInfo).port };
    } catch (error) {
      cause = causeOf(error);
    }
  }
  throw new Failure(`Cannot serve on port ${ports[0]}: ${cause}. Choose another with --port.`);
}

export function addressOf(port: number): string {
  return `http://${LOOPBACK}:${port}/`;
}

async function respond(folder: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { Allow: "GET, HEAD" }).end();
    return;
  }
  const file = await find(folder, request.url ?? "/").catch(() => undefined);
  if (!file) {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    return;
  }
  response.writeHead(200, {
    "Content-Type": TYPES[extname(file.name)] ?? "application/octet-stream",
    "Content-Length": file.bytes.length,
    // The build puts a hash of its content in each asset's name.
    "Cache-Control": file.name.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
  });
  response.end(file.bytes);
}

async function find(folder: string, url: string): Promise<{ name: string; bytes: Buffer } | undefined> {
  const name = decodeURIComponent(url.split("?")[0]).replace(/\/$/, "/index.html");
  const path = join(folder, name);
  return path.startsWith(join(folder, sep)) ? { name, bytes: await readFile(path) } : undefined;
}
