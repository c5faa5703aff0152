import type { Answer, FolderCalls } from "../../../base/folder-protocol.ts";
import { readPreference, writePreference } from "../../ui/preferences.ts";
import { baseName } from "../names.ts";
import { FOLDER, ofWorkspace } from "../served-folder.ts";

const TOKEN = ofWorkspace("token");
const PATIENCE_MS = 20_000;

/** The server will not do this one thing. The message is a cause, in lower case. */
export class Refused extends Error {}

/** The server can do nothing for this page. */
export class OutOfReach extends Error {
  readonly reason: "away" | "locked";

  constructor(reason: OutOfReach["reason"]) {
    super(reason === "away" ? "The server does not answer." : "The server wants the address that it printed.");
    this.reason = reason;
  }
}

export type Call = <Name extends keyof FolderCalls>(
  name: Name,
  given: Parameters<FolderCalls[Name]>[0],
) => Promise<ReturnType<FolderCalls[Name]>>;

let ownToken: string | undefined;

/** Moves the token from the address to storage, where the tabs from before a restart of the server find it too. */
export function takeToken(): void {
  const token = /^#token=(\w+)$/.exec(location.hash)?.[1];
  if (!token) return;
  ownToken = token;
  writePreference(TOKEN, token);
  history.replaceState(null, "", location.pathname + location.search);
}

function away(): never {
  throw new OutOfReach("away");
}

async function post(name: string, given: object, signal?: AbortSignal): Promise<Response> {
  for (const token of new Set([ownToken, readPreference(TOKEN)])) {
    if (typeof token !== "string") continue;
    const request = { method: "POST", headers: { Authorization: `Bearer ${token}` }, body: JSON.stringify(given) };
    const response = await fetch(`folder/${FOLDER}/${name}`, { ...request, signal }).catch(away);
    // A server without a folder takes no POST.
    if ([401, 403, 405].includes(response.status)) continue;
    ownToken = token;
    return response;
  }
  throw new OutOfReach("locked");
}

async function valueIn<Value>(response: Response): Promise<Value> {
  const answer: Answer<Value> = await response.json().catch(away);
  if ("refusal" in answer) throw new Refused(answer.refusal);
  return answer.value;
}

export const call: Call = async (name, given) => valueIn(await post(name, given, AbortSignal.timeout(PATIENCE_MS)));

/** Any file of the folder, as if the user had picked it. */
export async function fetchFile(name: string, signal: AbortSignal): Promise<File> {
  const response = await post("bytes", { name }, signal);
  if (response.headers.get("Content-Type") === "application/json") await valueIn(response);
  return new File([await response.blob().catch(away)], baseName(name));
}
