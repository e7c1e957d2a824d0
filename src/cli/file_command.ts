// Runs a command on one file, in the main thread or in a worker.

import { createParser, formatDiagnostic } from "../../mod.ts";
import type { Parser, PreprocessResult } from "../../mod.ts";
import { COMMANDS } from "./commands.ts";
import { EXIT, Failure, reasonOf } from "./failure.ts";
import { failureReport, type FileReport, type RunSettings } from "./file_report.ts";
import { rememberedHeaders } from "./files.ts";
import { createInputReader, type ReadInput } from "./input_reader.ts";
import { type Input, inputSizeOf } from "./inputs.ts";
import { jsonPieces } from "./json.ts";
import { Digester } from "./overview/digest.ts";
import { diagnosticRecord } from "./records.ts";
import { harmless } from "./text.ts";

/** What a command prints for a file. Only the form that is asked for gets built. */
export interface FileOutput {
  text?(): Iterable<string>;
  /** What the command adds to the file's JSON record. */
  fields?(): object;
}

/** Diagnostics, with what locates them. */
export type Diagnosed = PreprocessResult;

/** A command's work on one file. It may throw a {@linkcode Failure}, which stops no other file. */
export type FileCommand = (
  input: ReadInput,
  parser: Parser,
  settings: RunSettings,
) => FileOutput & { result: Diagnosed };

/** The files share one parser, which remembers their headers. */
export async function startTask(
  settings: RunSettings,
): Promise<(input: Input) => FileReport> {
  const command = COMMANDS[settings.command];
  if (!("forEachFile" in command)) throw new Error(`${settings.command} needs all files at once`);
  const [parser, { runOnFile }] = await Promise.all([createParser(), command.forEachFile()]);
  const read = createInputReader(settings, rememberedHeaders(inputSizeOf(settings)));
  const digester = settings.overview ? new Digester(settings.standardError.color) : undefined;

  return (input) => {
    try {
      const { result, ...output } = runOnFile(read(input), parser, settings);
      return fileReport(input.file, result, output, settings, digester);
    } catch (error) {
      const failure = error instanceof Failure
        ? error.message
        : `clearc itself failed, which is a bug: ${reasonOf(error)}`;
      return failureReport(input, failure, settings);
    }
  };
}

export function sendable(report: FileReport): FileReport {
  return { ...report, output: [...report.output] };
}

/** The output of a command that prints C. */
export function codeOutput(text: string, { standardOutput }: RunSettings): FileOutput {
  return {
    text: () => {
      const lines = text === "" || text.endsWith("\n") ? text : `${text}\n`;
      return [standardOutput.terminal ? harmless(lines.replaceAll("\r\n", "\n"), "\t\n") : lines];
    },
    fields: () => ({ text }),
  };
}

/** Puts a file's diagnostics and output into the format that was asked for. */
function fileReport(
  file: string,
  result: Diagnosed,
  { text, fields }: FileOutput,
  settings: RunSettings,
  digester: Digester | undefined,
): FileReport {
  const { diagnostics } = result;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const status = errors > 0 ? EXIT.errorsInC : EXIT.success;
  const counts = { errors, warnings: diagnostics.length - errors, status };
  if (settings.format === "json") {
    const records = diagnostics.map((diagnostic) => diagnosticRecord(diagnostic, result));
    const output = jsonPieces({ file, diagnostics: records, ...fields?.() }, false);
    return { ...counts, messages: "", output };
  }
  if (digester) return { ...counts, messages: "", digest: digester.digest(result), output: [] };
  const { color } = settings.standardError;
  const messages = diagnostics.map((found) => `${formatDiagnostic(found, result, { color })}\n`);
  return { ...counts, messages: messages.join(""), output: text?.() ?? [] };
}
