import { create } from "zustand";
import { BUILT_IN_TESTS } from "../../../faults/march/built-in.ts";

export const SOURCES = ["Random", "List"] as const;

export interface Draft {
  notation: string;
  source: (typeof SOURCES)[number];
  count: number;
  seed: number;
  list: string;
}

/** What the user has entered, which outlasts closing the pane. */
export const useDraft = create<Draft>(() => ({
  notation: BUILT_IN_TESTS[0].notation,
  source: "Random",
  count: 10,
  seed: 1,
  list: "",
}));
