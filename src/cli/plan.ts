// Turns the files, folders and database of a call into jobs, in the order they will be reported.

import { Buffer } from "node:buffer";
import { existsSync, fstatSync } from "node:fs";
import process from "node:process";
import type { Invocation } from "./arguments.ts";
import type { CompilerFlag } from "./compiler_flags.ts";
import { type Entry, readDatabase } from "./database.ts";
import { Failure, reasonOf } from "./failure.ts";
import { isFolder, isWithin, realPath, shortPath, sourcesUnder, withSlashes } from "./files.ts";

/** One file to read, with one set of flags. It can be sent to a worker. */
export interface Job {
  file: string;
  /** Its own flags, which come before those of the command line. */
  flags: CompilerFlag[];
  /** Its flags for the compiler that `--cc` names. */
  targetFlags?: string[];
  /** Whether the user named it, so that failing to read it makes the call wrong. */
  named: boolean;
  preprocessed?: boolean;
  /** The content of standard input. */
  source?: Uint8Array;
  /** Why it cannot be read, where that is known beforehand. */
  failure?: string;
}

/** An entry of a database that is not C. */
export interface LeftOut {
  file: string;
  language: string;
}

export interface Plan {
  jobs: Job[];
  leftOut: LeftOut[];
}

/** The command must know where to stop reading. A test holds this to the library's default. */
const DEFAULT_INPUT_SIZE = 64 * 1024 * 1024;

export function inputSizeOf({ limits }: Pick<Invocation, "limits">): number {
  return limits.inputSize ?? DEFAULT_INPUT_SIZE;
}

export async function makePlan(invocation: Invocation): Promise<Plan> {
  const { database, paths } = invocation;
  if (database !== undefined) return databasePlan(database, paths);
  const groups: Job[][] = [];
  for (const path of new Set(paths)) {
    groups.push(path === "-" ? [await standardInputJob(invocation)] : jobsOf(path, invocation));
  }
  return { jobs: distinctJobs(groups.flat()), leftOut: [] };
}

function jobsOf(path: string, { command }: Invocation): Job[] {
  const named: Job = { file: withSlashes(path), flags: [], named: true };
  if (!isFolder(path)) return [{ ...named, preprocessed: path.endsWith(".i") }];
  if (command !== "check" && command !== "explain") {
    return [{ ...named, failure: `it is a directory, and 'clearc ${command}' takes files` }];
  }
  const jobs = Array.from(
    sourcesUnder(path),
    ({ path, failure }) => ({ file: withSlashes(path), flags: [], named: false, failure }),
  );
  return jobs.length > 0 ? jobs : [{ ...named, failure: "it is a directory with no .c files" }];
}

async function standardInputJob(invocation: Invocation): Promise<Job> {
  const job: Job = { file: "<stdin>", flags: [], named: true };
  const blocks: Uint8Array[] = [];
  let total = 0;
  try {
    // Node would read a directory as empty.
    if (fstatSync(0).isDirectory()) throw new Failure("it is a directory");
    for await (const block of process.stdin) {
      blocks.push(block);
      total += block.length;
      if (total > inputSizeOf(invocation)) break;
    }
  } catch (error) {
    return { ...job, failure: `cannot read it: ${reasonOf(error)}` };
  }
  return { ...job, source: Buffer.concat(blocks) };
}

function databasePlan(database: string, paths: readonly string[]): Plan {
  if (paths.includes("-")) throw new Failure("standard input cannot be used with -p");
  const plan: Plan = { jobs: [], leftOut: [] };
  const add = ({ path, language, flags, targetFlags, failure }: Entry): void => {
    const file = shortPath(path);
    const preprocessed = language === "cpp-output";
    if (language !== "c" && !preprocessed) plan.leftOut.push({ file, language });
    else plan.jobs.push({ file, flags, targetFlags, named: false, preprocessed, failure });
  };
  const entries = readDatabase(database);
  if (paths.length === 0) entries.forEach(add);
  const realPaths = paths.length === 0 ? [] : entries.map(({ path }) => realPath(path));
  for (const path of paths) {
    const wanted = realPath(path);
    const picked = entries.filter((_, index) => isWithin(wanted, realPaths[index]));
    picked.forEach(add);
    if (picked.length > 0) continue;
    const failure = existsSync(path) ? "the compilation database has no entry for it" : undefined;
    plan.jobs.push({ file: path, flags: [], named: true, failure });
  }
  if (plan.jobs.length === 0) {
    const others = [...new Set(plan.leftOut.map(({ language }) => language))].join(", ");
    const where = paths.length > 0 ? "for these paths " : "";
    throw new Failure(`${where}'${database}' lists no C files${others && `, only ${others}`}`);
  }
  return { jobs: distinctJobs(plan.jobs), leftOut: distinct(plan.leftOut, ({ file }) => file) };
}

/** A file that is built twice with different flags is two jobs. */
function distinctJobs(jobs: readonly Job[]): Job[] {
  return distinct(
    jobs,
    ({ file, flags, targetFlags = [], failure }) =>
      JSON.stringify([file, flags, targetFlags, failure]),
  );
}

function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
