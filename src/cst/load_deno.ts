// deno-lint-ignore-file no-import-prefix -- a URL import comes with no import map.
/**
 * The loader for Deno on the source. Deno fetches and caches a source phase import along with the
 * code, so this needs no permission, from a path or from a URL.
 */
import process from "node:process";
import { getHeapStatistics } from "node:v8";
import { oldSpaceSize } from "./heap.ts";
import type { Loader, PartLoader } from "./load.ts";

export const loader: Loader = {
  runtime: importOrFetch(
    // @ts-ignore: TypeScript does not know source phase imports.
    () => import.source("npm:web-tree-sitter@0.27.2/web-tree-sitter.wasm"),
    "../../node_modules/web-tree-sitter/web-tree-sitter.wasm",
    "npm:web-tree-sitter or ",
  ),
  grammar: importOrFetch(
    // @ts-ignore: as above.
    () => import.source("../../wasm/clearc.wasm"),
    "../../wasm/clearc.wasm",
  ),
  heapSize: () => oldSpaceSize(getHeapStatistics(), process.versions),
};

/**
 * Deno never repeats an import that failed, and `npm:` fails offline or in a project whose
 * node_modules lacks the package. The file itself may be there all the same.
 */
function importOrFetch(
  importModule: () => Promise<WebAssembly.Module>,
  path: string,
  otherPlace = "",
): PartLoader {
  const url = new URL(path, import.meta.url);
  const load = (): Promise<WebAssembly.Module | ArrayBuffer> =>
    importModule().catch(async (importError: unknown) => {
      const response = await fetch(url).catch(() => undefined);
      if (response?.ok) return response.arrayBuffer();
      await response?.body?.cancel();
      throw importError;
    });
  return { place: otherPlace + url, load };
}
