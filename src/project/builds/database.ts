// Reads a JSON compilation database, the `compile_commands.json` that CMake, Meson and Bear write.

import { isAbsolute, joinPath, normalizePath } from "../../source/paths.ts";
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

/** From the absolute paths of a database's files, tells which folder has since become which. */
export type Relocation = (files: readonly string[]) => [from: string, to: string] | undefined;

/** The entries of the database at `location`, or in that folder, in their order. */
export function readDatabase(
  location: string,
  disk: Disk,
  relocation?: Relocation,
): DatabaseEntry[] {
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
  const move = relocation?.(items.flatMap(fileOf));
  const entries = (move ? moved(items, ...move, disk) : items).map((item: unknown, index) => {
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

function fileOf(item: Partial<Record<string, unknown>> | null): string[] {
  const { file, directory } = item ?? {};
  if (typeof file !== "string") return [];
  return [normalizePath(isAbsolute(file) ? file : joinPath(String(directory ?? ""), file))];
}

/** Replaces a folder wherever a path starts with it, also after a flag as in `-I/old/include`. */
function moved(items: unknown[], from: string, to: string, disk: Disk): unknown[] {
  const escaped = from.replace(
    /[^\w/]/g,
    (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const start = new RegExp(
    `(?<=^|[\\s"'=,@]|(?:^|\\s)-[A-Za-z]{1,20})${escaped}(?=$|[/\\s"'])`,
    "g",
  );
  const inText = (text: unknown): unknown =>
    typeof text === "string" ? text.replace(start, () => to) : text;
  return items.map((item) => {
    if (typeof item !== "object" || item === null) return item;
    const fields = Object.entries(withArguments({ ...item }, disk)).map((
      [key, value],
    ) => [key, Array.isArray(value) ? value.map(inText) : inText(value)]);
    return Object.fromEntries(fields);
  });
}

/** A new folder's name may hold a space or a quote, so a command is split before that is put in. */
function withArguments(item: Partial<Record<string, unknown>>, disk: Disk): object {
  if (typeof item.command !== "string") return item;
  try {
    return { ...item, arguments: item.arguments ?? commandWords(item.command, disk.host) };
  } catch (error) {
    // The reading of the entry reports it.
    if (error instanceof Failure) return item;
    throw error;
  }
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
