import { readFile } from "node:fs/promises";
import type { WasmModules } from "./link.ts";

/** The two WASM modules of a parser, compiled or as bytes. */
export interface WasmSources {
  /** `web-tree-sitter/web-tree-sitter.wasm`. */
  runtime?: WebAssembly.Module | BufferSource;
  /** `clearc/clearc.wasm`. */
  grammar?: WebAssembly.Module | BufferSource;
}

export async function loadWasm(given: WasmSources = {}): Promise<WasmModules> {
  const [runtime, grammar] = await Promise.all([
    load(given.runtime, "../../node_modules/web-tree-sitter/web-tree-sitter.wasm"),
    load(given.grammar, "../../wasm/clearc.wasm"),
  ]);
  return { runtime, grammar };
}

async function load(given: WasmSources["grammar"], path: string): Promise<WebAssembly.Module> {
  if (given instanceof WebAssembly.Module) return given;
  return await WebAssembly.compile(given ?? await readFile(new URL(path, import.meta.url)));
}
