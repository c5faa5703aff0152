import { type Checked, check } from "../language/check/check.ts";
import { decodeText } from "../model/decode.ts";
import type { Device } from "../model/device.ts";
import { LIMITS } from "../model/limits.ts";
import { Failure } from "./failure.ts";
import { chunksOf, labelOf } from "./files.ts";
import { renderDiagnostics } from "./render/diagnostics.ts";

/** No encoding takes more than this for one of the text's characters. */
const BYTES_PER_CHARACTER = 3;

interface ModelText {
  label: string;
  text: string;
}

export async function readModelText(path: string): Promise<ModelText> {
  const label = labelOf(path);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(path)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > BYTES_PER_CHARACTER * LIMITS.modelLength) {
      throw new Failure(`Cannot read ${label}: a model has at most ${LIMITS.modelLength} characters.`);
    }
  }
  return { label, text: decodeText(Buffer.concat(chunks)) };
}

export async function readModel(path: string): Promise<ModelText & Checked> {
  const model = await readModelText(path);
  return { ...model, ...check(model.text) };
}

/** A model without errors. Its warnings go to standard error. */
export async function readSoundModel(path: string): Promise<Checked & { device: Device }> {
  const model = await readModel(path);
  const { device, diagnostics } = model;
  if (!device) throw new Failure(renderDiagnostics(model));
  if (diagnostics.length > 0) console.error(renderDiagnostics(model));
  return { ...model, device };
}
