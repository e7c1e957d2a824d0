/** Joins the stages: preprocess, parse, lift, disambiguate. */
import type { TranslationUnit, Unresolved } from "../ast/types.ts";
import { CleanCheck } from "./clean_check.ts";
import { ConcreteParser } from "../cst/concrete_parser.ts";
import { heapSize, loadWasm, type WasmSources } from "../cst/load.ts";
import { disambiguate } from "../disambiguate/disambiguate.ts";
import { withInferenceNote } from "../disambiguate/messages.ts";
import type { DisambiguateResult } from "../disambiguate/result.ts";
import { withDialectHints } from "../lift/foreign_syntax.ts";
import { liftWindows } from "../lift/lift.ts";
import { markLiteralEncodings } from "../lift/literal_encodings.ts";
import { OmittedNames } from "./omitted_names.ts";
import { checkOptions, type ParseOptions } from "./options.ts";
import { withForeignErrorsExplained } from "../preprocess/foreign_errors.ts";
import { withoutErrorsAtLostText } from "../preprocess/places/lost_text.ts";
import { type PreprocessOptions, Preprocessor, type PreprocessResult } from "../preprocess/mod.ts";
import type { Preprocessed } from "../preprocess/result.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { type Limits, memoryLimitFor, orderDiagnostics, resolveLimits } from "../source/limits.ts";
import { DEFAULT_STANDARD } from "../source/standard.ts";
import { DEFAULT_DIALECT, dialectForText } from "../target/dialects/dialect.ts";
import { languageOf } from "../target/language.ts";

/** What `parse` returns. */
export interface ParseResult extends PreprocessResult, DisambiguateResult {}

/** What `check` returns. Its diagnostics are those of `parse`, not only the preprocessor's. */
export interface CheckResult extends PreprocessResult {}

/** What `parseAmbiguous` returns. */
export interface AmbiguousParseResult extends PreprocessResult {
  /** The tree, with an ambiguous node wherever the reading depends on what a name is. */
  ast: TranslationUnit<Unresolved>;
}

/**
 * Reads C. Bad C gives diagnostics and never throws; only a wrong call throws, with a TypeError.
 * Keep one parser for many files, since it reuses the work done on the headers that they share.
 */
export interface Parser {
  /** Gives the tree that a compiler would build, with its symbols and decisions. */
  parse(source: string | Uint8Array, options?: ParseOptions): ParseResult;
  /** Gives the tree as it is before any name is looked up. `disambiguate` does the rest. */
  parseAmbiguous(source: string | Uint8Array, options?: ParseOptions): AmbiguousParseResult;
  /**
   * Gives the diagnostics that `parse` would, without a tree. Over a project's files it is several
   * times faster, since it does not read again what their headers declare.
   */
  check(source: string | Uint8Array, options?: ParseOptions): CheckResult;
  /** Only preprocesses. */
  preprocess(source: string | Uint8Array, options?: PreprocessOptions): PreprocessResult;
}

/** How to create a parser. */
export interface ParserOptions {
  /** The WASM modules, for a runtime in which clearc cannot load or compile them itself. */
  wasm?: WasmSources;
}

/**
 * Loads the WASM and gives a parser. Everything after this call is synchronous.
 *
 * ```ts
 * import { createParser } from "clearc";
 *
 * const parser = await createParser();
 * const { decisions } = parser.parse("typedef int T; int n = (T) - 1;");
 * console.log(decisions[0].reading); // cast
 * ```
 */
export async function createParser(options: ParserOptions = {}): Promise<Parser> {
  const unknown = Object.keys(options).find((name) => name !== "wasm");
  if (unknown) {
    throw new TypeError(
      `Unknown option "${unknown}": createParser takes only "wasm", and parse the rest`,
    );
  }
  const concrete = new ConcreteParser(await loadWasm(options.wasm));
  const preprocessor = new Preprocessor();
  const cleanCheck = new CleanCheck(concrete);
  const heap = heapSize();

  /** The options, checked, with the limit on memory that suits this runtime. */
  function settled(options: ParseOptions): ParseOptions {
    checkOptions(options);
    const limits = resolveLimits(options.limits);
    if (heap && options.limits?.memory === undefined) limits.memory = memoryLimitFor(heap);
    return { ...options, limits };
  }

  function runPreprocessor(source: string | Uint8Array, options: ParseOptions): Preprocessed {
    const result = preprocessor.run(source, options);
    return options.readFile
      ? result
      : { ...result, diagnostics: result.diagnostics.map(withReadFileHint) };
  }

  function preprocess(
    source: string | Uint8Array,
    options: PreprocessOptions = {},
  ): PreprocessResult {
    return publicPartOf(runPreprocessor(source, settled(options)));
  }

  /** `finish` does what is left after the tree is lifted, and `resolve` what is left after that. */
  function read<Result extends AmbiguousParseResult>(
    preprocessed: Preprocessed,
    options: ParseOptions,
    finish: (ambiguous: AmbiguousParseResult) => Result,
    resolve: (result: Result) => ParseResult,
  ): Result {
    const { isGuessed, omissions = [] } = preprocessed;
    const reading = (infer: boolean): Result => {
      const chosen: ParseOptions = infer ? { ...options, undeclared: "infer" } : options;
      const { ast, diagnostics } = parseText(concrete, preprocessed, chosen);
      const unencodable = markLiteralEncodings(ast, isGuessed, options.executionEncoding);
      return finish({
        ...publicPartOf(preprocessed),
        ast,
        diagnostics: unencodable.length === 0
          ? diagnostics
          : mergeDiagnostics(diagnostics, unencodable, resolveLimits(options.limits)),
      });
    };
    const isDecided = options.undeclared !== undefined || preprocessed.missingHeaders.length > 0;
    return isDecided ? reading(false) : new OmittedNames(omissions).choose(reading, resolve);
  }

  function parse(source: string | Uint8Array, given: ParseOptions = {}): ParseResult {
    const options = settled(given);
    return readResolved(runPreprocessor(source, options), options);
  }

  function check(source: string | Uint8Array, given: ParseOptions = {}): CheckResult {
    const options = settled(given);
    const preprocessed = runPreprocessor(source, options);
    const result = publicPartOf(preprocessed);
    return cleanCheck.isClean(preprocessed, options)
      ? result
      : { ...result, diagnostics: readResolved(preprocessed, options).diagnostics };
  }

  function readResolved(preprocessed: Preprocessed, options: ParseOptions): ParseResult {
    const result = read(preprocessed, options, (each) => resolved(each, options), (each) => each);
    const hinted = withDoubtsWeighed(withHints(result, options), preprocessed);
    const mayInfer = options.undeclared === undefined && !result.ast.undeclared;
    return mayInfer ? { ...hinted, diagnostics: withInferenceNote(hinted.diagnostics) } : hinted;
  }

  function parseAmbiguous(
    source: string | Uint8Array,
    given: ParseOptions = {},
  ): AmbiguousParseResult {
    const options = settled(given);
    const preprocessed = runPreprocessor(source, options);
    const result = withHints(readAmbiguous(preprocessed, options), options);
    return withDoubtsWeighed(result, preprocessed);
  }

  function readAmbiguous(preprocessed: Preprocessed, options: ParseOptions): AmbiguousParseResult {
    return read(preprocessed, options, (each) => each, (each) => resolved(each, options));
  }

  function withHints<Result extends AmbiguousParseResult>(
    result: Result,
    { limits }: ParseOptions,
  ): Result {
    const { text, ast: { items, std, undeclared, dialect: own = DEFAULT_DIALECT } } = result;
    const errorsIn = (piece: string, dialect = own): number[] => {
      const options: ParseOptions = { std, dialect, undeclared, limits, preprocess: false };
      return readAmbiguous(runPreprocessor(piece, options), options).diagnostics
        .filter(({ severity }) => severity === "error").map(({ start }) => start);
    };
    const diagnostics = withDialectHints(result.diagnostics, {
      text,
      items,
      dialect: own,
      errorsIn,
    });
    return { ...result, diagnostics: withForeignErrorsExplained(diagnostics, result) };
  }

  return {
    parse,
    parseAmbiguous,
    check,
    preprocess,
  };
}

function resolved(ambiguous: AmbiguousParseResult, options: ParseOptions): ParseResult {
  const result = disambiguate(ambiguous.ast, options);
  const limits = resolveLimits(options.limits);
  const diagnostics = mergeDiagnostics(ambiguous.diagnostics, result.diagnostics, limits);
  return { ...ambiguous, ...result, diagnostics };
}

function withDoubtsWeighed<Result extends AmbiguousParseResult>(
  result: Result,
  { soften }: Preprocessed,
): Result {
  return soften ? { ...result, diagnostics: soften(result.diagnostics, result.ast.items) } : result;
}

function publicPartOf(preprocessed: Preprocessed): PreprocessResult {
  const {
    isGuessed: _,
    memory: _memory,
    omissions: _omissions,
    soften: _soften,
    fileEdges: _edges,
    ...result
  } = preprocessed;
  return result;
}

function parseText(
  concrete: ConcreteParser,
  preprocessed: Preprocessed,
  options: ParseOptions,
): Pick<AmbiguousParseResult, "ast" | "diagnostics"> {
  const { text, missingHeaders, memory, fileEdges } = preprocessed;
  const {
    bodies,
    std = DEFAULT_STANDARD,
    undeclared = missingHeaders.length > 0 ? "infer" : "error",
  } = options;
  const limits = resolveLimits(options.limits);
  const { dialect: chosen, platform } = languageOf(options);
  const dialect = dialectForText(chosen, text);
  const lenient = undeclared === "infer";
  const { items, diagnostics } = liftWindows(
    concrete.parse(text, { dialect, limits, lenient, bodies, fileEdges }),
    text,
    { dialect, limits, lenient, bodies },
    limits.memory - memory,
  );
  return {
    ast: {
      type: "TranslationUnit",
      start: 0,
      end: text.length,
      formatVersion: 1,
      std,
      ...(dialect.name !== DEFAULT_DIALECT && { dialect: dialect.name }),
      ...platform.fields,
      ...(lenient && { undeclared }),
      ...(lenient && options.preprocess === false && { preprocessed: true }),
      items,
    },
    diagnostics: mergeDiagnostics(
      preprocessed.diagnostics,
      withoutErrorsAtLostText(diagnostics, preprocessed),
      limits,
    ),
  };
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
