import { formatNotice, type Match, type Project } from "../../../edit.ts";
import type { FindResult, ReplaceResult } from "../../../edit.ts";
import type { FileFindings } from "../../edit/find/file_search.ts";
import { Finder } from "../../edit/find/find.ts";
import type { AssembledProject } from "../../edit/project.ts";
import type { Unit } from "../../project/files.ts";
import type { Invocation } from "../arguments.ts";
import type { FindSettings } from "../editing/find_task.ts";
import { checkWritable, deliver, printJson, printNotices, writeAll } from "../editing/output.ts";
import { openProject, threadsForUnits, type UnitJob } from "../editing/project.ts";
import { EXIT, Failure } from "../failure.ts";
import { listInputs } from "../inputs.ts";
import { Pool } from "../pool.ts";
import { leftOutLine } from "../report_writer.ts";
import { standardError, standardOutput } from "../terminal.ts";
import { counted, errorLine } from "../text.ts";

export async function run(invocation: Invocation, entry: URL): Promise<number> {
  const { operands: [pattern], switches, values, format } = invocation;
  const [replacement, second] = values.get("--replace") ?? [];
  if (second !== undefined) throw new Failure("--replace can be given only once");
  if (switches.has("--write") && replacement === undefined) {
    throw new Failure("--write needs --replace");
  }
  checkWritable(invocation);
  const where = constraintsOf(values.get("--where") ?? []);
  const listed = await listInputs(invocation);
  const { assembled, outcomes, leftOut } = await openProject(invocation, listed);
  await standardError.write(leftOutLine(leftOut));

  let status: number = EXIT.success;
  for (const [{ file, named }, outcome] of outcomes) {
    if (!(outcome instanceof Failure)) continue;
    await standardError.write(errorLine(file, outcome.message, standardError.display.color));
    status = Math.max(status, named ? EXIT.wrongCall : EXIT.errorsInC);
  }
  if (assembled === undefined || (status !== EXIT.success && switches.has("--write"))) {
    return status;
  }

  const { project } = assembled;
  const result = await search(
    assembled,
    { invocation, listed, pattern, replacement, where },
    entry,
  );
  const { matches, notices } = result;
  const refused = notices.filter(({ severity }) => severity === "error").length;
  if (format === "text") await printNotices(notices, project);
  const delivered = "changes" in result
    ? await deliver(result.changes, result.safe, invocation)
    : undefined;
  if (format === "json") await printJson({ matches, notices, ...delivered });
  else {
    if (delivered === undefined) await writeAll(standardOutput, shown(matches, project));
    await standardError.write(summary(result, delivered?.written));
  }
  return Math.max(status, refused > 0 ? EXIT.errorsInC : EXIT.success);
}

function constraintsOf(clauses: readonly string[]): Record<string, string> {
  const where = new Map<string, string>();
  for (const clause of clauses) {
    const [, variable, type] = /^\s*(\$+\w+)\s*:(.+)$/s.exec(clause) ?? [];
    if (variable === undefined) throw new Failure(`--where needs '$name: TYPE', not '${clause}'`);
    if (where.has(variable)) throw new Failure(`--where gives ${variable} two types`);
    where.set(variable, type);
  }
  return Object.fromEntries(where);
}

async function search(
  { project, sources: { workspace, units } }: AssembledProject,
  settings: FindSettings,
  entry: URL,
): Promise<FindResult | ReplaceResult> {
  const { invocation, pattern, replacement, where } = settings;
  try {
    if (!invocation.switches.has("--all-configurations")) {
      const finder = new Finder(workspace, units, pattern, replacement, { where });
      return await inSteps(finder, units, settings, entry);
    }
    // Whether a header's branch is reached depends on all the files, so one thread does this.
    const options = { where, allConfigurations: true };
    return replacement === undefined
      ? project.find(pattern, options)
      : project.replace(pattern, replacement, options);
  } catch (error) {
    throw error instanceof SyntaxError ? new Failure(error.message) : error;
  }
}

async function inSteps(
  finder: Finder,
  units: readonly Unit[],
  settings: FindSettings,
  entry: URL,
): Promise<FindResult | ReplaceResult> {
  const { invocation } = settings;
  const jobs = units.map(({ fileName: file }, index) => ({ file, index }));
  const pool = new Pool("find", settings, entry, threadsForUnits(jobs.length, invocation));
  const findings: FileFindings[] = [];
  try {
    const inThisThread = ({ index }: UnitJob): FileFindings => finder.searchFile(index);
    for await (const each of pool.answers(jobs, { progress: true, inThisThread })) {
      findings.push(each);
    }
  } finally {
    pool.close();
  }
  return finder.finish(findings);
}

const LONGEST_EXCERPT = 80;

function excerpt(text: string): string {
  const line = text.slice(0, 4 * LONGEST_EXCERPT).replace(/\s+/g, " ");
  const isCut = line.length > LONGEST_EXCERPT || text.length > 4 * LONGEST_EXCERPT;
  return isCut ? `${line.slice(0, LONGEST_EXCERPT)}...` : line;
}

function* shown(matches: readonly Match[], project: Project): Generator<string> {
  for (const match of matches) {
    const { text, expansion, flags } = match;
    const message = excerpt(expansion?.text ?? text) +
      (expansion ? ` (from the macro '${expansion.macro}')` : "") +
      (flags.length > 0 ? ` (with ${flags.join(" ")})` : "");
    const { color } = standardOutput.display;
    yield `${formatNotice({ ...match, message: `match: ${message}` }, project, { color })}\n`;
  }
}

function summary(result: FindResult | ReplaceResult, written: boolean | undefined): string {
  const { matches } = result;
  const files = new Set(matches.map(({ file }) => file)).size;
  const found = `Found ${counted(matches.length, "match", "matches")}${
    files > 0 ? ` in ${counted(files, "file")}` : ""
  }`;
  if (!("changes" in result) || matches.length === 0) return `${found}.\n`;
  if (!result.safe) return `${found}. The result has errors, so nothing was written.\n`;
  return `${found}; ${written ? "changed" : "--write would change"} ${
    counted(result.changes.length, "file")
  }.\n`;
}
