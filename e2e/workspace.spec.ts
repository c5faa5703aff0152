import { strFromU8, unzipSync } from "fflate";
import { expect, Ide, test } from "./testing/ide.ts";

test("an example arrives with its import, which follows a rename", async ({ ide, page }) => {
  await ide.newModel("Banks from another file");
  await ide.run("parts/bank.rml");
  await ide.run("Rename model");
  await page.getByLabel("File name").fill("two-banks");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toContainText("There is already a file called two-banks.rml");
  await page.getByLabel("File name").fill("lib/half");
  await page.keyboard.press("Enter");
  await ide.run("imported-banks.rml");
  await expect(ide.lines()).toContainText('Import "lib/half.rml";');
  await ide.expectNoProblems();
});

test("a share link carries its imports to another browser, and overwrites nothing", async ({ ide, page, browser }) => {
  await ide.newModel("Banks from another file");
  await ide.run("Share link");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  const other = new Ide(await browser.newPage());
  await other.page.goto(link.split("#")[0]);
  await other.open("imported-banks.rml", Buffer.from("// mine"));
  await expect(other.lines()).toContainText("// mine");
  await other.page.goto("about:blank");
  await other.page.goto(link);
  await expect(other.button("imported-banks-2.rml: switch file")).toBeVisible();
  await other.expectNoProblems();
  expect(other.page.url()).not.toContain("#");
  await other.run("imported-banks.rml");
  await expect(other.lines()).toHaveText("// mine");
  await other.page.goto(link.slice(0, -60));
  await expect(other.toast()).toContainText("damaged or cut short");
  await other.page.close();
});

test("dropped files of any kind go out in a zip and come back", async ({ ide, page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Memory Solo { width: 8; height: 8; };"], "solo.rml"));
    transfer.items.add(new File(["{}"], "study.json"));
    return transfer;
  });
  await ide.pane("text").dispatchEvent("dragover", { dataTransfer });
  await expect(page.getByText("Drop to open")).toBeVisible();
  await ide.pane("text").dispatchEvent("drop", { dataTransfer });
  await expect(ide.node("Solo")).toBeVisible();

  const { buffer } = await ide.downloadBy(() => ide.menu("File", "Export workspace as zip"));
  const files = unzipSync(buffer);
  expect(Object.keys(files).sort()).toEqual(["solo.rml", "study.json", "two-banks.rml"]);
  expect(strFromU8(files["study.json"])).toBe("{}");

  await ide.menu("File", "Delete model…");
  await ide.button("Delete").click();
  await ide.open("all.zip", buffer);
  await expect(ide.toast()).toContainText("study.json is not a model");
  await ide.button(/switch file/).click();
  await expect(page.getByRole("menuitem")).toHaveText(["solo.rml", "two-banks.rml", "study.json"]);
});

test("saving to disk asks where once, and again when the file there has changed", async ({ ide, page }) => {
  const disk = await page.evaluateHandle(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle("disk.rml", { create: true });
    const disk = { handle, asked: 0 };
    window.showSaveFilePicker = async () => {
      disk.asked++;
      return handle;
    };
    return disk;
  });
  const typeAndSave = async (words: string) => {
    await page.keyboard.type(words);
    await page.keyboard.press("ControlOrMeta+s");
    const read = () => disk.evaluate(async ({ handle }) => (await handle.getFile()).text()).catch(() => "");
    await expect.poll(read).toContain(words);
    return disk.evaluate(({ asked }) => asked);
  };
  await ide.focusEndOfText();
  expect(await typeAndSave("// one")).toBe(1);
  expect(await typeAndSave(" two")).toBe(1);
  await disk.evaluate(async ({ handle }) => (await handle.createWritable()).close());
  expect(await typeAndSave(" three")).toBe(2);
});

test("the bottom panes fold while they have nothing to say, and Generate borrows the window", async ({ ide, page }) => {
  const folded = page.locator("[data-folded]");
  await expect(folded).toHaveCount(2);
  await ide.node("Bank0").hover();
  const before = await ide.node("Bank0").boundingBox();
  await page.mouse.down();
  await expect(folded).toHaveCount(2);
  await page.mouse.up();
  await expect(ide.field("Name")).toBeVisible();
  expect(await ide.node("Bank0").boundingBox()).toEqual(before);
  await page.getByRole("tab", { name: "Problems" }).click();
  await expect(folded).toHaveCount(0);

  await ide.button("Generate").click();
  await expect(page.locator("[data-maximised]")).toHaveCount(1);
  await page.getByRole("tab", { name: "Diagram" }).click();
  await expect(page.locator("[data-maximised]")).toHaveCount(0);
});

test("the keyboard resizes, maximises and sets the theme, and sizes and theme are remembered", async ({
  ide,
  page,
}) => {
  const width = async () => Math.round((await ide.pane("text").boundingBox()).width);
  const before = await width();
  await page.getByRole("separator", { name: "Resize the columns" }).press("ArrowLeft");
  await expect.poll(width).toBeGreaterThan(before);
  const resized = await width();
  await ide.run("Dark theme");
  await page.reload();
  await ide.ready();
  expect(await width()).toBe(resized);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");

  await ide.run("Diagram");
  await page.keyboard.press("F6");
  await page.keyboard.press("F6");
  await expect(page.getByRole("tab", { name: "Text" })).toBeFocused();
  await ide.run("Maximise");
  await expect.poll(width).toBeGreaterThan(1340);
  await ide.run("Diagram");
  await expect.poll(width).toBe(resized);

  await page.keyboard.press("F1");
  await expect(page.getByRole("dialog")).toContainText("Add memoryM");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tab", { name: "Diagram" })).toBeFocused();
});
