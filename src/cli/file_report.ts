// What passes between the main thread and whatever reads a file. Nothing here loads the library.

import type { Invocation } from "./arguments.ts";
import { EXIT } from "./failure.ts";
import { jsonText } from "./json.ts";
import type { Input } from "./inputs.ts";
import type { Display } from "./terminal.ts";
import { errorLine } from "./text.ts";

/** What every input of one call shares. It can be sent to a worker. */
export interface RunSettings extends Omit<Invocation, "paths"> {
  standardOutput: Display;
  standardError: Display;
}

/** What became of one input, ready to be written. */
export interface FileReport {
  /** The text for standard error. */
  messages: string;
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
  { format, standardError }: RunSettings,
): FileReport {
  const json = format === "json";
  return {
    messages: json ? "" : errorLine(file, failure, standardError.color),
    output: json ? [jsonText({ file, failure, diagnostics: [] })] : [],
    errors: 1,
    warnings: 0,
    status: named ? EXIT.wrongCall : EXIT.errorsInC,
  };
}
