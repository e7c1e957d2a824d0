import type { RenameResult } from "../../../edit.ts";
import type { SourceLocation } from "../../../mod.ts";
import type { TreeFindings } from "../../edit/rename/findings.ts";
import { renameInSteps } from "../../edit/rename/rename.ts";
import type { Invocation } from "../arguments.ts";
import { checkWritable, deliver, printJson, printNotices } from "../editing/output.ts";
import { openProject, threadsForUnits, type UnitJob } from "../editing/project.ts";
import type { RenameSettings } from "../editing/rename_task.ts";
import { EXIT, Failure } from "../failure.ts";
import { isFile, withSlashes } from "../files.ts";
import { listInputs } from "../inputs.ts";
import { Pool } from "../pool.ts";
import { leftOutLine } from "../report_writer.ts";
import { hideProgress, showProgress, standardError } from "../terminal.ts";
import { counted, harmless } from "../text.ts";

export async function run(invocation: Invocation, entry: URL): Promise<number> {
  const { operands: [place, newName], format } = invocation;
  const at = locationOf(place);
  checkWritable(invocation);
  const listed = await listInputs(invocation);
  const { assembled, outcomes, leftOut } = await openProject(invocation, listed);
  await standardError.write(leftOutLine(leftOut));
  // A file that is left out may use the name, and would then no longer compile.
  for (const [{ file }, outcome] of outcomes) {
    if (outcome instanceof Failure) throw new Failure(`${file}: ${outcome.message}`);
  }
  if (assembled === undefined) throw new Failure("there is no file to read");

  const onProgress = (done: number, total: number, file: string): void => {
    if (total > 1) showProgress(done, total, file);
  };
  const { project, sources } = assembled;
  const indexes = new Map(sources.units.map((unit, index) => [unit, index]));
  const steps = renameInSteps(sources, at, newName, { onProgress });
  let step = steps.next();
  while (!step.done) {
    const { oldName, units } = step.value;
    const jobs = units.map((unit) => ({ file: unit.fileName, index: indexes.get(unit) ?? -1 }));
    step = steps.next(await parseOnThreads(jobs, { invocation, listed, oldName, newName }, entry));
  }
  const result = step.value;
  hideProgress();
  const { changes, ...rest } = result;
  if (format === "text") await printNotices(result.notices, project);
  const delivered = await deliver(changes, true, invocation);
  if (format === "json") await printJson({ ...rest, ...delivered });
  else await standardError.write(`${harmless(summary(result, newName, delivered.written))}\n`);
  return result.kind === undefined ? EXIT.errorsInC : EXIT.success;
}

/** Gives nothing if one thread is to do the work: the rename then parses only what it must. */
async function parseOnThreads(
  jobs: readonly UnitJob[],
  settings: RenameSettings,
  entry: URL,
): Promise<(TreeFindings | undefined)[]> {
  const threads = threadsForUnits(jobs.length, settings.invocation);
  if (threads <= 1) return [];
  const pool = new Pool("rename", settings, entry, threads);
  const findings: (TreeFindings | undefined)[] = [];
  try {
    for await (const each of pool.answers(jobs, { progress: true })) findings.push(each);
  } finally {
    pool.close();
  }
  return findings;
}

function locationOf(place: string): SourceLocation {
  const [, file, line, column] = /^(.+):([1-9]\d*):([1-9]\d*):?$/s.exec(place) ?? [];
  if (file === undefined) throw new Failure(`the place must be FILE:LINE:COLUMN, not '${place}'`);
  if (!isFile(file)) throw new Failure(`cannot read '${file}': there is no such file`);
  return { file: withSlashes(file), line: Number(line), column: Number(column) };
}

function summary(
  { name, kind, occurrences, changes, notices }: RenameResult,
  newName: string,
  written: boolean,
): string {
  if (kind === undefined) return "Nothing was renamed.";
  const what = `the ${kind === "object" ? "variable" : kind} '${name}' to '${newName}'`;
  const where = `${counted(occurrences.length, "place")} in ${counted(changes.length, "file")}`;
  const undecided =
    notices.filter(({ code, severity }) => code === "undecided-name" && severity === "warning")
      .length;
  return `${written ? "Renamed" : "--write would rename"} ${what}: ${where}${
    undecided > 0 ? `; ${undecided} undecided` : ""
  }.`;
}
