/** Which instances are open in place. It is no part of the model, so a reload starts afresh. */
import { create } from "zustand";
import { type NestedGraph, nestedGraph, openedToFit } from "../../../diagram/nested-graph.ts";
import { headOf } from "../../../language/edits/outline.ts";
import type { Source } from "../../../language/edits/source.ts";
import { activeFile } from "../../workspace/store.ts";

interface Drawing {
  source: Source;
  opened: ReadonlySet<string>;
  graph: NestedGraph;
}

/** The latest of each level of each file. */
const drawings = new Map<string, Drawing>();

/** Changes whenever an instance is opened or closed. */
export const useOpenings = create<number>(() => 0);

function keyOf({ module }: Source): string {
  return `${activeFile().id} ${module}`;
}

function instancesOf({ blocks }: Source): string[] {
  return [...blocks.values()].flatMap(({ name, kind }) => (kind === "Instance" ? name : []));
}

/** An instance that has been renamed stays open. */
function carriedOver({ source: earlier, opened }: Drawing, source: Source): ReadonlySet<string> {
  const [before, now] = [instancesOf(earlier), instancesOf(source)];
  if (before.length !== now.length) return opened;
  return new Set(
    Array.from(opened, (id) => {
      const head = headOf(id);
      return source.blocks.has(head) ? id : (now[before.indexOf(head)] ?? head) + id.slice(head.length);
    }),
  );
}

function draw(source: Source, opened: ReadonlySet<string>): Drawing {
  const drawing = { source, opened, graph: nestedGraph(source, opened) };
  drawings.set(keyOf(source), drawing);
  return drawing;
}

/** A level starts opened as far as fits. Instances that are added later start closed, so that nothing jumps. */
export function drawingOf(source: Source): Drawing {
  const latest = drawings.get(keyOf(source));
  if (latest?.source === source) return latest;
  return draw(source, latest?.source.blocks.size ? carriedOver(latest, source) : openedToFit(source));
}

export function toggleInstance(source: Source, id: string): void {
  const opened = new Set(drawingOf(source).opened);
  if (!opened.delete(id)) opened.add(id);
  draw(source, opened);
  useOpenings.setState((count) => count + 1, true);
}
