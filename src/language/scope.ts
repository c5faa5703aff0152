/** Which modules a file can name: its own, and those of the files that it imports, directly or not. */
import { LIMITS } from "../model/limits.ts";
import { parse } from "./parse.ts";
import type { Module, Syntax } from "./syntax.ts";

/** Where a text lies among other files. Paths use `/`. */
export interface Files {
  /** Of the text itself; its imports are relative to this. */
  path: string;
  /** Undefined where there is no such file. */
  read(path: string): string | undefined;
}

export interface FoundModule {
  module: Module;
  /** The imported file that declares it. Absent for the file's own modules. */
  file?: string;
}

/** The path of the file that `importer` means by `written`. */
export function resolveImport(importer: string, written: string): string {
  const path = written.replaceAll("\\", "/");
  const whole = /^([a-z]:)?\//i.test(path) ? path : importer.slice(0, importer.lastIndexOf("/") + 1) + path;
  const parts: string[] = [];
  for (const part of whole.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (whole.startsWith("/") ? "/" : "") + parts.join("/");
}

/** By name. Where two share a name, which `check` reports, the nearer one counts. */
export function modulesInScope(syntax: Syntax, files?: Files): Map<string, FoundModule> {
  const modules = new Map<string, FoundModule>();
  const reached = new Map([[resolveImport("", files?.path ?? ""), syntax]]);
  for (const [path, current] of reached) {
    for (const module of current.modules) {
      if (!module.name || modules.has(module.name.text)) continue;
      modules.set(module.name.text, current === syntax ? { module } : { module, file: path });
    }
    for (const { path: written } of current.imports) {
      const next = written && resolveImport(path, written.text);
      if (!next || reached.has(next) || reached.size > LIMITS.files) continue;
      const text = files?.read(next);
      if (text !== undefined) reached.set(next, parse(text).syntax);
    }
  }
  return modules;
}
