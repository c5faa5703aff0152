import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { beforeAll, describe, expect, test } from "vitest";
import { check } from "../language/check/check.ts";
import { parse } from "../language/parse.ts";
import { loadProgram } from "./program.ts";
import { anchorsOf, type Block, callsIn, filesOf, PAGES, type Page, stepsOf } from "./testing/manual.ts";
import { builtCommandLine } from "./testing/respare.ts";

const program = await loadProgram();

const { folder, cli, write } = builtCommandLine();
const pageAt = (path: string) => PAGES.find((page) => page.path === path);
const [readme, tutorial] = [pageAt("README.md"), pageAt("docs/tutorial.md")];
const each = (wanted: (page: Page) => boolean) =>
  test.for(PAGES.filter(wanted).map((page) => [page.path, page] as const));

describe("models check clean", () => {
  const isModel = ({ language, text }: Block) => language === "rml" || /^(Memory|Redundancy|Module) \w+ \{/m.test(text);

  each(({ blocks }) => blocks.some(isModel))("%s", ([, page]) => {
    const files = filesOf(page);
    for (const { marks, text } of page.blocks.filter(isModel)) {
      const read = (path: string) => files.get(path);
      const { diagnostics } = marks.has("fragment") ? parse(text) : check(text, { path: "model.rml", read });
      const codes = diagnostics.map(({ code }) => code);
      expect(codes, text).toEqual(marks.has("error") ? [marks.get("error")] : []);
    }
  });
});

describe("sessions run, and print what they show", () => {
  const runs = ({ language, marks, text }: Block) =>
    !marks.has("no-run") && (language === "console" || (language === "sh" && text.startsWith("respare ")));
  /** Times vary, and move their column with them. */
  const steady = (output: string) => output.replace(/ +[\d.,]+ [µm]?s$| +Time per die$/gm, " …").trimEnd();
  const env = { ...process.env, PATH: join(folder, "bin") + delimiter + process.env.PATH, CFLAGS: "-O0" };

  beforeAll(() => {
    chmodSync(join(folder, write("bin/respare", `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"\n`)), 0o755);
  });

  each(({ blocks }) => blocks.some(runs))("%s", ([path, page]) => {
    const cwd = join(folder, path);
    mkdirSync(cwd, { recursive: true });
    // These two start in an empty folder. The other pages carry on from the tutorial.
    if (page !== readme && page !== tutorial) {
      symlinkSync(resolve("examples"), join(cwd, "examples"));
      for (const [name, text] of [...filesOf(tutorial), ...filesOf(page)]) write(join(path, name), text);
    }
    for (const block of page.blocks) {
      if (block.marks.has("file")) write(join(path, block.marks.get("file")), block.text);
      for (const { line, shown } of runs(block) ? stepsOf(block) : []) {
        const options = { cwd, env, encoding: "utf8", timeout: 60_000 } as const;
        const { status, stdout } = spawnSync("bash", ["-o", "pipefail", "-c", `exec 2>&1; ${line}`], options);
        if (shown !== undefined) expect.soft(steady(stdout), line).toBe(steady(shown));
        expect(status, `${line}\n${stdout}`).toBe(block.marks.has("fails") ? 1 : 0);
      }
    }
  });
});

describe("commands", () => {
  const flagsOf = (command: Command) => [...command.options.map(({ long }) => long), "--help"];
  const mentionsIn = ({ prose }: Page) => Array.from(prose.matchAll(/`respare\s([^`]+)`/g), ([, words]) => words);

  program.hook("preAction", () => {
    throw new Error("Accepted");
  });

  each(({ blocks }) => blocks.flatMap(stepsOf).some(({ line }) => callsIn(line).length > 0))(
    "the program accepts each line of %s",
    async ([, { blocks }]) => {
      for (const args of blocks.flatMap(stepsOf).flatMap(({ line }) => callsIn(line))) {
        await expect(program.parseAsync(args, { from: "user" }), args.join(" ")).rejects.toThrow("Accepted");
      }
    },
  );

  each((page) => mentionsIn(page).length > 0)("the prose of %s names real commands and flags", ([, page]) => {
    for (const mention of mentionsIn(page)) {
      let command = program;
      for (const word of mention.replace(/[[\]]/g, "").split(/\s+/)) {
        if (word.startsWith("--")) expect(flagsOf(command), mention).toContain(word);
        else if (command.commands.length > 0 && /^[a-z]/.test(word)) {
          command = command.commands.find((inner) => inner.name() === word);
          expect(command, mention).toBeDefined();
        }
      }
    }
  });

  test("the reference lists every command, and some page has every flag", () => {
    const text = PAGES.flatMap(({ prose, blocks }) => [prose, ...blocks.map((block) => block.text)]).join("\n");
    const flags = program.commands.flatMap((command) => [command, ...command.commands]).flatMap(flagsOf);
    const documented = new Set(text.match(/--[a-z][a-z-]*/g));
    expect(flags.filter((flag) => !documented.has(flag))).toEqual([]);
    const listed = mentionsIn(pageAt("docs/command-line.md")).map((mention) => mention.match(/\w+/)[0]);
    expect(listed).toEqual(expect.arrayContaining(program.commands.map((command) => command.name())));
  });
});

describe("links", () => {
  const linksIn = ({ path, prose }: Page) =>
    Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g), ([, file, anchor]) => ({
      from: path,
      to: file ? join(dirname(path), file) : path,
      anchor,
    }));

  test("each leads to a file, and to a heading that is in it", () => {
    const links = PAGES.flatMap(linksIn);
    expect(links.length).toBeGreaterThan(PAGES.length);
    const broken = links.filter(
      ({ to, anchor }) => !existsSync(to) || (anchor && !anchorsOf(pageAt(to)).includes(anchor)),
    );
    expect(broken).toEqual([]);
  });

  test("the README lists every page", () => {
    const listed = linksIn(readme).map(({ to }) => to);
    expect(PAGES.filter((page) => page !== readme && !listed.includes(page.path)).map(({ path }) => path)).toEqual([]);
  });
});
