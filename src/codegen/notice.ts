import { version } from "../../package.json";
import { outputOf } from "./packages/files.ts";

const NOTICE = `Made by Respare ${version}. This file may be used, changed and passed on without conditions.`;

/** A built-in's source with the notice in it. A package that is copied from it goes on naming this release. */
export function withNotice([path, text]: [string, string]): [path: string, text: string] {
  const output = outputOf(path);
  if (output === undefined) return [path, text];
  // A first tag must not strip the notice's line end.
  const above = (line: string): [string, string] => [path, `${line}\n${text.replace(/^\{%-/, "{%")}`];
  if (/\.[ch]$/.test(output)) return above(`/* ${NOTICE} */`);
  if (/\.(ts|v)$/.test(output)) return above(`// ${NOTICE}`);
  if (output.endsWith(".json")) return [path, text.replace(/^ {2}"hash":/m, `  "notice": "${NOTICE}",\n$&`)];
  // A report starts with its title, and the test bench stops reading its vectors at their last command.
  if (/\.(md|txt)$/.test(output)) return [path, `${text}\n${NOTICE}\n`];
  return above(`# ${NOTICE}`);
}
