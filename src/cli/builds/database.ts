// Reads a JSON compilation database, the `compile_commands.json` that CMake, Meson and Bear write.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { joinPath } from "../../source/paths.ts";
import { commandWords, type CompileCommand, readCompileCommand } from "./compile_command.ts";
import { Failure, reasonOf } from "../failure.ts";
import { followPath, isFolder, readText, realPath } from "../files.ts";
import { PrecompiledHeaders } from "./precompiled.ts";

/** How one file is compiled, or why its command could not be understood. */
export interface DatabaseEntry extends CompileCommand {
  /** The file's absolute path. */
  path: string;
  directory: string;
  failure?: string;
}

/** The entries of the database at `location`, or in that folder, in their order. */
export function readDatabase(location: string): DatabaseEntry[] {
  const path = isFolder(location) ? joinPath(location, "compile_commands.json") : location;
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
  const entries = items.map((item: unknown, index) => {
    if (typeof item === "object" && item !== null) return readEntry(item, index, path);
    return unusable(path, index, "is not an object");
  });
  const precompiled = new PrecompiledHeaders(
    new Map(entries.flatMap((entry) => entry.output === undefined ? [] : [[entry.output, entry]])),
  );
  return entries.map((entry) => ({
    ...entry,
    flags: precompiled.replacedIn(entry.flags, entry.directory),
  }));
}

function readEntry(
  item: Partial<Record<string, unknown>>,
  index: number,
  database: string,
): DatabaseEntry {
  const { directory = ".", file, command } = item;
  if (typeof file !== "string") return unusable(database, index, 'has no "file"');
  if (typeof directory !== "string") return unusable(database, index, 'has no "directory"');
  // Behind a symbolic link, `..` leads elsewhere than its spelling suggests.
  const base = realPath(followPath(followPath(".", dirname(database)), directory));
  // A database from Windows may be read elsewhere.
  const path = followPath(
    base,
    existsSync(resolve(base, file)) ? file : file.replaceAll("\\", "/"),
  );
  try {
    const words = item.arguments ?? (typeof command === "string" && commandWords(command));
    if (!Array.isArray(words) || !words.every((word) => typeof word === "string")) {
      throw new Failure('its entry needs a string "command" or an array of strings "arguments"');
    }
    return { path, directory: base, ...readCompileCommand(words, base, path) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return failed(path, error.message);
  }
}

function unusable(database: string, index: number, why: string): DatabaseEntry {
  return failed(resolve(database), `entry ${index + 1} ${why}`);
}

function failed(path: string, failure: string): DatabaseEntry {
  return { path, directory: dirname(path), language: "c", flags: [], warnings: [], failure };
}
