// Reads a JSON compilation database, the `compile_commands.json` that CMake, Meson and Bear write.

import { joinPath } from "../../source/paths.ts";
import { commandWords, type CompileCommand, readCompileCommand } from "./compile_command.ts";
import { Failure, reasonOf } from "../failure.ts";
import { type Disk, folderOf } from "../disk.ts";
import { PrecompiledHeaders } from "./precompiled.ts";

/** How one file is compiled, or why its command could not be understood. */
export interface DatabaseEntry extends CompileCommand {
  /** The file's absolute path. */
  path: string;
  directory: string;
  failure?: string;
}

/** The entries of the database at `location`, or in that folder, in their order. */
export function readDatabase(location: string, disk: Disk): DatabaseEntry[] {
  const path = disk.isFolder(location) ? joinPath(location, "compile_commands.json") : location;
  const text = disk.readText(path);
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
    if (typeof item === "object" && item !== null) return readEntry(item, index, path, disk);
    return unusable(disk.followPath(".", path), index, "is not an object");
  });
  const precompiled = new PrecompiledHeaders(
    disk,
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
  disk: Disk,
): DatabaseEntry {
  const whole = disk.followPath(".", database);
  const { directory = ".", file, command } = item;
  if (typeof file !== "string") return unusable(whole, index, 'has no "file"');
  if (typeof directory !== "string") return unusable(whole, index, 'has no "directory"');
  // Behind a symbolic link, `..` leads elsewhere than its spelling suggests.
  const base = disk.realPath(disk.followPath(folderOf(whole), directory));
  // A database from Windows may be read elsewhere.
  const path = disk.followPath(
    base,
    disk.exists(disk.followPath(base, file)) ? file : file.replaceAll("\\", "/"),
  );
  try {
    const words = item.arguments ??
      (typeof command === "string" && commandWords(command, disk.host));
    if (!Array.isArray(words) || !words.every((word) => typeof word === "string")) {
      throw new Failure('its entry needs a string "command" or an array of strings "arguments"');
    }
    return { path, directory: base, ...readCompileCommand(words, base, path, disk) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return failed(path, error.message);
  }
}

function unusable(database: string, index: number, why: string): DatabaseEntry {
  return failed(database, `entry ${index + 1} ${why}`);
}

function failed(path: string, failure: string): DatabaseEntry {
  return { path, directory: folderOf(path), language: "c", flags: [], warnings: [], failure };
}
