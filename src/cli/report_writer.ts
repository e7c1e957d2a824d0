// Writes the reports of a call as they arrive, and then its summary.

import type { Invocation } from "./arguments.ts";
import { EXIT } from "./failure.ts";
import { jsonText } from "./json.ts";
import type { FileReport, RunSettings } from "./file_report.ts";
import { isOneFile } from "./files.ts";
import type { Input, LeftOut } from "./inputs.ts";
import { SHOW_ALL } from "./overview/layout.ts";
import { Overview } from "./overview/overview.ts";
import { standardError, standardOutput } from "./terminal.ts";
import { counted, harmless } from "./text.ts";

const BATCH_SIZE = 1 << 15;
const MOST_NAMED = 5;

/** For the main thread, which alone knows the terminal. */
export function runSettings(invocation: Invocation): RunSettings {
  return {
    ...invocation,
    standardOutput: standardOutput.display,
    standardError: standardError.display,
    overview: wantsOverview(invocation),
  };
}

/** One named file is shown as a compiler shows it. */
function wantsOverview({ command, format, switches, paths }: Invocation): boolean {
  return command === "check" && format === "text" && !switches.has(SHOW_ALL) && !isOneFile(paths);
}

/** Whether a check ends with a summary. One named file may have led to inputs that include it. */
export function isProject({ database, paths }: Invocation, inputs: readonly Input[]): boolean {
  return database !== undefined ||
    (!isOneFile(paths) && inputs.some(({ named }, at) => at > 0 || !named));
}

export class ReportWriter {
  /** The exit code that the reports so far call for. */
  status: number = EXIT.success;
  readonly totals = { files: 0, filesWithErrors: 0, errors: 0, warnings: 0 };
  readonly #settings: RunSettings;
  readonly #leftOut: readonly LeftOut[];
  readonly #overview = new Overview();
  readonly #linesTaken: number;

  /** `warnings` are about no file in particular, and have been written. */
  constructor(settings: RunSettings, leftOut: readonly LeftOut[], warnings: readonly string[]) {
    this.totals.warnings = this.#linesTaken = warnings.length;
    this.#settings = settings;
    this.#leftOut = leftOut;
  }

  async add({ messages, digest, output, errors, warnings, status }: FileReport): Promise<void> {
    const { totals } = this;
    const isFirst = totals.files++ === 0;
    totals.filesWithErrors += errors > 0 ? 1 : 0;
    totals.errors += errors;
    totals.warnings += warnings;
    this.status = Math.max(this.status, status);

    if (digest !== undefined) this.#overview.add(digest);
    await standardError.write(messages);
    let batch = "";
    if (this.#settings.format === "json") batch = isFirst ? '{"files":[\n' : ",\n";
    else if (this.#settings.command === "explain" && !isFirst) batch = "\n";
    for (const piece of output) {
      batch += piece;
      if (batch.length < BATCH_SIZE) continue;
      await standardOutput.write(batch);
      batch = "";
    }
    await standardOutput.write(batch);
  }

  /** A check of one named file stays silent when all is well, as a compiler does. */
  async finish(withSummary: boolean): Promise<void> {
    if (this.#settings.format === "json") {
      const rest = `"leftOut":${jsonText(this.#leftOut)},"summary":${jsonText(this.totals)}`;
      await standardOutput.write(`\n],${rest}}\n`);
      return;
    }
    if (this.#settings.overview) await standardError.write(this.#overview.text(this.#linesTaken));
    await standardError.write(leftOutLine(this.#leftOut));
    if (this.#settings.command !== "check" || !withSummary) return;
    const { files, filesWithErrors, errors, warnings } = this.totals;
    const where = errors > 0 ? ` in ${counted(filesWithErrors, "file")}` : "";
    const found = `${counted(errors, "error")}${where}, ${counted(warnings, "warning")}`;
    await standardOutput.write(`Checked ${counted(files, "file")}: ${found}.\n`);
  }
}

export function leftOutLine(leftOut: readonly LeftOut[]): string {
  if (leftOut.length === 0) return "";
  const names = leftOut.slice(0, MOST_NAMED).map(({ file, language }) => `${file} (${language})`);
  if (leftOut.length > MOST_NAMED) names.push(`and ${leftOut.length - MOST_NAMED} more`);
  const what = counted(leftOut.length, "file that is", "files that are");
  return `clearc: left out ${what} not C: ${harmless(names.join(", "))}\n`;
}
