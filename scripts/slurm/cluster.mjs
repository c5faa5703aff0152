import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";

/** Debian keeps the daemons off an ordinary user's PATH. */
export const PATH = [process.env.PATH, "/usr/sbin"].join(delimiter);

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export async function until(what, isSo) {
  for (const deadline = Date.now() + 90_000; !isSo(); await setTimeout(200)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
  }
}

/** A Slurm of its own in a temporary folder. Commands reach it, and no other, through `env`. */
export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), "respare-slurm-"));
  const [controllerPort, nodePort] = await freePorts(2);
  const values = { folder, controllerPort, nodePort, user: userInfo().username };
  const template = readFileSync(new URL("slurm.conf.template", import.meta.url), "utf8");
  const settings = template.replace(/\{\{(\w+)\}\}/g, (_, name) => values[name]);
  writeFileSync(join(folder, "slurm.conf"), settings);
  for (const name of ["state", "spool"]) mkdirSync(join(folder, name));

  const inherited = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH|SQUEUE|SCANCEL|SINFO)_/.test(name));
  const env = { ...Object.fromEntries(inherited), PATH, SLURM_CONF: join(folder, "slurm.conf") };
  const ask = (command, ...args) => spawnSync(command, args, { env, encoding: "utf8", timeout: 20_000 }).stdout.trim();
  const logPath = join(folder, "daemons.log");
  const log = openSync(logPath, "a");
  const start = (command, ...args) =>
    spawn(command, ["-D", ...args], { env, cwd: folder, stdio: ["ignore", log, log] });
  const daemons = [start("slurmctld"), start("slurmd", "-N", "localhost")];
  const ended = Promise.all(daemons.map((daemon) => once(daemon, "exit")));
  const allRunning = () => daemons.every(({ exitCode, signalCode }) => exitCode === null && signalCode === null);

  // The last resort, which also works as the process exits.
  const kill = () => {
    for (const daemon of daemons) daemon.kill("SIGKILL");
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));

  async function stop() {
    try {
      if (!allRunning()) return;
      ask("scancel", "--partition=test");
      await until("the queue is empty", () => ask("squeue", "--noheader") === "");
      for (const daemon of daemons) daemon.kill();
      await Promise.race([ended, setTimeout(10_000, undefined, { ref: false })]);
    } finally {
      kill();
      await ended;
    }
  }

  try {
    await until("the node is idle", () => {
      if (!allRunning()) throw new Error("A Slurm daemon stopped.");
      return ask("sinfo", "--noheader", "--format=%t") === "idle";
    });
  } catch (error) {
    const message = `${error.message}\n${readFileSync(logPath, "utf8")}`;
    kill();
    throw new Error(message);
  }
  return { env, ask, stop };
}
