/**
 * clearc gives JavaScript programs the syntax tree that a C compiler would build.
 *
 * @module
 */
export * from "./core.ts";
export * from "./types.ts";
export type { ParseOptions } from "./src/parser/options.ts";
export type { WasmSources } from "./src/cst/load.ts";
export {
  type AmbiguousParseResult,
  type CheckResult,
  createParser,
  type Parser,
  type ParseResult,
  type ParserOptions,
} from "./src/parser/parser.ts";
export type {
  Comment,
  ConditionalGroup,
  FileKind,
  FileRange,
  Include,
  MacroCall,
  MacroDefinition,
  PreprocessOptions,
  PreprocessResult,
  SkippedRange,
  Target,
  WrittenItem,
} from "./src/preprocess/mod.ts";
export {
  type Finding,
  formatDiagnostic,
  type FormatOptions,
} from "./src/source/format_diagnostic.ts";
export type { Doubt, DoubtfulText } from "./src/source/doubt.ts";
export type { Origin, OriginalRange, Places, SourceLocation } from "./src/source/places.ts";
