/**
 * The npm package's loader for workerd, which compiles no WASM at run time and gives an imported
 * `.wasm` file as a compiled module. This is JavaScript because Deno would type the imports as
 * instances.
 */
import runtime from "web-tree-sitter/web-tree-sitter.wasm";
import grammar from "../../wasm/clearc.wasm";

export const loader = {
  runtime: { place: "an import of web-tree-sitter/web-tree-sitter.wasm", load: () => runtime },
  grammar: { place: "an import of clearc/wasm/clearc.wasm", load: () => grammar },
};
