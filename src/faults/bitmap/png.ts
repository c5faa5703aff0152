import { type DecodedPng, decode } from "fast-png";
import { Unzlib } from "fflate";
import { type Image, refuse } from "./image.ts";

const DAMAGED = "the PNG file is damaged or cut short";
const SIGNATURE = 8;
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];

export function png(bytes: Uint8Array): Image {
  if (bytes.length < 33) refuse(DAMAGED);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height, depth, colour, interlaced] = [
    view.getUint32(16),
    view.getUint32(20),
    bytes[24],
    bytes[25],
    bytes[28],
  ];
  const scan: Image["scan"] = (pixel) => {
    // The decoder unpacks these wrongly.
    if (interlaced && depth < 8) refuse("save this PNG without interlacing, or with 8 bits a pixel");
    let image: DecodedPng;
    try {
      const mostBytes = 2 * height * (2 + (width * depth * CHANNELS[colour]) / 8) + 64;
      image = decode(pixelChunks(bytes, view, mostBytes), { checkCrc: true });
    } catch {
      refuse(DAMAGED);
    }
    scanDecoded(image, pixel);
  };
  return { width, height, scan };
}

/** The file with only what pixels need. The decoder would unpack any amount, so the amount is checked first. */
function pixelChunks(bytes: Uint8Array, view: DataView, mostBytes: number): Uint8Array {
  const kept = new Uint8Array(bytes.length);
  kept.set(bytes.subarray(0, SIGNATURE));
  let [length, unpacked] = [SIGNATURE, 0];
  const counter = new Unzlib((chunk) => {
    unpacked += chunk.length;
    if (!(unpacked <= mostBytes)) throw new RangeError(DAMAGED);
  });
  for (let at = SIGNATURE, type = ""; type !== "IEND"; ) {
    const chunk = bytes.subarray(at, at + 12 + view.getUint32(at));
    at += chunk.length;
    type = String.fromCharCode(...chunk.subarray(4, 8));
    if (!["IHDR", "PLTE", "tRNS", "IDAT", "IEND"].includes(type)) continue;
    kept.set(chunk, length);
    length += chunk.length;
    const data = chunk.subarray(8, type === "IDAT" ? -4 : 8);
    for (let from = 0; from < data.length; from += 2 ** 14) counter.push(data.subarray(from, from + 2 ** 14));
  }
  return kept.subarray(0, length);
}

/** Whatever is transparent lies on white. */
function scanDecoded(
  { width, height, data, depth, channels, palette, transparency }: DecodedPng,
  pixel: (lightness: number) => void,
): void {
  const most = 2 ** depth - 1;
  const colours = channels < 3 ? 1 : 3;
  const rowBytes = Math.ceil((width * depth) / 8);
  const sample = (y: number, x: number, channel: number): number =>
    (depth >= 8
      ? data[(y * width + x) * channels + channel]
      : (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & most) ?? refuse(DAMAGED);
  const indexed = palette?.map(
    ([red, green, blue, alpha = 255]) => 1 - (alpha / 255) * (1 - (red + green + blue) / 765),
  );
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (indexed && channels === 1) {
        pixel(indexed[sample(y, x, 0)] ?? refuse(DAMAGED));
        continue;
      }
      let sum = 0;
      let clear = transparency !== undefined;
      for (let channel = 0; channel < colours; channel++) {
        const value = sample(y, x, channel);
        sum += value;
        clear &&= value === transparency?.[channel];
      }
      const opacity = channels > colours ? sample(y, x, colours) / most : Number(!clear);
      pixel(1 - opacity * (1 - sum / (most * colours)));
    }
  }
}
