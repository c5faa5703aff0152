import { execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { amount } from "../../repair/wording.ts";
import type { Tallies } from "../../studies/tallies.ts";
import { Failure } from "../failure.ts";
import { Progress } from "../progress.ts";
import { digest, type Job } from "./job.ts";
import { checkJobFolder, JOB_SCRIPT, LOGS, writeJobFolder } from "./job-folder.ts";
import { finishedIn, ranges, shardPathsIn } from "./shard-set.ts";

export interface Submission {
  folder: string;
  shards?: number;
  /** Cores for each task. */
  jobs: number;
  /** More arguments for sbatch. */
  sbatch?: string[];
}

/** A controller serves a whole site, so it is asked less often as the wait grows. */
const POLL = { firstMs: 500, growth: 1.2, longestMs: 30_000, failures: 10 };

/** Submits the shards that the folder lacks, unless an earlier submission is still in the queue. */
export async function submit(job: Job, { folder, shards, jobs, sbatch = [] }: Submission): Promise<void> {
  if (resolve(folder).includes("\\"))
    throw new Failure(`${folder}: Slurm cannot write logs to a path with a backslash.`);
  await checkJobFolder(folder, job);
  // Asked first: a task that ended between the two looks would otherwise be run again.
  const queued = existsSync(join(folder, JOB_SCRIPT)) ? await queuedJob(folder) : undefined;
  const set = await finishedIn(folder, job, shards);
  const missing = set.missing();
  if (missing.length === 0) return;
  if (queued) return console.error(`Job ${queued} is still at work on this study.`);
  await writeJobFolder(folder, job, set.shards);
  const array = [`--array=${ranges(missing)}`, `--cpus-per-task=${jobs}`, `--output=${logPattern(folder)}`];
  const args = [...array, ...sbatch, "--parsable", `--job-name=${jobName(folder)}`, JOB_SCRIPT];
  const [id] = (await slurm("sbatch", args, folder)).split(";");
  console.error(`Submitted ${missing.length} of ${amount(set.shards, "shard")} as job ${id}.`);
}

/** Waits until the queue holds nothing more for the folder, and adds up its shards. */
export async function collect(job: Job, { folder, shards }: Submission): Promise<Tallies> {
  const progress = new Progress();
  let failures = 0;
  const isQueued = async (): Promise<boolean> => {
    try {
      const queued = await queuedJob(folder);
      failures = 0;
      return queued !== undefined;
    } catch (error) {
      if (++failures === POLL.failures) throw error;
      return true;
    }
  };
  try {
    const submitted = existsSync(join(folder, JOB_SCRIPT));
    for (let pause = POLL.firstMs; submitted && (await isQueued()); pause *= POLL.growth) {
      const { length } = await shardPathsIn(folder);
      progress.update(() => `${amount(length, "shard")} finished. Ctrl+C stops the waiting, but not the job.`);
      await setTimeout(Math.min(pause, POLL.longestMs));
    }
  } finally {
    progress.clear();
  }
  const set = await finishedIn(folder, job, shards);
  return set.total(`See ${join(folder, LOGS)} for why. The same command submits only what is missing.`);
}

/** Slurm expands `%` all along the path, even in the folder that a relative one starts from. */
function logPattern(folder: string): string {
  return join(resolve(folder, LOGS).replaceAll("%", "%%"), "%a.log");
}

/** The name ties a job to its folder, so a later command finds it with no record to go stale. */
function jobName(folder: string): string {
  return `respare-${digest(realpathSync(folder)).slice(0, 12)}`;
}

async function queuedJob(folder: string): Promise<string | undefined> {
  const ids = await slurm("squeue", ["--noheader", "--all", "--format=%F", `--name=${jobName(folder)}`], folder);
  return ids.split("\n")[0] || undefined;
}

async function slurm(command: string, args: string[], cwd: string): Promise<string> {
  // These settings filter what squeue lists, and would hide a job that is still waiting.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("SQUEUE_")));
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout.trim();
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code !== "ENOENT") throw new Failure(`${command} failed: ${stderr?.trim() || message}`);
    throw new Failure(`Cannot find Slurm's ${command} on PATH. Without Slurm, use \`respare simulate --folder\`.`);
  }
}
