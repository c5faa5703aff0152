/** While keys follow one another, only the text editor works. The rest of the IDE follows in two stages. */
import { create } from "zustand";
import { useWorkspace } from "../workspace/store.ts";
import { useScope } from "./scope.ts";

/** Problems show in a lull, so that a half-typed word is not marked. The other panes wait until typing is over. */
export const useTyping = create<"keys" | "lull" | "over">(() => "over");

const LULL_MS = 200;
const OVER_MS = 400;

let timer: ReturnType<typeof setTimeout> | undefined;
let isKeystroke = false;

export function endTyping(): void {
  if (isKeystroke) return;
  clearTimeout(timer);
  useTyping.setState("over");
}

function beginLull(): void {
  timer = setTimeout(endTyping, OVER_MS - LULL_MS);
  useTyping.setState("lull");
}

/** Makes an edit that the panes may show late. Any other change brings them up to date at once. */
export function asTyping(edit: () => void): void {
  clearTimeout(timer);
  timer = setTimeout(beginLull, LULL_MS);
  useTyping.setState("keys");
  isKeystroke = true;
  try {
    edit();
  } finally {
    isKeystroke = false;
  }
}

useWorkspace.subscribe(endTyping);
useScope.subscribe(endTyping);
