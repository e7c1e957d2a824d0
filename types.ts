/**
 * Types, constant values, layout and entities, for a tree that `parse` gave. It loads no WASM and
 * does no I/O.
 *
 * @module
 */
export { analyze, type AnalyzeInput, type AnalyzeOptions } from "./src/types/analyze.ts";
export { compatible } from "./src/types/compatible.ts";
export { printType, type PrintTypeOptions } from "./src/types/print_type.ts";
export { unqualified } from "./src/types/unqualified.ts";
export type * from "./src/types/program.ts";
export type * from "./src/types/type.ts";
