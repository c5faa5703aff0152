/** A die's memories as banks: tiles from far off, and names over whatever is drawn nearer. */
import { figure } from "../../../../base/figures.ts";
import type { CellBlock } from "../../../shared/cells/blocks.ts";
import { type Box, boxOf, RULER } from "../../../shared/cells/camera.ts";
import { paintBox } from "../../../shared/cells/draw-blocks.ts";
import type { Frame, Layer, View } from "../../../shared/cells/layer.ts";
import { still } from "../../../shared/cells/still.ts";
import type { Reserve } from "../die/stocks.ts";
import type { Plan } from "./plan.ts";

/** How the banks stand on one die, by memory. */
export interface Standing {
  /** Absent where no repair is known. */
  reserves?: readonly Reserve[];
  lost: ReadonlySet<number>;
}

/** Lines give way to tiles once the largest bank takes less than this part of the map. */
const LARGEST_TILE = 0.1;
/** The pixels that a line of text needs. */
const LINE = 15;

function banksOf({ blocks }: Plan): CellBlock[] {
  return blocks.filter(({ kind }) => kind === "Memory");
}

export function isFarOff(plan: Plan, { camera: { cell }, viewport }: View): boolean {
  const banks = banksOf(plan);
  const most = (LARGEST_TILE * viewport.width * viewport.height) / (cell.width * cell.height);
  return banks.length > 1 && cell.width * cell.height < 1 && banks.every(({ width, height }) => width * height < most);
}

/** Close up, a name lies beneath the cells, so that it hides none of them. */
export function namesAreOnTop({ camera: { cell } }: View): boolean {
  return Math.min(cell.width, cell.height) < 4;
}

export function standingInWords({ reserves, lost }: Standing, bank: number): string | undefined {
  if (lost.has(bank)) return "loses the die";
  const reserve = reserves?.[bank];
  if (!reserve) return undefined;
  return reserve.count > 0 ? `${figure(reserve.left)} of ${figure(reserve.count)} spares left` : "no spares";
}

/** The part of a bank that is clear of the rulers. */
function inSight({ camera, viewport }: View, bank: CellBlock): Box | undefined {
  const box = boxOf(camera, bank);
  const [x, y] = [Math.max(box.x, RULER.left), Math.max(box.y, RULER.top)];
  const width = Math.min(box.x + box.width, viewport.width) - x;
  const height = Math.min(box.y + box.height, viewport.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/**
 * Writes the longest form of a name that fits, at the top of a box: across it, or else up it. On `paper`, which hides
 * what is beneath, only the shortest form may stand upright.
 */
function writeName(frame: Frame, name: string, box: Box, ink: string, paper?: string): void {
  const { context } = frame;
  if (Math.min(box.width, box.height) < LINE) return;
  const copies = name.match(/(?<=\[)\d+/g)?.join(".");
  const shortest = copies ?? name;
  for (const text of [name, name.replace(/(?<=\])\.\w+$/, ""), shortest]) {
    const length = context.measureText(text).width + 8;
    const isAcross = length <= box.width;
    if (!isAcross && (length > box.height - 3 || (paper && text !== shortest))) continue;
    const [width, height] = isAcross ? [length, LINE] : [LINE, length];
    const [x, y] = [box.x + (box.width - width) / 2, box.y + Math.min(3, box.height - height)];
    if (paper) paintBox(frame, { x, y, width, height }, paper, 0.88, 0);
    context.save();
    context.translate(x + width / 2, y + height / 2);
    if (!isAcross) context.rotate(-Math.PI / 2);
    context.fillStyle = frame.colour(ink);
    context.fillText(text, 0, 0.5);
    context.restore();
    return;
  }
}

function setType({ context, fontFamily }: Frame): void {
  Object.assign(context, { font: `500 11px ${fontFamily}`, textAlign: "center", textBaseline: "middle" });
}

export function namesLayer(plan: Plan): Layer {
  const banks = banksOf(plan);
  return still((frame) => {
    if (!namesAreOnTop(frame)) return;
    setType(frame);
    for (const bank of banks) {
      const box = inSight(frame, bank);
      if (!box || Math.min(box.width, box.height) < LINE) continue;
      paintBox(frame, boxOf(frame.camera, bank), "--memory", 0);
      writeName(frame, bank.name, box, "--text", "--surface-raised");
    }
  });
}

/** A tile's foot says in figures what its colour does. */
export function tilesLayer(plan: Plan, { reserves, lost }: Standing): Layer {
  const banks = banksOf(plan);
  return still((frame) => {
    const { context } = frame;
    setType(frame);
    for (const [at, bank] of banks.entries()) {
      const whole = inSight(frame, bank);
      if (!whole) continue;
      const gap = Math.min(whole.width, whole.height) >= 8 ? 1 : 0;
      const box = { x: whole.x + gap, y: whole.y + gap, width: whole.width - 2 * gap, height: whole.height - 2 * gap };
      const [isLost, reserve] = [lost.has(at), reserves?.[at]];
      paintBox(frame, box, isLost ? "--error" : "--surface", 1, 0);
      // Squared, so that the last few copies make the most difference.
      if (!isLost && reserve?.count) paintBox(frame, box, "--tight", (1 - reserve.left / reserve.count) ** 2, 0);
      if (!isLost && gap) paintBox(frame, box, "--border-strong", 0);
      const [ink, foot] = isLost ? ["--surface", "lost"] : ["--text", reserve && figure(reserve.left)];
      const hasFoot = !!foot && box.height >= 2 * LINE + 4 && context.measureText(foot).width + 4 <= box.width;
      writeName(frame, bank.name, hasFoot ? { ...box, height: box.height - LINE - 2 } : box, ink);
      context.fillStyle = frame.colour(ink);
      if (hasFoot) context.fillText(foot, box.x + box.width / 2, box.y + box.height - 10);
    }
  });
}
