// Each time is in microseconds by the clock, or of CPU where that is less, so that waiting for a busy core does not count.
import { spawnSync } from "node:child_process";
import { folder } from "../process.mjs";

export function timeCall(work) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const value = work();
  const { user, system } = process.cpuUsage(cpu);
  return { value, time: Math.min(1000 * (performance.now() - start), user + system) };
}

/** The quicker of two runs, in the scratch folder. */
export function timeProcess(...command) {
  const once = () => {
    const options = { cwd: folder, encoding: "utf8", env: { ...process.env, TIMEFORMAT: "%3R %3U %3S", LC_ALL: "C" } };
    const { status, stderr } = spawnSync("bash", ["-c", 'time "$@" > /dev/null', "bash", ...command], options);
    if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
    const [clock, user, system] = stderr.trim().split(/\s+/).slice(-3).map(Number);
    return 1e6 * Math.min(clock, user + system);
  };
  return Math.min(once(), once());
}
