/** The npm package's loader for Node and Bun, which reads the installed files. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Loader } from "./load.ts";

const RUNTIME = "web-tree-sitter/web-tree-sitter.wasm";
const GRAMMAR = "../../wasm/clearc.wasm";

export const loader: Loader = {
  runtime: {
    place: `the installed package's file ${RUNTIME}`,
    load: () => readFileSync(createRequire(import.meta.url).resolve(RUNTIME)),
  },
  grammar: {
    place: "the installed package's file clearc/wasm/clearc.wasm",
    load: () => readFileSync(new URL(GRAMMAR, import.meta.url)),
  },
};
