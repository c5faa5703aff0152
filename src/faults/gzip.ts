import { Gunzip } from "fflate";
import { concatenate, type Sink } from "./bytes.ts";
import { FailDataError } from "./error.ts";

const MOST_BYTES = 8e9;
/** Fail logs pack about 3 to 20 times. Past `ANY_RATIO_BYTES`, a file that packs far better is not one. */
const MOST_RATIO = 100;
const ANY_RATIO_BYTES = 256e6;
/** Packed bytes go in by so few that what comes out stays small. */
const SLICE = 2 ** 14;

const DAMAGED = "the gzip file is damaged or cut short";

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Unpacks into `sink`, and holds each member to its checksum, which fflate does not. */
export function gunzipping(sink: Sink): Sink {
  let [packed, unpacked, checksum] = [0, 0, -1];
  /** The packed bytes that came last. */
  let recent: Uint8Array = new Uint8Array(0);
  const ready: Uint8Array[] = [];
  const gunzip = new Gunzip((chunk) => {
    checksum = crc32(checksum, chunk);
    ready.push(chunk);
  });
  const endMember = (end: number): void => {
    if (new DataView(recent.buffer).getInt32(recent.length - (packed - end) - 8, true) !== ~checksum) {
      throw new Error(DAMAGED);
    }
    checksum = -1;
  };
  gunzip.onmember = endMember;

  const take = (slice: Uint8Array, last: boolean): void => {
    recent = concatenate(recent.subarray(-SLICE), slice);
    packed += slice.length;
    try {
      gunzip.push(slice, last);
      if (last) endMember(packed);
    } catch {
      throw new FailDataError(0, DAMAGED);
    }
    for (const chunk of ready.splice(0)) {
      unpacked += chunk.length;
      if (unpacked > MOST_BYTES) throw new FailDataError(0, "the gzip file unpacks to more than 8 GB; split the lot");
      if (unpacked > ANY_RATIO_BYTES && unpacked > MOST_RATIO * packed) {
        throw new FailDataError(0, `the gzip file unpacks to over 256 MB and over ${MOST_RATIO} times its size`);
      }
      sink.push(chunk);
    }
  };
  return {
    push(chunk) {
      for (let at = 0; at < chunk.length; at += SLICE) take(new Uint8Array(chunk.subarray(at, at + SLICE)), false);
    },
    end() {
      take(new Uint8Array(0), true);
      sink.end();
    },
  };
}

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(before: number, bytes: Uint8Array): number {
  let crc = before;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return crc;
}
