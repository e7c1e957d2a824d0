/**
 * The npm package's loader for browsers and bundlers. It holds the WASM as text, because bundlers
 * have no common way to carry a file along without being configured.
 */
import { extract } from "./embedding.ts";
import type { Loader } from "./load.ts";

// The package build defines these.
declare const RUNTIME_TEXT: string;
declare const GRAMMAR_TEXT: string;

const place = "the copy inside its JavaScript";

export const loader: Loader = {
  runtime: { place, load: () => extract(RUNTIME_TEXT) },
  grammar: { place, load: () => extract(GRAMMAR_TEXT) },
  // Only Chromium has this, and not in a worker.
  heapSize: () => Reflect.get(globalThis.performance ?? {}, "memory")?.jsHeapSizeLimit,
};
