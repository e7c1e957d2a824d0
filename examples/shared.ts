/** What the linter and the binding generator both need. */
import type { Specifier, StorageClass } from "clearc";

/** Whether `keyword`, such as `static`, is among the specifiers. */
export function hasStorageClass(specifiers: Specifier[], keyword: StorageClass): boolean {
  return specifiers.some((each) =>
    each.type === "StorageClassSpecifier" && each.keyword === keyword
  );
}

/** A file's bytes, or undefined if there is no such file. */
export function readFile(path: string): Uint8Array | undefined {
  try {
    return Deno.readFileSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}
