import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findChromium, HEADLESS_SHELL } from "./chromium.mjs";
import { run, stop } from "./run.mjs";

const CC = process.env.CC || "cc";

const works = (command, args, input) => spawnSync(command, args, { input }).status === 0;

function compiles(command, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), "respare-probe-"));
  const [compiler, ...options] = command.split(" ");
  const args = [...options, ...flags, "-x", "c", "-", "-o", join(folder, "probe")];
  const done = works(compiler, args, "#include <stdio.h>\nint main(void) { return 0; }\n");
  rmSync(folder, { recursive: true });
  return done;
}

const TOOLS = [
  { name: "make", apt: ["make"], present: () => works("make", ["--version"]) },
  { name: "BSD make, as bmake", apt: ["bmake"], present: () => works("bmake", ["-f", "-"], "all:\n") },
  { name: "Git", apt: ["git"], present: () => works("git", ["--version"]) },
  { name: "a C compiler, as cc or in CC", apt: ["gcc", "libc6-dev"], present: () => compiles(CC) },
  { name: "GCC", apt: ["gcc", "libc6-dev"], present: () => compiles("gcc") },
  { name: "Clang", apt: ["clang"], present: () => compiles("clang") },
  { name: "g++", apt: ["g++"], present: () => compiles("g++") },
  {
    name: "GCC's libraries for 32-bit x86",
    apt: ["gcc-multilib"],
    present: () => process.arch !== "x64" || process.platform !== "linux" || compiles("gcc", "-m32"),
  },
  {
    name: "the compiler's ASan and UBSan libraries (libasan and libubsan for GCC, compiler-rt for Clang)",
    // Debian's gcc depends on its sanitizers; its clang does not.
    apt: process.env.CC?.includes("clang") ? ["libclang-rt-dev"] : ["gcc"],
    present: () => compiles(CC, "-fsanitize=address,undefined"),
  },
  { name: "Chromium or Chrome, on PATH or in CHROMIUM_PATH", apt: ["chromium"], present: findChromium },
  { name: "Icarus Verilog", apt: ["iverilog"], present: () => works("iverilog", ["-V"]) },
  { name: "Yosys", apt: ["yosys"], present: () => works("yosys", ["-V"]) },
  { name: "GLPK's glpsol", apt: ["glpk-utils"], present: () => works("glpsol", ["--version"]) },
  {
    name: "GLPK's library",
    apt: ["libglpk-dev"],
    present: () => compiles(CC, "-include", "glpk.h", "-lglpk"),
  },
];

function missingTools(tools) {
  try {
    return tools.filter(({ present }) => !present());
  } catch (error) {
    return stop(error.message);
  }
}

const aptPackages = (tools) => [...new Set(tools.flatMap(({ apt }) => apt))];

/** Debian starts a package's services as it installs it, unless this program forbids that. */
const SERVICE_POLICY = "/usr/sbin/policy-rc.d";

function install(packages) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update"], { env });
  const lift = () => rmSync(SERVICE_POLICY, { force: true });
  const ours = !existsSync(SERVICE_POLICY);
  if (ours) {
    // With a listener, Ctrl+C ends apt first, and this script then exits in order.
    process.once("exit", lift).once("SIGINT", () => process.exit(1));
    writeFileSync(SERVICE_POLICY, "#!/bin/sh\nexit 101\n", { mode: 0o755 });
  }
  const lightest = (name) =>
    name === "chromium" && works("apt-cache", ["show", HEADLESS_SHELL]) ? HEADLESS_SHELL : name;
  run("apt-get", ["install", "--yes", "--no-install-recommends", ...packages.map(lightest)], { env });
  if (ours) lift();
}

/** Installs what the tests need from the system where that is possible, and otherwise says what to install. */
export function ensureTools(tools = TOOLS) {
  let missing = missingTools(tools);
  if (missing.length > 0 && process.getuid?.() === 0 && works("apt-get", ["--version"])) {
    install(aptPackages(missing));
    missing = missingTools(tools);
  }
  if (missing.length === 0) return;
  const list = missing.map(({ name }) => `  - ${name}\n`).join("");
  stop(`The tests need:\n${list}On Debian: sudo apt-get install ${aptPackages(missing).join(" ")}`);
}
