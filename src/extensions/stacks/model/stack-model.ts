import { deviceOfText, renderModel } from "../../../codegen/model-templates/model-text.ts";
import { type FailMap, WHOLE } from "../../../faults/die.ts";
import { joinFails } from "../../../faults/fail-map.ts";
import { type Device, stacksDown } from "../../../model/device.ts";
import source from "../templates/stack.rml.liquid?raw";
import { divideSpares } from "./divide-spares.ts";
import { layerParts, type StackOptions } from "./sharing.ts";
import { stackContext, withoutFuses } from "./stack-context.ts";

/** A stack of dies as a self-contained model. */
export function stackText(die: Device, options: StackOptions): string {
  return renderModel(source, stackContext(die, options));
}

/**
 * The device of `stackText`, with its blocks layer after layer and named `L[i].` and then as in the die.
 * Throws a `StackError` for faulty options, and a `TemplateError` for a stack past the language's limits.
 */
export function stackDevice(die: Device, options: StackOptions): Device {
  const stack = deviceOfText(stackText(withoutFuses(die), options));
  const layer = divideSpares(die, layerParts(die, options));
  // The text has to spell the die's own `B[3].M` as one word.
  const named = <Block extends { name: string }>(blocks: readonly Block[], own: readonly Block[]): Block[] =>
    blocks.map((block, at) => ({ ...block, name: `L[${Math.floor(at / own.length)}].${own[at % own.length].name}` }));
  return { ...stack, memories: named(stack.memories, layer.memories), spares: named(stack.spares, layer.spares) };
}

/** Gives what joins dies' fail maps into one for `stackDevice`. Map i goes to layer i; layers without one are clean. */
export function failStacker(die: Device, options: StackOptions): (dies: readonly FailMap[]) => FailMap {
  const parts = layerParts(die, options);
  const memories = die.memories.length;
  const partsOf = die.spares.map((): number[] => []);
  for (const [index, { spare }] of parts.entries()) partsOf[spare].push(index);

  return (dies) => {
    const inMemories = new Int32Array(dies.reduce((sum, { length }) => sum + length, 0));
    const inSpares: number[] = [];
    let end = 0;
    for (const [layer, fails] of dies.entries()) {
      for (let at = 0; at < fails.length; at += 3) {
        const [block, row, col] = [fails[at], fails[at + 1], fails[at + 2]];
        if (block < memories) {
          inMemories[end++] = layer * memories + block;
          inMemories[end++] = row;
          inMemories[end++] = col;
          continue;
        }
        const spare = die.spares[block - memories];
        const down = stacksDown(spare);
        const [along, pitch] = down ? [row, spare.height] : [col, spare.width];
        for (const part of partsOf[block - memories]) {
          const within = along === WHOLE ? WHOLE : along - parts[part].first * pitch;
          if (along !== WHOLE && (within < 0 || within >= parts[part].count * pitch)) continue;
          const number = options.layers * memories + layer * parts.length + part;
          inSpares.push(number, down ? within : row, down ? col : within);
        }
      }
    }
    return joinFails([inMemories.subarray(0, end), inSpares]);
  };
}
