import { expect, type Ide, test } from "./testing/ide.ts";

const MODEL = `Memory M { width: 16; height: 16; };
Redundancy Rows { width: 16; height: 1; count: 2; };
Placement P { source: Rows; target: M; };
`;
const EDITED = MODEL.replace("count: 2", "count: 3");

const WAYS = {
  keys: (ide: Ide) => ide.page.keyboard.press("ControlOrMeta+z"),
  menu: (ide: Ide) => ide.menu("Edit", "Undo"),
  toolbar: (ide: Ide) => ide.button("Undo").click(),
};

async function expectMenuToOffer(ide: Ide, name: string) {
  await ide.button("Edit").click();
  await expect(ide.page.getByRole("menuitem", { name: /^Undo/ })).toContainText(name);
  await ide.page.keyboard.press("Escape");
}

test.beforeEach(async ({ ide }) => {
  await ide.open("small.rml", Buffer.from(MODEL));
  await expect(ide.lines()).toContainText(/^Memory\sM\s/);
  await ide.node("Rows").click();
  await ide.set("Count", "3");
});

for (const [way, undo] of Object.entries(WAYS)) {
  test(`in Repair, undo by ${way} takes back an import or a failure and never the hidden model`, async ({
    ide,
    page,
  }) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), ide.run("Import fail data")]);
    await chooser.setFiles({ name: "lot.csv", mimeType: "text/plain", buffer: Buffer.from("die,row,col\na,1,1\n") });
    await ide.answer("Done");
    await expectMenuToOffer(ide, "Undo opening lot.csv");
    await undo(ide);
    await ide.button("Start from a blank die").click();
    await page.getByRole("application", { name: "Fail map" }).click();
    const die = page.getByRole("region", { name: "Die", exact: true });
    await expect(die).toContainText("1 failure");
    await expectMenuToOffer(ide, "Undo edit to die blank");
    await undo(ide);
    await expect(die).toContainText("0 failures");
    await undo(ide);
    await expect(ide.button("Undo")).toBeDisabled();
    await page.keyboard.press("ControlOrMeta+z");
    expect(await ide.text()).toBe(EDITED);

    await ide.restorePanes();
    await ide.pane("text").click();
    await expectMenuToOffer(ide, "Undo edit to small.rml");
    await undo(ide);
    expect(await ide.text()).toBe(MODEL);
  });
}

test("redo shows the die that it changes", async ({ ide, page }) => {
  await page.getByRole("tab", { name: "Repair" }).click();
  await ide.importFails({ "lot.csv": "die,row,col\nfirst,0,0\nsecond,0,0\n" });
  await ide.button("Add failures").click();
  await page.getByRole("application", { name: "Fail map" }).click();
  await page.getByRole("option", { name: /^second/ }).click();
  await ide.button("Undo").click();
  await ide.button("Redo").click();
  await expect(page.getByRole("region", { name: "Die", exact: true })).toContainText("first2 failures");
});

async function expectUndoToBeSeen(ide: Ide, menu: string, pane: string, staysMaximised = false) {
  await ide.menu(menu, new RegExp(`^${pane}$`));
  if (pane !== "Generate") await ide.button(`Maximise ${pane}`).click();
  await ide.page.keyboard.press("ControlOrMeta+z");
  await expect(ide.toast()).toHaveText("Undone in small.rml: on line 2, “count: 3;” became “count: 2;”.");
  await expect(ide.page.locator("[data-maximised]")).toHaveCount(Number(staysMaximised));
  if (staysMaximised) await ide.restorePanes();
  await expect(ide.lines()).toContainText(/count:\s2/);
  await ide.button("Dismiss").click();
  await ide.button("Redo").click();
}

for (const [panes, staysMaximised] of [
  [["Diagram", "Layout"], true],
  [["Fusebox", "Repair", "Yield", "Generate"], false],
  [["Analysis", "Properties", "Problems"], false],
] as const) {
  test(`undo of the model is not unseen in a maximised ${panes.join(", ")}`, async ({ ide }) => {
    for (const pane of panes) await expectUndoToBeSeen(ide, "View", pane, staysMaximised);
  });
}

test("undo of the model is not unseen in any maximised pane of the Tools menu", async ({ ide, page }) => {
  await ide.button("Tools").click();
  await expect(page.getByRole("menuitem").first()).toBeVisible();
  const panes = await page.getByRole("menuitem").allInnerTexts();
  await page.keyboard.press("Escape");
  for (const pane of panes) await expectUndoToBeSeen(ide, "Tools", pane);
});

test("the text scrolls to what is undone from another pane", async ({ ide }) => {
  await ide.open("long.rml", Buffer.from(`${"// A note\n".repeat(200)}${MODEL}`));
  await expect(ide.lines()).toContainText(/A\snote/);
  await ide.node("Rows").click();
  await ide.set("Count", "3");
  await ide.pane("text").click();
  await ide.page.keyboard.press("ControlOrMeta+Home");
  await ide.page.getByRole("tab", { name: "Diagram" }).click();
  await expect(ide.lines()).not.toContainText("count");
  await ide.button("Undo").click();
  await expect(ide.lines()).toContainText(/count:\s2/);
});

test("an edit from a menu brings the model out from behind a maximised pane", async ({ ide, page }) => {
  await page.getByRole("tab", { name: "Repair" }).click();
  await ide.button("Maximise Repair").click();
  await ide.menu("Edit", "Duplicate");
  await expect(ide.node("Rows1")).toBeVisible();
});

test("importing over an edited lot says where it went", async ({ ide, page }) => {
  await page.getByRole("tab", { name: "Repair" }).click();
  await ide.importFails({ "lot.csv": "die,row,col\nfirst,0,0\n" });
  await ide.button("Add failures").click();
  await page.getByRole("application", { name: "Fail map" }).click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), ide.run("Import fail data")]);
  await chooser.setFiles({ name: "next.csv", mimeType: "text/plain", buffer: Buffer.from("die,row,col\na,1,1\n") });
  await expect(page.locator(".toast")).toContainText("The edited lot.csv now lives only in Undo");
});
