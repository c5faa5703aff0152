import { decodeText, sniffEncoding } from "../../model/decode.ts";
import { type Image, refuse } from "./image.ts";

const [LF, CR, SPACE, HASH, ZERO] = [0x0a, 0x0d, 0x20, 0x23, 0x30];
const CUT_SHORT = "the bitmap ends before its last pixel";

/** A plain bitmap is text, which some shells save as UTF-16. */
function isWide(file: Uint8Array): boolean {
  return (file[0] !== 0x50 || file[1] === 0) && sniffEncoding(file) !== "utf-8";
}

export function isNetpbm(head: Uint8Array): boolean {
  const start = isWide(head) ? decodeText(head.subarray(0, 512)) : String.fromCharCode(...head.subarray(0, 512));
  return /^(\xef\xbb\xbf)?P[1-6](\s*#|\s+\d+\s+[\d#])/.test(start);
}

/** P1 to P6. In P1 and P4 a 1 is black; in the others, 0 is. */
export function netpbm(file: Uint8Array): Image {
  const bytes = isWide(file) ? new TextEncoder().encode(decodeText(file)) : file;
  let at = bytes.indexOf(0x50) + 2;
  const kind = bytes[at - 1] - ZERO;
  const skipBlanks = (): void => {
    for (let comment = false; at < bytes.length && (comment || bytes[at] <= SPACE || bytes[at] === HASH); at++) {
      comment = bytes[at] === HASH || (comment && bytes[at] !== LF && bytes[at] !== CR);
    }
  };
  const number = (mostDigits = 10): number => {
    skipBlanks();
    if (at >= bytes.length) refuse(CUT_SHORT);
    const start = at;
    let value = 0;
    while (at - start < mostDigits && bytes[at] >= ZERO && bytes[at] <= ZERO + 9)
      value = 10 * value + bytes[at++] - ZERO;
    return at > start ? value : refuse(`expected a number at byte ${at + 1} of the bitmap`);
  };
  const byte = (): number => bytes[at++] ?? refuse(CUT_SHORT);

  const [width, height] = [number(), number()];
  const bilevel = kind % 3 === 1;
  const most = bilevel ? 1 : number();
  if (most < 1 || most > 65_535) refuse("the bitmap's greatest value must be from 1 to 65535");
  const channels = kind % 3 === 0 ? 3 : 1;
  const sample = (x: number): number => {
    if (kind <= 3) return number(bilevel ? 1 : undefined);
    if (!bilevel) return most > 255 ? 256 * byte() + byte() : byte();
    return ((x % 8 === 0 ? byte() : bytes[at - 1]) >> (7 - (x % 8))) & 1;
  };

  const scan: Image["scan"] = (pixel) => {
    if (kind > 3) at++;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        let sum = 0;
        for (let channel = 0; channel < channels; channel++) sum += sample(x);
        if (sum > most * channels) refuse(`the pixel at row ${y}, col ${x} is above the greatest value, ${most}`);
        pixel(bilevel ? 1 - sum : sum / (most * channels));
      }
    }
    if (kind <= 3) skipBlanks();
    else if (bytes[at] === LF) at++;
    if (at < bytes.length) refuse("more follows the bitmap's last pixel; give each image its own file");
  };
  return { width, height, scan };
}
