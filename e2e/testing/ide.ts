import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import { test as base } from "./kept-tab.ts";

async function centreOf(locator: Locator) {
  await locator.hover();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** The IDE as a user meets it. */
export class Ide {
  constructor(readonly page: Page) {}

  pane = (id: string) => this.page.locator(`[data-pane="${id}"]`);
  button = (name: string | RegExp) => this.page.getByRole("button", { name, exact: true });
  field = (label: string) => this.pane("properties").getByLabel(label, { exact: true });
  node = (name: string) => this.page.locator(`.react-flow__node[data-id="${name}"]`);
  link = (name: string) => this.page.locator(`[data-link="${name}"]`);
  lines = () => this.pane("text").locator(".view-lines");
  toast = () => this.page.locator(".toast");

  async ready() {
    await expect(this.lines()).toBeVisible();
  }

  async menu(title: string, item: string | RegExp) {
    await this.button(title).click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  /** Runs a command from the palette. */
  async run(title: string) {
    await this.page.keyboard.press("ControlOrMeta+k");
    await this.page.getByRole("combobox", { name: "Command or file" }).fill(title);
    await this.page.keyboard.press("Enter");
  }

  restorePanes = () => this.page.locator("[data-maximised]").getByRole("button", { name: "Restore the panes" }).click();

  /** Starts a model from the gallery. */
  async newModel(card = "Empty model") {
    await this.menu("File", "New model…");
    await this.button(new RegExp(`^${card}`)).click();
  }

  async set(label: string, value: string) {
    await this.field(label).fill(value);
    await this.field(label).press("Enter");
  }

  async drag(from: Locator, to: Locator | { dx: number; dy: number }) {
    const target = "dx" in to ? undefined : await centreOf(to);
    const start = await centreOf(from);
    const end = target ?? { x: start.x + to.dx, y: start.y + to.dy };
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 8 });
    await this.page.mouse.up();
  }

  async connect(source: string, target: string) {
    await this.drag(this.node(source).locator(".port"), this.node(target));
  }

  dialog = () => this.page.getByRole("dialog");

  /** Fills in the open dialog by label. */
  async fill(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values))
      await this.dialog().getByLabel(label, { exact: true }).fill(value);
  }

  /** Fills in the open dialog, and submits it. */
  async answer(action: string, values: Record<string, string> = {}) {
    await this.fill(values);
    await this.dialog().getByRole("button", { name: action, exact: true }).click();
    await expect(this.dialog()).toHaveCount(0);
  }

  async rightClick(target: Locator, item: string) {
    await target.click({ button: "right" });
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  /** Monaco takes only real keystrokes. */
  async focusEndOfText() {
    // In the first example this is a comment, so the click selects nothing.
    await this.pane("text").click({ position: { x: 300, y: 233 } });
    await this.page.keyboard.press("ControlOrMeta+End");
  }

  async downloadBy(action: () => Promise<void>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), buffer: await readFile(await download.path()) };
  }

  download = (button: string) => this.downloadBy(() => this.button(button).click());

  /** The whole text, by way of a download, because Monaco draws only the lines in sight. It keeps the focus. */
  async text() {
    return (await this.downloadBy(() => this.page.keyboard.press("ControlOrMeta+s"))).buffer.toString();
  }

  async open(name: string, buffer: Buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button("Open…").click()]);
    await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
  }

  /** Starts an import of fail files, given by name. */
  async pickFails(files: Record<string, string | Buffer>, button = "Import fail data…") {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles(
      Object.entries(files).map(([name, data]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(data) })),
    );
  }

  /** Imports files that need no mapping, and closes the summary. */
  async importFails(files: Record<string, string | Buffer>, button?: string) {
    await this.pickFails(files, button);
    await this.answer("Done");
  }

  async expectNoProblems() {
    await expect(this.pane("problems")).toHaveText("No problems");
  }
}

/** Every test also holds that the IDE logs no error and asks nothing of any other host. */
export const test = base.extend<{ ide: Ide }>({
  ide: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    const listeners = {
      request(request) {
        if (new URL(request.url()).origin !== baseURL && !request.url().startsWith("data:")) faults.push(request.url());
      },
      weberror: (error) => faults.push(String(error.error().stack)),
      console(message) {
        if (message.type() === "error") faults.push(message.text());
      },
    };
    for (const [event, listener] of Object.entries(listeners)) context.on(event, listener);
    const ide = new Ide(page);
    await page.goto("/");
    await ide.ready();
    await use(ide);
    for (const [event, listener] of Object.entries(listeners)) context.off(event, listener);
    expect(faults).toEqual([]);
  },
});

export { expect };
