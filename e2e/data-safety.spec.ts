import { strFromU8, unzipSync } from "fflate";
import { expect, Ide, test } from "./testing/ide.ts";
import { fillStorage, secondTab } from "./testing/storage.ts";

async function type(ide: Ide, words: string) {
  await ide.focusEndOfText();
  await ide.page.keyboard.type(words);
}

test("blocked storage shows a banner that offers the work as a download", async ({ ide, page }) => {
  await page.addInitScript(() => {
    indexedDB.open = Storage.prototype.getItem = () => {
      throw new DOMException("Blocked", "SecurityError");
    };
  });
  await page.reload();
  await expect(page.getByText("your work is not being saved")).toBeVisible();
  await ide.button("Add memory").click();
  const { buffer } = await ide.download("Download all files");
  expect(strFromU8(unzipSync(buffer)["two-banks.rml"])).toContain("Memory M1");
});

test("two tabs follow each other, and keep both versions when they cannot", async ({ ide, page }) => {
  const other = await secondTab(page);
  await type(ide, "// first");
  await expect.poll(() => other.text()).toMatch(/\/\/ first$/);

  const freeStorage = await fillStorage(page);
  await type(ide, " here");
  await expect(page.getByText("your work is not being saved")).toBeVisible();
  await type(other, " there");
  await expect(other.page.getByText("Saved in this browser")).toBeVisible();
  await freeStorage();
  await ide.button("Try again").click();

  for (const tab of [ide, other]) await expect(tab.page.getByText("Both versions are kept")).toBeVisible();
  expect(await ide.text()).toMatch(/first here$/);
  expect(await other.text()).toMatch(/first there$/);
  await page.reload();
  await ide.button(/switch file/).click();
  await expect(page.getByRole("menuitem")).toHaveText(["two-banks-conflict.rml", "two-banks.rml"]);
});

test("every record has a version, and one from a later release is left alone", async ({ ide, page }) => {
  const versions = (add: boolean) =>
    page.evaluate(async (add) => {
      const result = (request) =>
        new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const store = (await result(indexedDB.open("respare")))
        .transaction("workspace", "readwrite")
        .objectStore("workspace");
      if (add) store.put({ version: 99 }, "file/later");
      return (await result(store.getAll())).map(({ version }) => version).sort();
    }, add);
  await versions(true);
  await page.reload();
  await expect(ide.toast()).toContainText("saved by a newer Respare");
  await ide.button("Add memory").click();
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  expect(await versions(false)).toEqual([1, 1, 1, 99]);
});

test("a crash in one pane leaves the text and the other panes alive", async ({ page }) => {
  await page.route("**/generate-pane-*.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: "export default () => { throw new Error('Broken'); };" }),
  );
  const ide = new Ide(page);
  await page.goto("/");
  await ide.button("Generate").click();
  await expect(ide.pane("generate")).toContainText("This pane has stopped");
  await ide.restorePanes();
  await ide.ready();
  await type(ide, "Memory Extra { width: 8; height: 8; };");
  await page.getByRole("tab", { name: "Diagram" }).click();
  await expect(ide.node("Extra")).toBeAttached();
});

test("a pane whose script did not arrive offers a reload, which brings it", async ({ page }) => {
  await page.route("**/fusebox-pane-*.js", (route) => route.abort());
  const ide = new Ide(page);
  await page.goto("/");
  await page.getByRole("tab", { name: "Fusebox" }).click();
  await expect(ide.pane("fusebox")).toContainText("This pane has stopped");
  await page.unrouteAll();
  await Promise.all([page.waitForEvent("load"), ide.button("Reload the page").click()]);
  await page.getByRole("tab", { name: "Fusebox" }).click();
  await expect(ide.button("Apply")).toBeVisible();
});
