/** The npm package's loader for Node and Bun, which reads the installed files. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { totalmem } from "node:os";
import process from "node:process";
import { getHeapStatistics } from "node:v8";
import { oldSpaceSize } from "./heap.ts";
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
  // Bun's heap has no bound but the machine's memory.
  heapSize: () =>
    process.versions.bun ? totalmem() / 2 : oldSpaceSize(getHeapStatistics(), process.versions),
};
