/** Takes a file in chunks, which may be cut anywhere. It keeps no reference to a chunk. */
export interface Sink {
  push(chunk: Uint8Array): void;
  end(): void;
}

/** Always a plain `Uint8Array`: the `slice` of Node's subclass does not copy. */
export function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return new Uint8Array(second.buffer, second.byteOffset, second.length);
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The array itself if it holds `length` items, and otherwise a longer copy. */
export function withRoom<T extends Int32Array | Uint8Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}

/** Holds a file back until its first `length` bytes can choose where it goes. */
export function sniffing(length: number, choose: (head: Uint8Array) => Sink): Sink {
  let head: Uint8Array = new Uint8Array(0);
  let sink: Sink | undefined;
  const start = (): Sink => {
    sink = choose(head);
    sink.push(head);
    return sink;
  };
  return {
    push(chunk) {
      if (sink) return sink.push(chunk);
      head = concatenate(head, chunk);
      if (head.length >= length) start();
      else head = head.slice();
    },
    end: () => (sink ?? start()).end(),
  };
}
