/** The public face of the pipeline. */
import { ConcreteParser } from "../cst/concrete_parser.ts";
import { heapSize, loadWasm, type WasmSources } from "../cst/load.ts";
import type { PreprocessOptions, PreprocessResult } from "../preprocess/mod.ts";
import { type OpenFile, registerOpener } from "./open_file.ts";
import type { ParseOptions } from "./options.ts";
import { Pipeline } from "./pipeline.ts";
import type { AmbiguousParseResult, CheckResult, ParseResult } from "./results.ts";

export type { AmbiguousParseResult, CheckResult, ParseResult };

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
  const pipeline = new Pipeline(new ConcreteParser(await loadWasm(options.wasm)), heapSize());
  const open = (source: string | Uint8Array, options: ParseOptions): OpenFile => {
    const file = pipeline.preprocess(source, options);
    return {
      preprocessed: file.result,
      passages: file.preprocessed.passages,
      read: (purpose = {}) => pipeline.parse(file, purpose),
    };
  };
  const parser: Parser = {
    parse: (source, options = {}) => pipeline.parse(pipeline.preprocess(source, options)),
    parseAmbiguous: (source, options = {}) =>
      pipeline.parseAmbiguous(pipeline.preprocess(source, options)),
    check(source, options = {}) {
      const { preprocessed, read } = open(source, options);
      return { ...preprocessed, diagnostics: read().diagnostics };
    },
    preprocess: (source, options = {}) => pipeline.preprocess(source, options).result,
  };
  registerOpener(parser, open);
  return parser;
}
