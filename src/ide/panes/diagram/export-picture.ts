import { toSvg } from "../../../diagram/svg.ts";
import { currentSource } from "../../document/source.ts";
import { activeFile } from "../../workspace/store.ts";
import { download } from "../../workspace/transfer.ts";
import { drawingOf } from "./opened.ts";

/** Browsers give a blank canvas past about these. */
const MOST_PIXELS = { side: 16_000, area: 64_000_000 };

function fileName(extension: string): string {
  const stem = activeFile().name.replace(/^.*\/|\.[^.]*$/g, "");
  return `${[stem, currentSource().module].filter(Boolean).join("-")}.${extension}`;
}

export function exportSvg(): void {
  download(fileName("svg"), toSvg(drawingOf(currentSource()).graph), "image/svg+xml");
}

export async function exportPng(): Promise<void> {
  const name = fileName("png");
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([toSvg(drawingOf(currentSource()).graph)], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = image;
  const scale = Math.min(2, MOST_PIXELS.side / Math.max(width, height), Math.sqrt(MOST_PIXELS.area / (width * height)));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(name, await canvas.convertToBlob(), "image/png");
}
