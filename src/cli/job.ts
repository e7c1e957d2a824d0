// Does one command's work on one file, in the main thread or in a worker.

import { createParser, formatDiagnostic, print } from "../../mod.ts";
import type { Diagnostic, ParseOptions, Parser, Places } from "../../mod.ts";
import { CompilerError, targetsOf } from "./compiler.ts";
import { optionsOf } from "./compiler_flags.ts";
import { explanation, isInHeader } from "./explain.ts";
import { EXIT, Failure, reasonOf } from "./failure.ts";
import { readBytes, readHeader } from "./files.ts";
import { jsonPieces } from "./json.ts";
import { failedOutcome, type Outcome, type Settings } from "./outcome.ts";
import { inputSizeOf, type Job } from "./plan.ts";
import { decisionRecord, diagnosticRecord } from "./records.ts";
import { harmless } from "./text.ts";

/** What a command made of a file. Only the form that is asked for gets built. */
interface Product {
  result: Places & { diagnostics: Diagnostic[] };
  text(): Iterable<string>;
  /** What the command adds to the file's JSON record. */
  fields(): object;
}

/** Gives a function that runs jobs. They share one parser, which remembers their headers. */
export async function createRunner(settings: Settings): Promise<(job: Job) => Outcome> {
  const parser = await createParser();
  const { compiler, typedefs, undeclared, limits } = settings;
  const targetFor = compiler === undefined ? undefined : targetsOf(compiler);
  const readFile = (path: string): Uint8Array | undefined =>
    readHeader(path, inputSizeOf(settings));

  const optionsFor = (job: Job): ParseOptions => {
    const options = optionsOf([...job.flags, ...settings.flags]);
    return {
      ...options,
      fileName: job.file,
      preprocess: !job.preprocessed,
      target: targetFor?.(options.std, job.targetFlags),
      readFile,
      typedefs,
      undeclared,
      limits,
    };
  };

  return (job) => {
    try {
      const product = produce(parser, sourceOf(job, settings), optionsFor(job), job, settings);
      return outcomeOf(product, job, settings);
    } catch (error) {
      const failure = error instanceof Failure || error instanceof CompilerError
        ? error.message
        : `clearc itself failed, which is a bug: ${reasonOf(error)}`;
      return failedOutcome(job, failure, settings);
    }
  };
}

function sourceOf({ file, source, failure }: Job, settings: Settings): Uint8Array {
  if (failure !== undefined) throw new Failure(failure);
  try {
    return source ?? readBytes(file, inputSizeOf(settings));
  } catch (error) {
    throw new Failure(`cannot read it: ${reasonOf(error)}`);
  }
}

function produce(
  parser: Parser,
  source: Uint8Array,
  options: ParseOptions,
  { file }: Job,
  { command, headers, ambiguous, parenthesize, standardOutput: { terminal, color } }: Settings,
): Product {
  const code = (result: Product["result"], text: string): Product => ({
    result,
    text: () => {
      const lines = text === "" || text.endsWith("\n") ? text : `${text}\n`;
      return [terminal ? harmless(lines.replaceAll("\r\n", "\n"), "\t\n") : lines];
    },
    fields: () => ({ text }),
  });
  switch (command) {
    case "check":
      return { result: parser.parse(source, options), text: () => [], fields: () => ({}) };
    case "explain": {
      const result = parser.parse(source, options);
      const shown = result.decisions.filter((decision) => headers || !isInHeader(decision, result));
      return {
        result,
        text: () => explanation(file, shown, result.decisions.length - shown.length, result, color),
        fields: () => ({ decisions: shown.map((decision) => decisionRecord(decision, result)) }),
      };
    }
    case "ast": {
      const result = ambiguous
        ? parser.parseAmbiguous(source, options)
        : parser.parse(source, options);
      return {
        result,
        *text(): Generator<string> {
          yield* jsonPieces(result.ast, terminal);
          yield "\n";
        },
        fields: () => ({ text: result.text, ast: result.ast }),
      };
    }
    case "print": {
      const result = parser.parse(source, options);
      return code(result, print(result.ast, { parenthesize }));
    }
    case "preprocess": {
      const result = parser.preprocess(source, options);
      return code(result, result.text);
    }
  }
}

function outcomeOf({ result, text, fields }: Product, { file }: Job, settings: Settings): Outcome {
  const { diagnostics } = result;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const status = errors > 0 ? EXIT.errorsInC : EXIT.success;
  const counts = { errors, warnings: diagnostics.length - errors, status };
  if (settings.format === "json") {
    const records = diagnostics.map((diagnostic) => diagnosticRecord(diagnostic, result));
    const output = jsonPieces({ file, diagnostics: records, ...fields() }, false);
    return { ...counts, messages: "", output };
  }
  const { color } = settings.standardError;
  const messages = diagnostics.map((found) => `${formatDiagnostic(found, result, { color })}\n`);
  return { ...counts, messages: messages.join(""), output: text() };
}
