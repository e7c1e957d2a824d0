/** What several examples need. */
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

/** Reads the file that the command line names. Exits with status 2 if there is none. */
export function readArguments(
  usage: string,
): { source: Uint8Array; fileName: string; includePaths: string[] } {
  const [fileName, ...includePaths] = Deno.args;
  const source = fileName === undefined ? undefined : readFile(fileName);
  if (source !== undefined) return { source, fileName, includePaths };
  if (fileName !== undefined) console.error(`${fileName}: no such file`);
  console.error(`usage: ${usage} [INCLUDE_DIRECTORY...]`);
  Deno.exit(2);
}
