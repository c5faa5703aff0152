import { randomBytes, timingSafeEqual } from "node:crypto";
import { createReadStream, readdirSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import * as v from "valibot";
import type { Answer, FolderCalls } from "../../base/folder-protocol.ts";
import { causeOf, Failure } from "../failure.ts";
import { hashOf, MOST_BYTES } from "./disk.ts";
import { Folder } from "./folder.ts";
import { Refusal } from "./paths.ts";

const name = v.string();
const text = v.string();
const NAMED = v.object({ name });
const SAVE = v.object({ name, text, base: v.nullable(v.string()), like: v.optional(name) });

const CALLS: { [Call in keyof FolderCalls]: (folder: Folder, given: unknown) => ReturnType<FolderCalls[Call]> } = {
  list: (folder) => folder.list(),
  read: (folder, given) => folder.read(v.parse(NAMED, given)),
  save: (folder, given) => folder.save(v.parse(SAVE, given)),
  remove: (folder, given) => folder.remove(v.parse(v.object({ name, base: v.string() }), given)),
  keep: (folder, given) => folder.keep(v.parse(v.object({ name, text }), given)),
  deleted: (folder) => folder.deleted(),
  restore: (folder, given) => folder.restore(v.parse(v.object({ id: name, name }), given)),
};

function answer(response: ServerResponse, status: number, body: Answer<unknown>): void {
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
}

/** A site can point a name of its own at this computer, or post to it from its own page. */
function isFromHere({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = ["127.0.0.1", "localhost"].map((each) => new URL(`http://${each}:${socket.localPort}`).host);
  return host !== undefined && hosts.includes(host) && (origin === undefined || origin === `http://${host}`);
}

/** Lets the IDE, and nothing else, at a folder. */
export class FolderService {
  private readonly folder: Folder;
  /** The same at every start, so that a browser finds the edits that it holds for this folder. */
  private readonly id: string;
  private readonly token = randomBytes(24).toString("hex");

  constructor(path: string) {
    try {
      this.folder = new Folder(path);
      readdirSync(this.folder.root);
    } catch (error) {
      throw new Failure(`Cannot serve ${path}: ${causeOf(error)}.`);
    }
    this.id = hashOf(this.folder.root).slice(0, 16);
  }

  /** What follows the server's address. A browser sends no fragment, so the token stays out of requests' addresses. */
  get entrance(): string {
    return `?folder=${this.id}#token=${this.token}`;
  }

  /** Answers a request, unless it is a proper one for the IDE's own files. */
  takes(request: IncomingMessage, response: ServerResponse): boolean {
    const [, top, id, call] = (request.url ?? "").split("/");
    if (!isFromHere(request)) answer(response, 403, { refusal: "the request is from another host or origin" });
    else if (top !== "folder") return false;
    else if (id !== this.id || !this.hasToken(request)) answer(response, 401, { refusal: "the token is wrong" });
    else if (request.method !== "POST") answer(response, 405, { refusal: "a call is a POST" });
    else if (!(Number(request.headers["content-length"]) <= MOST_BYTES)) {
      answer(response, 413, { refusal: "it is too large" });
    } else {
      this.perform(call, request, response).catch(() => {
        if (response.headersSent) response.destroy();
        else answer(response, 400, { refusal: "the call is not understood" });
      });
    }
    return true;
  }

  private hasToken({ headers }: IncomingMessage): boolean {
    const digest = (header: string): Buffer => Buffer.from(hashOf(header));
    return timingSafeEqual(digest(headers.authorization ?? ""), digest(`Bearer ${this.token}`));
  }

  private async perform(call: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const given = await json(request);
    try {
      if (call === "bytes") {
        const fd = this.folder.open(v.parse(NAMED, given).name);
        response.writeHead(200, { "Content-Type": "application/octet-stream" });
        await pipeline(createReadStream("", { fd }), response);
      } else if (Object.hasOwn(CALLS, call)) {
        answer(response, 200, { value: CALLS[call as keyof FolderCalls](this.folder, given) });
      } else answer(response, 404, { refusal: "there is no such call" });
    } catch (error) {
      answer(response, 200, { refusal: error instanceof Refusal ? error.message : causeOf(error) });
    }
  }
}
