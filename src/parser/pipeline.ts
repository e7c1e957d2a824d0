/** Joins the stages: preprocess, parse, lift, disambiguate. Only this decides to read a text again. */
import type { ConcreteParser, SyntaxOptions } from "../cst/concrete_parser.ts";
import { resolveTree } from "../disambiguate/disambiguate.ts";
import type { UsesElsewhere } from "../disambiguate/macros/uses.ts";
import { withInferenceNote } from "../disambiguate/messages.ts";
import { withDialectHints } from "../lift/foreign_syntax.ts";
import { type Lifted, liftWindows } from "../lift/lift.ts";
import { markLiteralEncodings } from "../lift/literal_encodings.ts";
import { withForeignErrorsExplained } from "../preprocess/foreign_errors.ts";
import { Preprocessor, type PreprocessResult } from "../preprocess/mod.ts";
import { withoutErrorsAtLostText } from "../preprocess/places/lost_text.ts";
import type { Preprocessed } from "../preprocess/result.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { type Limits, memoryLimitFor, orderDiagnostics, resolveLimits } from "../source/limits.ts";
import { DEFAULT_STANDARD } from "../source/standard.ts";
import { DEFAULT_DIALECT, dialectForText } from "../target/dialects/dialect.ts";
import { languageOf } from "../target/language.ts";
import { OmittedNames } from "./omitted_names.ts";
import type { Purpose } from "./open_file.ts";
import { checkOptions, type ParseOptions } from "./options.ts";
import type { AmbiguousParseResult, ParseResult } from "./results.ts";
import { SharedHeaders } from "./sharing/shared_headers.ts";

type Options = ParseOptions & { limits: Limits };

/** A file after the first stage. */
export interface PreprocessedFile {
  preprocessed: Preprocessed;
  /** The public part of it. */
  result: PreprocessResult;
  options: Options;
}

export class Pipeline {
  readonly #concrete: ConcreteParser;
  readonly #preprocessor = new Preprocessor();
  readonly #sharedHeaders: SharedHeaders;
  readonly #heapSize: number | undefined;

  constructor(concrete: ConcreteParser, heapSize: number | undefined) {
    this.#concrete = concrete;
    this.#sharedHeaders = new SharedHeaders(concrete);
    this.#heapSize = heapSize;
  }

  preprocess(source: string | Uint8Array, given: ParseOptions): PreprocessedFile {
    checkOptions(given);
    const limits = resolveLimits(given.limits);
    if (this.#heapSize && given.limits?.memory === undefined) {
      limits.memory = memoryLimitFor(this.#heapSize);
    }
    const options = { ...given, limits };
    const preprocessed = this.#preprocessor.run(source, options);
    if (!options.readFile) {
      preprocessed.diagnostics = preprocessed.diagnostics.map(withReadFileHint);
    }
    return { preprocessed, result: publicPartOf(preprocessed), options };
  }

  /** With a purpose, the tree lacks what the headers declare and the file does not need. */
  parse(file: PreprocessedFile, purpose?: Purpose<ParseResult>): ParseResult {
    const read = (each: PreprocessedFile): ParseResult =>
      (purpose && this.#readShared(each, purpose)) ??
        resolved(this.#readAmbiguous(each), each).result;
    const result = this.#explained(chooseReading(file, read, (each) => each), file);
    const mayInfer = file.options.undeclared === undefined && !result.ast.undeclared;
    return mayInfer ? { ...result, diagnostics: withInferenceNote(result.diagnostics) } : result;
  }

  parseAmbiguous(file: PreprocessedFile): AmbiguousParseResult {
    return this.#explained(this.#chooseAmbiguous(file), file);
  }

  #chooseAmbiguous(file: PreprocessedFile): AmbiguousParseResult {
    const read = (each: PreprocessedFile): AmbiguousParseResult => this.#readAmbiguous(each);
    return chooseReading(file, read, (result) => resolved(result, file).result);
  }

  #readAmbiguous(file: PreprocessedFile): AmbiguousParseResult {
    const { text, memory } = file.preprocessed, syntax = syntaxOptionsOf(file);
    const windows = this.#concrete.parse(text, syntax);
    return treeOf(file, syntax, liftWindows(windows, text, syntax, syntax.limits.memory - memory))
      .result;
  }

  #readShared(file: PreprocessedFile, purpose: Purpose<ParseResult>): ParseResult | undefined {
    const { preprocessed, options } = file;
    if (options.bodies === false) return undefined;
    const syntax = syntaxOptionsOf(file);
    return this.#sharedHeaders.read(
      preprocessed,
      options,
      syntax,
      purpose,
      (lifted, usesElsewhere) => {
        const ambiguous = treeOf(file, syntax, lifted);
        const { result, found } = resolved(ambiguous.result, file, usesElsewhere);
        return { result, found: [...ambiguous.found, ...found] };
      },
    );
  }

  /** Adds hints to the errors, and makes warnings of those that rest on a missing header. */
  #explained<Result extends AmbiguousParseResult>(
    result: Result,
    { preprocessed: { soften }, options: { limits } }: PreprocessedFile,
  ): Result {
    const { text, ast: { items, std, undeclared, dialect: own = DEFAULT_DIALECT } } = result;
    const errorsIn = (piece: string, dialect = own): number[] => {
      const options: ParseOptions = { std, dialect, undeclared, limits, preprocess: false };
      return this.#chooseAmbiguous(this.preprocess(piece, options)).diagnostics
        .filter(({ severity }) => severity === "error").map(({ start }) => start);
    };
    const hinted = withDialectHints(result.diagnostics, { text, items, dialect: own, errorsIn });
    const diagnostics = withForeignErrorsExplained(hinted, result);
    return { ...result, diagnostics: soften?.(diagnostics, items) ?? diagnostics };
  }
}

/** Reads a file strictly, or with names inferred if it may use what a bundled header leaves out. */
function chooseReading<Result extends AmbiguousParseResult>(
  file: PreprocessedFile,
  read: (file: PreprocessedFile) => Result,
  resolve: (result: Result) => ParseResult,
): Result {
  const { options, preprocessed: { missingHeaders, omissions = [] } } = file;
  if (options.undeclared !== undefined || missingHeaders.length > 0) return read(file);
  const inferring: PreprocessedFile = { ...file, options: { ...options, undeclared: "infer" } };
  return new OmittedNames(omissions).choose((infer) => read(infer ? inferring : file), resolve);
}

function syntaxOptionsOf({ preprocessed, options }: PreprocessedFile): SyntaxOptions {
  const { text, missingHeaders, fileEdges } = preprocessed;
  const { bodies, limits, undeclared = missingHeaders.length > 0 ? "infer" : "error" } = options;
  const dialect = dialectForText(languageOf(options).dialect, text);
  return { dialect, limits, lenient: undeclared === "infer", bodies, fileEdges };
}

/** The outcome of a stage, with its own diagnostics as they were before any was merged or dropped. */
interface Staged<Result> {
  result: Result;
  found: Diagnostic[];
}

function treeOf(
  { preprocessed, result, options }: PreprocessedFile,
  { dialect, lenient, limits }: SyntaxOptions,
  { items, diagnostics }: Lifted,
): Staged<AmbiguousParseResult> {
  const ast: AmbiguousParseResult["ast"] = {
    type: "TranslationUnit",
    start: 0,
    end: result.text.length,
    formatVersion: 1,
    std: options.std ?? DEFAULT_STANDARD,
    ...(dialect.name !== DEFAULT_DIALECT && { dialect: dialect.name }),
    ...languageOf(options).platform.fields,
    ...(lenient && { undeclared: "infer" }),
    ...(lenient && options.preprocess === false && { preprocessed: true }),
    items,
  };
  const unencodable = markLiteralEncodings(ast, preprocessed.isGuessed, options.executionEncoding);
  const kept = [...withoutErrorsAtLostText(diagnostics, preprocessed), ...unencodable];
  return {
    result: { ...result, ast, diagnostics: mergeDiagnostics(result.diagnostics, kept, limits) },
    found: [...diagnostics, ...unencodable],
  };
}

function resolved(
  ambiguous: AmbiguousParseResult,
  { options }: PreprocessedFile,
  usesElsewhere?: UsesElsewhere,
): Staged<ParseResult> {
  const named = resolveTree(ambiguous.ast, options, usesElsewhere);
  const diagnostics = mergeDiagnostics(ambiguous.diagnostics, named.diagnostics, options.limits);
  return { result: { ...ambiguous, ...named, diagnostics }, found: named.diagnostics };
}

function publicPartOf(preprocessed: Preprocessed): PreprocessResult {
  const {
    isGuessed: _,
    memory: _m,
    omissions: _o,
    soften: _s,
    fileEdges: _f,
    passages: _p,
    isIncluded: _i,
    ...result
  } = preprocessed;
  return result;
}

/** Adds a later stage's diagnostics, unless the file is C++, which would explain them all. */
function mergeDiagnostics(
  earlier: Diagnostic[],
  later: Diagnostic[],
  limits: Limits,
): Diagnostic[] {
  if (earlier.some(({ code }) => code === "c-plus-plus")) return earlier;
  return orderDiagnostics([...earlier, ...later], limits);
}

function withReadFileHint(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.code !== "missing-header") return diagnostic;
  return { ...diagnostic, message: `${diagnostic.message} (no readFile option was given)` };
}
