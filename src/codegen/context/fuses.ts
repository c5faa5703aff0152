import { copiesUnder, type Device } from "../../model/device.ts";
import { layoutOf } from "../../repair/fuse-image/layout.ts";
import { type Dialect, termIn } from "../expression-code.ts";

/** The fuse map as templates see it. */
export function fusesOf(device: Device, dialect: Dialect): object[] {
  return (device.fuses ?? []).map((bank, index) => {
    const { name, of, fields, unused, at, slots = null, text } = bank;
    const { spares, words } = layoutOf(device);
    let offset = 0;
    return {
      index,
      name,
      text,
      at,
      width: unused.length,
      words: slots ?? copiesUnder(device, bank),
      slots,
      unused,
      members: of.map((spare) => {
        const { memories = [], shapes = [], firstWord = 0 } = spares.get(device.spares[spare].name) ?? {};
        const hasWords = slots === null && device.spares[spare].count > 0;
        return { spare, at: hasWords ? words[firstWord].at : null, memories, shapes };
      }),
      fields: fields.map(({ text, value, high, low, inverted }) => {
        const [first, width] = [offset, high - low + 1];
        offset += width;
        const whole = termIn(dialect, value, "placement");
        return { text, at: first, width, code: `bits(${inverted ? `-1 - (${whole})` : whole}, ${high}, ${low})` };
      }),
    };
  });
}

export function fuseBitsOf(device: Device): number {
  return device.fuses ? layoutOf(device).blank.length : 0;
}
