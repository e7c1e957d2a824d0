// What passes between the main thread and whatever reads a file. Nothing here loads the library.

import type { Invocation } from "./arguments.ts";
import { EXIT } from "./failure.ts";
import { jsonText } from "./json.ts";
import type { Input } from "./inputs.ts";
import type { Digest, Entry } from "./overview/digest.ts";
import type { Display } from "./terminal.ts";
import { errorLine } from "./text.ts";

/** What every input of one call shares. It can be sent to a worker. */
export interface RunSettings extends Omit<Invocation, "paths"> {
  standardOutput: Display;
  standardError: Display;
  /** Whether diagnostics are gathered into an overview, and not shown file by file. */
  overview: boolean;
}

/** What became of one input, ready to be written. */
export interface FileReport {
  /** The text for standard error. */
  messages: string;
  /** For an overview, which shows this in the place of `messages`. */
  digest?: Digest;
  /** The pieces for standard output. With `--format json` they are the file's record. */
  output: Iterable<string>;
  errors: number;
  warnings: number;
  status: number;
}

/** The report of an input that gave no result at all. */
export function failureReport(
  { file, named }: Input,
  failure: string,
  { format, standardError, overview }: RunSettings,
): FileReport {
  const json = format === "json";
  const line = errorLine(file, failure, standardError.color), text = line.trimEnd();
  const entry: Entry = { key: text, severity: "error", code: "unreadable-file", file, text };
  return {
    messages: json || overview ? "" : line,
    digest: overview ? { entries: [entry], readings: [] } : undefined,
    output: json ? [jsonText({ file, failure, diagnostics: [] })] : [],
    errors: 1,
    warnings: 0,
    status: named ? EXIT.wrongCall : EXIT.errorsInC,
  };
}
