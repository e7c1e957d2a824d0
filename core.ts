/**
 * The portable part of clearc: node types, disambiguation, walking and printing. It loads no WASM
 * and does no I/O, so it suits programs that get their trees as JSON.
 *
 * @module
 */
export type * from "./src/ast/types.ts";
export { childKeys } from "./src/ast/child_keys.ts";
export { declaredName, derivations, type DerivedDeclarator } from "./src/ast/declared.ts";
export type { Draft } from "./src/ast/draft.ts";
export { unparenthesized } from "./src/ast/parentheses.ts";
export { chooseReading } from "./src/ast/readings/readings.ts";
export { type Replacement, transform, type Transformer } from "./src/ast/transform.ts";
export { type NodeHandler, type Visitor, walk } from "./src/ast/walk.ts";
export { disambiguate, type DisambiguateOptions } from "./src/disambiguate/disambiguate.ts";
export type {
  Decision,
  DeclaredSymbol,
  DisambiguateResult,
  Readings,
} from "./src/disambiguate/result.ts";
export { print, type PrintOptions } from "./src/print/print.ts";
export type { Diagnostic, DiagnosticCode, RelatedPlace, Span } from "./src/source/diagnostic.ts";
export type { Limits } from "./src/source/limits.ts";
export type { Standard } from "./src/source/standard.ts";
