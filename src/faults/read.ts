import { decodeBytes, SNIFFED_BYTES, sniffEncoding } from "../model/decode.ts";
import type { Device } from "../model/device.ts";
import type { Die } from "./die.ts";
import { FailDataError } from "./error.ts";
import { afterLineEnd, CR, LF, LONGEST_LINE, PlainLines } from "./plain-lines.ts";
import { NO_HEADER, Records } from "./records.ts";

const TOO_LONG = `this line is longer than ${LONGEST_LINE} bytes`;

/** The dies of a fail file, in order of first appearance. Throws a `FailDataError` at the first bad line. */
export function readFails(device: Device, data: string | Uint8Array): Die[] {
  const reader = new FailReader(device);
  reader.push(typeof data === "string" ? new TextEncoder().encode(data) : data);
  return reader.finish();
}

/** Reads a fail file in chunks, which may be cut anywhere. It keeps no reference to a chunk. */
export class FailReader {
  readonly #records: Records;
  readonly #plain: PlainLines;
  /** Turns the file's bytes into UTF-8 or a code page. Unknown until enough of the file has come. */
  #transcode: Transcoder | undefined;
  /** The bytes after the last whole line. */
  #held: Uint8Array = new Uint8Array(0);

  constructor(device: Device) {
    this.#records = new Records(device);
    this.#plain = new PlainLines(this.#records);
  }

  push(chunk: Uint8Array): void {
    this.#take(chunk, false);
  }

  finish(): Die[] {
    this.#take(new Uint8Array(0), true);
    if (!this.#records.header) throw new FailDataError(1, NO_HEADER);
    return this.#records.lot.dies();
  }

  #take(chunk: Uint8Array, last: boolean): void {
    let bytes = concatenate(this.#held, this.#transcode?.(chunk, last) ?? chunk);
    if (!this.#transcode) {
      if (bytes.length < SNIFFED_BYTES && !last) {
        this.#held = bytes.slice();
        return;
      }
      this.#transcode = transcoderFor(bytes);
      bytes = this.#transcode(bytes, last);
    }
    if (last) bytes = concatenate(bytes, Uint8Array.of(LF));

    // A carriage return at the very end may yet be followed by its line feed.
    let whole = bytes.at(-1) === CR ? bytes.length - 1 : bytes.length;
    while (whole > 0 && bytes[whole - 1] !== LF && bytes[whole - 1] !== CR) whole--;
    this.#readLines(bytes, whole);
    if (bytes.length - whole > LONGEST_LINE + 1) this.#records.refuse(TOO_LONG);
    this.#held = bytes.slice(whole);
  }

  #readLines(bytes: Uint8Array, end: number): void {
    const records = this.#records;
    for (let start = 0; start < end; records.line++) {
      if (records.header) start = this.#plain.read(bytes, start, end, records.header);
      if (start === end) return;
      let stop = start;
      while (bytes[stop] !== LF && bytes[stop] !== CR) stop++;
      if (stop - start > LONGEST_LINE) records.refuse(TOO_LONG);
      records.read(decodeBytes(bytes.subarray(start, stop)));
      start = afterLineEnd(bytes, stop, end);
    }
  }
}

type Transcoder = (chunk: Uint8Array, last: boolean) => Uint8Array;

function transcoderFor(head: Uint8Array): Transcoder {
  const encoding = sniffEncoding(head);
  if (encoding === "utf-8") return (chunk) => chunk;
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  return (chunk, last) => encoder.encode(decoder.decode(chunk, { stream: !last }));
}

/** Always a plain `Uint8Array`: the `slice` of Node's subclass does not copy. */
function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return new Uint8Array(second.buffer, second.byteOffset, second.length);
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
