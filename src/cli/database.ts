// Reads a JSON compilation database, the `compile_commands.json` that CMake, Meson and Bear write.

import { dirname, join, resolve } from "node:path";
import { commandWords, readCompileCommand } from "./compile_command.ts";
import type { CompilerFlag } from "./compiler_flags.ts";
import { Failure, reasonOf } from "./failure.ts";
import { isFolder, readText, realPath } from "./files.ts";

/** How one file is compiled, or why its command could not be understood. */
export interface Entry {
  /** The file's absolute path. */
  path: string;
  language: string;
  flags: CompilerFlag[];
  targetFlags?: string[];
  failure?: string;
}

/** The entries of the database at `location`, or in that folder, in their order. */
export function readDatabase(location: string): Entry[] {
  const path = isFolder(location) ? join(location, "compile_commands.json") : location;
  const text = readText(path);
  const invalid = (why: string): Failure =>
    new Failure(`'${path}' is not a compilation database: ${why}`);
  let items: unknown;
  try {
    items = JSON.parse(text);
  } catch (error) {
    throw invalid(reasonOf(error));
  }
  if (!Array.isArray(items)) throw invalid("it must be an array of entries");
  return items.map((item: unknown, index) => {
    if (typeof item === "object" && item !== null) return readEntry(item, index, path);
    return unusable(path, index, "is not an object");
  });
}

function readEntry(item: Partial<Record<string, unknown>>, index: number, database: string): Entry {
  const { directory = ".", file, command } = item;
  if (typeof file !== "string") return unusable(database, index, 'has no "file"');
  if (typeof directory !== "string") return unusable(database, index, 'has no "directory"');
  // Behind a symbolic link, `..` leads elsewhere than its spelling suggests.
  const base = realPath(resolve(dirname(database), directory));
  const path = resolve(base, file);
  try {
    const words = item.arguments ?? (typeof command === "string" && commandWords(command));
    if (!Array.isArray(words) || !words.every((word) => typeof word === "string")) {
      throw new Failure('its entry needs a string "command" or an array of strings "arguments"');
    }
    return { path, ...readCompileCommand(words, base, path) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { path, language: "c", flags: [], failure: error.message };
  }
}

function unusable(database: string, index: number, why: string): Entry {
  const failure = `entry ${index + 1} ${why}`;
  return { path: resolve(database), language: "c", flags: [], failure };
}
