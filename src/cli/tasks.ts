// The kinds of job that a pool can run. `pool.ts` says how to add one. A task's module is loaded
// only by the threads that run it, so the main thread need not load the library.

import type { FileFindings } from "../edit/find/file_search.ts";
import type { TreeFindings } from "../edit/rename/findings.ts";
import type { FindSettings } from "./editing/find_task.ts";
import type { UnitJob } from "./editing/project.ts";
import type { RenameSettings } from "./editing/rename_task.ts";
import type { FileReport, RunSettings } from "./file_report.ts";
import type { Input } from "./inputs.ts";

interface Tasks {
  /** A command's work on one file. */
  file: { settings: RunSettings; job: Input; answer: FileReport };
  /** The search of one main file. */
  find: { settings: FindSettings; job: UnitJob; answer: FileFindings };
  /** What the two names of a rename mean in one main file. */
  rename: { settings: RenameSettings; job: UnitJob; answer: TreeFindings | undefined };
}

export const TASKS: { [Name in TaskName]: () => Promise<TaskModule<Name>> } = {
  file: () => import("./file_command.ts"),
  find: () => import("./editing/find_task.ts"),
  rename: () => import("./editing/rename_task.ts"),
};

export type TaskName = keyof Tasks;
export type Settings<Name extends TaskName> = Tasks[Name]["settings"];
/** The progress line shows a job's `file`. */
export type Job<Name extends TaskName> = Tasks[Name]["job"] & { file: string };
export type Answer<Name extends TaskName> = Tasks[Name]["answer"];
export type Runner<Name extends TaskName> = (job: Job<Name>) => Answer<Name>;

interface TaskModule<Name extends TaskName> {
  startTask(settings: Settings<Name>): Promise<Runner<Name>>;
  /** Makes plain data of an answer that is not, before it leaves a worker. */
  sendable?(answer: Answer<Name>): Answer<Name>;
}
