// `clearc check --all-configurations`. It sees all files at once, so that a finding in a header is
// told once, and a header's branch counts as reached if any file reaches it.

import { type Configuration, formatNotice, type Notice, type Project } from "../../../edit.ts";
import { type Diagnostic, formatDiagnostic, type Parser } from "../../../mod.ts";
import type { Invocation } from "../arguments.ts";
import { openProject } from "../editing/project.ts";
import { EXIT, Failure } from "../failure.ts";
import type { Diagnosed } from "../file_command.ts";
import { failureReport, type FileReport, type RunSettings } from "../file_report.ts";
import { realPath } from "../files.ts";
import type { ReadInput } from "../input_reader.ts";
import { jsonPieces } from "../json.ts";
import { type Digest, Digester, type Entry } from "../overview/digest.ts";
import { diagnosticRecord } from "../records.ts";
import { isProject, ReportWriter, runSettings } from "../report_writer.ts";
import { ClosedPipe } from "../terminal.ts";
import { runOnFile } from "./check.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { parser, project, outcomes, leftOut, warnings } = await openProject(invocation);
  const settings = runSettings(invocation);
  const { files = [], unreached = [] } = project?.configurations() ?? {};
  const checker = project && new ConfigurationChecker(parser, project, settings, unreached);
  const writer = new ReportWriter(settings, leftOut, warnings);
  let index = 0;
  try {
    for (const [input, outcome] of outcomes) {
      if (outcome instanceof Failure) {
        await writer.add(failureReport(input, outcome.message, settings));
      } else if (checker) {
        await writer.add(
          checker.check(outcome, files[index].configurations, ++index === files.length),
        );
      }
    }
    await writer.finish(isProject(invocation, [...outcomes.keys()]));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
    // A check that did not reach every file must not look like a pass.
    if (writer.totals.files < outcomes.size && writer.status === EXIT.success) {
      return EXIT.closedPipe;
    }
  }
  return writer.status;
}

class ConfigurationChecker {
  readonly #parser: Parser;
  readonly #project: Project;
  readonly #settings: RunSettings;
  readonly #told = new Set<string>();
  readonly #digester: Digester;
  #unreached: readonly Notice[];

  constructor(
    parser: Parser,
    project: Project,
    settings: RunSettings,
    unreached: readonly Notice[],
  ) {
    this.#parser = parser;
    this.#project = project;
    this.#settings = settings;
    this.#digester = new Digester(settings.standardError.color);
    this.#unreached = unreached;
  }

  /** A file's report has its own unreached branches, and the last one those of the headers too. */
  check(input: ReadInput, configurations: readonly Configuration[], isLast: boolean): FileReport {
    const settings = this.#settings;
    const { color } = settings.standardError;
    const found: { severity: Diagnostic["severity"]; record: object; text: string }[] = [];
    const digests: Digest[] = [];
    for (const { flags, options } of configurations) {
      const { result } = runOnFile({ ...input, options }, this.#parser, settings);
      const withFlags = (diagnostic: Diagnostic): Diagnostic => ({
        ...diagnostic,
        message: diagnostic.message + (flags.length > 0 ? ` (with ${flags.join(" ")})` : ""),
      });
      const fresh = new Set(result.diagnostics.filter((each) => this.#isNew(each, result, flags)));
      if (settings.overview) {
        // The overview counts the files that miss a header, so it must hear of each.
        const diagnostics = result.diagnostics
          .filter((each) => fresh.has(each) || each.code === "missing-header").map(withFlags);
        digests.push(this.#digester.digest({ ...result, diagnostics }));
      }
      for (const diagnostic of fresh) {
        const text = `${formatDiagnostic(withFlags(diagnostic), result, { color })}\n`;
        found.push({
          severity: diagnostic.severity,
          record: { ...diagnosticRecord(diagnostic, result), flags },
          text,
        });
      }
    }
    const isOwn = ({ file }: Notice): boolean => isLast || file === input.file;
    const unreached = this.#unreached.filter(isOwn);
    this.#unreached = this.#unreached.filter((each) => !isOwn(each));
    const errors = found.filter(({ severity }) => severity === "error").length;
    const counts = {
      errors,
      warnings: found.length - errors,
      status: errors > 0 ? EXIT.errorsInC : EXIT.success,
    };
    if (settings.format === "json") {
      const diagnostics = found.map(({ record }) => record);
      const record = {
        file: input.file,
        diagnostics,
        configurations: configurations.map(({ flags }) => flags),
        unreached,
      };
      return { ...counts, messages: "", output: jsonPieces(record, false) };
    }
    if (settings.overview) {
      const notes = unreached.map((notice): Entry => {
        const text = formatNotice(notice, this.#project, { color });
        return { key: text, severity: "note", code: notice.code, file: notice.file, text };
      });
      const entries = [...digests.flatMap(({ entries }) => entries), ...notes];
      const readings = digests.flatMap(({ readings }) => readings);
      return { ...counts, messages: "", digest: { entries, readings }, output: [] };
    }
    const notes = unreached.map((each) => `${formatNotice(each, this.#project, { color })}\n`);
    return {
      ...counts,
      messages: [...found.map(({ text }) => text), ...notes].join(""),
      output: [],
    };
  }

  /**
   * Types and suggestions in a message may differ between configurations; the finding is the same.
   * Another platform's macro, such as `WINAPI`, is one finding however often it is used.
   */
  #isNew(
    { code, severity, start, end, name }: Diagnostic,
    places: Diagnosed,
    flags: readonly string[],
  ): boolean {
    const range = places.originalRange({ start, end: start + 1 });
    const subject = name ?? places.text.slice(start, end);
    const key = code === "unknown-macro" && flags.length > 0
      ? `${severity} ${code} ${subject}`
      : `${severity} ${code} ${range?.exact || subject} ${range?.start} ${
        range && realPath(range.file)
      }`;
    const isNew = !this.#told.has(key);
    this.#told.add(key);
    return isNew;
  }
}
