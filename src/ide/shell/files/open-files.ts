import { amount } from "../../../base/figures.ts";
import { EXCHANGE_LIMITS, OverLimit } from "../../../base/zip/limits.ts";
import { readZip } from "../../../base/zip/zip.ts";
import { useShownPanes } from "../../ui/docks/shown-panes.ts";
import { messageOf } from "../../ui/message-of.ts";
import { toast } from "../../ui/toast.tsx";
import { readLink } from "../../workspace/exchange/link.ts";
import { checkByteLength, readText } from "../../workspace/exchange/read-text.ts";
import { addFiles } from "../../workspace/file-actions.ts";
import { isModel, type NamedText } from "../../workspace/names.ts";
import { PANES } from "../panes.ts";

/** Puts what has been read into the workspace. */
export type Opening = () => void | Promise<void>;

export const FAIL_DATA = /\.(csv|tsv|log|dat|gz|p[bgpn]m|png|xlsx?|ods|stdf?)$/i;
const MAX_NOTES = 3;

/** Mail and some editors leave a model as `.txt`. */
function asModel({ name, text }: NamedText): NamedText {
  const model = /\.txt$/i.test(name) && /^[ \t]*(Memory|Module)\s+\w+\s*\{/im.test(text);
  return { name: model ? name.replace(/(\.rml)?\.txt$/i, ".rml") : name, text };
}

async function readArchive(file: File, notes: string[]): Promise<NamedText[]> {
  if (file.size > EXCHANGE_LIMITS.zipBytes) throw new OverLimit("It is", EXCHANGE_LIMITS.zipBytes, "bytes");
  const entries = readZip(new Uint8Array(await file.arrayBuffer()));
  if (entries.length === 0) throw new Error("It holds no files.");
  const texts = entries.flatMap(({ name, bytes }) => {
    try {
      return [readText(name, bytes)];
    } catch (error) {
      notes.push(`Left out ${name.slice(0, 200)}. ${messageOf(error)}`);
      return [];
    }
  });
  notes.push(`Opened ${amount(texts.length, "file")} from ${file.name}.`);
  return texts;
}

async function readLoose(file: File): Promise<NamedText> {
  checkByteLength(file.size);
  return asModel(readText(file.name, new Uint8Array(await file.arrayBuffer())));
}

function add(incoming: readonly NamedText[], notes: string[] = []): void {
  const names = addFiles(incoming);
  incoming.forEach(({ name }, index) => {
    if (names[index] !== name) notes.push(`Opened as ${names[index]}, because ${name} is already here.`);
    else if (!isModel({ name })) notes.push(`${name} is not a model. It is kept with the workspace.`);
  });
  if (notes.length > MAX_NOTES) notes.push(`And ${notes.splice(MAX_NOTES).length} more.`);
  if (notes.length > 0) toast(notes.join(" "));
}

async function readAll(files: readonly File[]): Promise<{ incoming: NamedText[]; notes: string[] }> {
  const notes: string[] = [];
  const incoming: NamedText[] = [];
  for (const file of files) {
    try {
      incoming.push(...(/\.zip$/i.test(file.name) ? await readArchive(file, notes) : [await readLoose(file)]));
    } catch (error) {
      notes.push(`Cannot open ${file.name}. ${messageOf(error)}`);
    }
  }
  return { incoming, notes };
}

function isInMainDock(id: string): boolean {
  return PANES.some((pane) => pane.id === id && pane.dock === "main");
}

/** Testers name logs in any way, but any other text counts only while the Repair pane is in front. */
async function isFailData(file: File): Promise<boolean> {
  if (FAIL_DATA.test(file.name)) return true;
  if (/\.(json|zip|liquid|md)$/i.test(file.name) || isModel(file)) return false;
  if (useShownPanes.getState().recent.find(isInMainDock) !== "repair") return false;
  return !(await readLoose(file).then(isModel, () => false));
}

/** Other JSON, such as a package's manifest, names no faults. */
async function isStudy(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return false;
  const { text } = await readLoose(file).catch(() => ({ text: "" }));
  return /"faults"\s*:\s*"/.test(text);
}

async function openStudy(study: File | undefined): Promise<void> {
  if (study) await (await import("../../panes/yield/settings/files.ts")).openStudy(study);
}

/**
 * Files that are all fail data go to the Repair pane; among other files they are kept with the workspace. A study
 * opens last, so that it finds a model that was dropped with it.
 */
export async function readAny(files: File[]): Promise<Opening> {
  const study = files[(await Promise.all(files.map(isStudy))).indexOf(true)];
  const others = files.filter((file) => file !== study);
  if (others.length === 0) return () => openStudy(study);
  if ((await Promise.all(others.map(isFailData))).includes(false)) {
    const { incoming, notes } = await readAll(others);
    return () => {
      add(incoming, notes);
      return openStudy(study);
    };
  }
  const { openFailFiles } = await import("../../lots/open.tsx");
  // An import may wait for the user, and later files must not wait with it.
  return () =>
    void openFailFiles(others)
      .then(() => openStudy(study))
      .catch((error) => toast(`Opening failed. ${messageOf(error)}`));
}

export function openLink(fragment: string): void {
  try {
    add(readLink(fragment));
  } catch (error) {
    toast(`Cannot open the link. ${messageOf(error)}`);
  }
}
