import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, type Ide, test } from "./testing/ide.ts";

const control = (ide: Ide, label: string) => ide.pane("generate").getByLabel(label, { exact: true });
const linesOf = (ide: Ide, label: string) => control(ide, label).locator(".view-lines");

async function importZip(ide: Ide, name: string, buffer: Buffer) {
  const [chooser] = await Promise.all([ide.page.waitForEvent("filechooser"), ide.menu("Packages", "Import…")]);
  await chooser.setFiles({ name, mimeType: "application/zip", buffer });
}

test("a package is made, mended, exported, deleted, imported and used", async ({ ide, page }) => {
  await ide.button("Generate").click();
  await ide.menu("Packages", "New from the worked example…");
  await ide.answer("Create", { Name: "greedy" });
  const [source, preview] = [linesOf(ide, "Package source"), linesOf(ide, "Package preview")];
  await expect(preview).toContainText(/hash\s[0-9a-f]{16}/);

  await source.click({ position: { x: 5, y: 5 } });
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.insertText("{{options.odrer}}");
  await expect(ide.pane("generate").locator(".banner")).toContainText("Undefined variable: options.odrer");
  await expect(control(ide, "Package source").locator(".squiggly-error")).toHaveCount(1);
  // The undo history outlasts a look at another file.
  await control(ide, "Source").selectOption("manifest.json");
  await ide.button("device.h.liquid:2").click();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(source).not.toContainText("odrer");
  await ide.button("Redo").click();
  await expect(source).toContainText("odrer");
  await ide.menu("Edit", /^Undo edit to .*device\.h\.liquid/);
  await expect(source).not.toContainText("odrer");
  await page.keyboard.insertText("/* mine:{{ options.order }} */\n");
  await expect(preview).toContainText("mine:cheapest");

  const exported = await ide.downloadBy(() => ide.menu("Packages", "Export as zip"));
  expect(exported.name).toBe("greedy.zip");
  await ide.menu("Packages", "Delete…");
  await ide.answer("Delete");
  await expect(control(ide, "Generator")).toHaveCount(0);

  await importZip(ide, exported.name, exported.buffer);
  await expect(preview).toContainText("mine:cheapest");
  await page.reload();
  await ide.button("Generate").click();
  await expect(control(ide, "Generator")).toHaveValue("packages/greedy");
  await control(ide, "Order").selectOption("listed");
  await expect(preview).toContainText("mine:listed");

  const { name, buffer } = await ide.download("Download code as zip");
  const [code, folder] = [unzipSync(buffer), name.replace(".zip", "")];
  expect(strFromU8(code[`${folder}/device.h`])).toContain("/* mine:listed */");
  expect(Object.keys(code)).toContain(`${folder}/Makefile`);
});

test("a package starts from a built-in, and a zip that reaches outside is refused", async ({ ide }) => {
  await ide.button("Generate").click();
  await ide.menu("Packages", "New from this built-in…");
  await ide.answer("Create");
  await expect(control(ide, "Source")).toHaveValue("repair.c");
  await control(ide, "Preview").selectOption("Makefile");
  await control(ide, "Source").selectOption("_chapters/device.h.liquid");
  await expect(control(ide, "Preview")).toHaveValue("repair.c");
  await linesOf(ide, "Package source").click({ position: { x: 5, y: 5 } });
  await ide.page.keyboard.press("ControlOrMeta+Home");
  await ide.page.keyboard.insertText("{{ nothing }}");
  await expect(ide.button("_chapters/device.h.liquid:1")).toBeVisible();

  await control(ide, "Generator").selectOption("(built-in)");
  await control(ide, "Target").selectOption("typescript");
  await expect(ide.pane("generate").locator(".view-lines")).toContainText("MODEL_HASH");
  await control(ide, "Target").selectOption("report");
  await expect(control(ide, "Algorithm")).toHaveCount(0);
  await ide.menu("Packages", "New from this built-in…");
  await ide.answer("Create");
  await expect(linesOf(ide, "Package preview")).toContainText(/Device\sreport/);

  await importZip(ide, "bad.zip", Buffer.from(zipSync({ "../a.liquid": strToU8("a") })));
  await expect(ide.toast()).toContainText("../a.liquid: A path must stay inside the package.");
  await importZip(ide, "draft.zip", Buffer.from(zipSync({ "manifest.json": strToU8('{"name": 1}'), a: strToU8("") })));
  await expect(ide.pane("generate")).toContainText('"name" must be');
});
