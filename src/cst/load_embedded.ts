/**
 * The npm package's loader for browsers and bundlers. It holds the WASM as text, because bundlers
 * have no common way to carry a file along without being configured.
 */
import type { Loader } from "./load.ts";

// The package build defines these.
declare const RUNTIME_BASE64: string;
declare const GRAMMAR_BASE64: string;

const place = "the copy inside its JavaScript";

export const loader: Loader = {
  runtime: { place, load: () => decode(RUNTIME_BASE64) },
  grammar: { place, load: () => decode(GRAMMAR_BASE64) },
  // Only Chromium has this, and not in a worker.
  heapSize: () => Reflect.get(globalThis.performance ?? {}, "memory")?.jsHeapSizeLimit,
};

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
