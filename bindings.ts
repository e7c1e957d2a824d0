/**
 * From C headers to bindings: a neutral description of a library, and a writer of TypeScript for
 * Deno's FFI, `bun:ffi` and koffi.
 *
 * @module
 */
export { attachComments, type CommentFinder } from "./src/bindings/comments.ts";
export {
  describeLibrary,
  type DescribeOptions,
  type DescribeResult,
} from "./src/bindings/describe/describe.ts";
export type { SelectionOptions } from "./src/bindings/describe/selection.ts";
export type * from "./src/bindings/description.ts";
export {
  type BindingRuntime,
  type BindingsModule,
  writeBindings,
} from "./src/bindings/module/write.ts";
