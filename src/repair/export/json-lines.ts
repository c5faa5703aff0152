import { withRoom } from "../../faults/bytes.ts";
import type { Origin } from "../../faults/die.ts";
import type { Repair, Result } from "../result.ts";

const ZERO = 0x30;
const LAST_ASCII = 0x7f;
const MOST_DIGITS = 10;
const encoder = new TextEncoder();

/**
 * Gathers a line for each result, with the bytes that `JSON.stringify` gives for these fields in this order.
 * It writes UTF-8 directly, as making strings and encoding them would take longer than most repairs do.
 */
export class JsonLines {
  length = 0;
  private bytes = new Uint8Array(1024);
  /** A repair's text up to its row, by spare, memory and copy. */
  private readonly openings = new Map<string, Map<string, Uint8Array[]>>();

  add(result: Result & Origin & { die: string }): void {
    const { repairs } = result;
    this.putField('{"die":', result.die);
    this.putField(',"lot":', result.lot);
    this.putField(',"wafer":', result.wafer);
    this.putField(',"x":', result.x);
    this.putField(',"y":', result.y);
    this.put(',"status":"');
    this.put(result.status);
    this.put(result.optimal ? '","optimal":true' : '","optimal":false');
    this.putField(',"cost":', result.cost);
    this.putField(',"bound":', result.bound);
    this.putField(',"boundOn":', result.boundOn);
    this.put(',"repairs":[');
    for (let at = 0; at < repairs.length; at++) this.putRepair(repairs[at], at === repairs.length - 1);
    this.put("]");
    this.putField(',"ecc":', result.ecc);
    this.putField(',"weak":', result.weak);
    this.putField(',"swaps":', result.swaps);
    this.putField(',"uncovered":', result.uncovered);
    this.putField(',"fuses":', result.fuses);
    this.put("}\n");
  }

  /** The lines since the last call. */
  take(): Uint8Array {
    const lines = this.bytes.slice(0, this.length);
    this.length = 0;
    return lines;
  }

  private putRepair(repair: Repair, isLast: boolean): void {
    this.putBytes(this.openings.get(repair.spare)?.get(repair.memory)?.[repair.index] ?? this.addOpening(repair));
    this.putNumber(repair.row);
    this.put(',"col":');
    this.putNumber(repair.col);
    this.putField(',"shape":', repair.shape);
    this.put(isLast ? "}" : "},");
  }

  private addOpening({ spare, index, memory }: Repair): Uint8Array {
    const ofSpare = this.openings.get(spare) ?? new Map<string, Uint8Array[]>();
    const copies = ofSpare.get(memory) ?? [];
    this.openings.set(spare, ofSpare.set(memory, copies));
    copies[index] = encoder.encode(JSON.stringify({ spare, index, memory, row: 0 }).slice(0, -"0}".length));
    return copies[index];
  }

  private putField(key: string, value: unknown): void {
    if (value === undefined) return;
    this.put(key);
    if (typeof value === "number") this.putNumber(value);
    else this.put(JSON.stringify(value));
  }

  private putNumber(number: number): void {
    if (number < 0 || number !== (number | 0)) {
      this.put(JSON.stringify(number));
      return;
    }
    const bytes = this.roomFor(MOST_DIGITS);
    let at = this.length;
    for (let rest = number | 0; rest >= 10; rest = (rest / 10) | 0) at++;
    const first = this.length;
    this.length = at + 1;
    for (let rest = number | 0; at >= first; rest = (rest / 10) | 0) bytes[at--] = ZERO + (rest % 10);
  }

  private put(text: string): void {
    const bytes = this.roomFor(text.length);
    const { length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > LAST_ASCII) {
        this.putBytes(encoder.encode(text));
        return;
      }
      bytes[length + at] = code;
    }
    this.length = length + text.length;
  }

  private putBytes(piece: Uint8Array): void {
    this.roomFor(piece.length).set(piece, this.length);
    this.length += piece.length;
  }

  private roomFor(more: number): Uint8Array {
    if (this.length + more > this.bytes.length) this.bytes = withRoom(this.bytes, this.length + more);
    return this.bytes;
  }
}
