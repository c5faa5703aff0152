import { hashOfText } from "../model/hash.ts";
import type { GeneratedFile } from "./packages/render.ts";

const BLANK = /^(#define \w+_STAMPED\(name\) name##_)STAMP$/m;

/**
 * Fills in the stamp that ends the link names of `repair.h`. It is a hash of the solver's name and options, and of the
 * header itself, which holds the model's hash and every layout and size.
 */
export function withStamp(files: readonly GeneratedFile[], solver: object): GeneratedFile[] {
  return files.map(({ path, text }) => ({
    path,
    text:
      path === "repair.h" ? text.replace(BLANK, (_, start) => start + hashOfText(JSON.stringify(solver) + text)) : text,
  }));
}
