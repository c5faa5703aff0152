import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { expect, type Ide, test } from "./testing/ide.ts";

const MODEL = `Memory M { width: 16; height: 16; };
Redundancy Rows { width: 16; height: 1; count: 1; };
Placement P { source: Rows; target: M; };
`;

const LOG = `Wafer sort, fail log
# Programme 7

Lot;Site;Adresse;Maske;Zeit
L7;1;02;81;09:14
L7;2;04;01;09:14
L7;2;1F;10;09:15
END
`.replaceAll("\n", "\r\n");

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const dies = (page: Page) => page.getByRole("listbox", { name: "Dies" }).getByRole("option");

async function pick(ide: Ide, name: string, buffer: Buffer) {
  const [chooser] = await Promise.all([ide.page.waitForEvent("filechooser"), ide.button("Import fail data…").click()]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
}

test.beforeEach(async ({ ide, page }) => {
  await ide.open("small.rml", Buffer.from(MODEL));
  await expect(ide.node("M")).toBeVisible();
  await page.getByRole("tab", { name: "Repair" }).click();
});

test("a messy log is mapped, the mapping is kept, and an unrepairable die is explained", async ({ ide, page }) => {
  const log = gzipSync(Buffer.from(`\ufeff${LOG}`, "utf16le"));
  const field = (label: string) => ide.dialog().getByLabel(label, { exact: true });
  await pick(ide, "sort.log.gz", log);
  await expect(region(page, "Cells read")).toContainText("need a mapping");
  await expect(ide.button("Import")).toBeDisabled();

  await field("Die").fill("{Lot}-{Site}");
  await field("Place given as").selectOption("Linear address");
  await field("Each line is").selectOption("A word and its fail mask");
  await field("Address").fill("Adresse");
  await field("Fail mask").fill("Maske");
  await field("Bits in a word").fill("8");
  await expect(region(page, "Cells read")).toContainText("if it is hex, say so");
  await field("Hex without 0x").fill("Adresse, Maske");
  await expect(region(page, "Cells read").getByRole("row")).toHaveText([
    /^Die/,
    "L7-1M10",
    "L7-1M17",
    "L7-2M20",
    "L7-2M1512",
  ]);

  await ide.button("Save to workspace").click();
  const { name, buffer } = await ide.download("Download mapping");
  expect(name).toBe("sort.mapping.json");
  expect(JSON.parse(buffer.toString())).toEqual({
    die: "{Lot}-{Site}",
    address: "Adresse",
    mask: "Maske",
    wordBits: 8,
    hex: ["Adresse", "Maske"],
  });
  await ide.answer("Cancel");

  await pick(ide, "next.log.gz", log);
  await field("Saved mappings").selectOption("sort.mapping.json");
  await ide.answer("Import");
  await expect(dies(page)).toHaveText([/^L7-1/, /^L7-2/]);
  await dies(page).last().click();
  await expect(ide.pane("repair")).toContainText(/cannot be repaired together/);
});

test("a bitmap needs no mapping, and a faulty one is refused by name", async ({ ide }) => {
  await pick(ide, "M.pbm", Buffer.from("P1 2 2 0000"));
  await expect(ide.dialog()).toContainText("M.pbm: the image is 2 wide and 2 high, but M is 16 wide and 16 high");
  await ide.answer("Close");
  await pick(ide, "d7.M.pbm", Buffer.from(`P1 16 16 1${"0".repeat(255)}`));
  await expect(ide.pane("repair")).toContainText("M row 0 col 0");
});
