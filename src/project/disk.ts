// What the reading of a build's flags asks about files. The command answers from the file system,
// and the library from a list of paths.

import { Failure } from "./failure.ts";

/** Paths have forward slashes. A relative one starts from the working directory. */
export interface Disk {
  /** The machine, which is taken to be the build's too. */
  host?: "windows" | "intel-mac";
  /** The absolute path that `path` leads to from `directory`. */
  followPath(directory: string, path: string): string;
  /** The absolute path without symbolic links, as far as it exists. */
  realPath(path: string): string;
  /** A path as it is shown and opened: relative when it lies under the working directory. */
  shortPath(absolute: string): string;
  exists(path: string): boolean;
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
  namesIn(folder: string): string[];
  /** Throws a `Failure` that says why a file cannot be read. */
  readText(path: string): string;
  /** May stop once it has more than `limit` bytes. */
  readBytes(path: string, limit: number): Uint8Array;
}

/** The last name of a path. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** A path less its last name. It ends in a slash, unless it is empty. */
export function folderOf(path: string): string {
  return path.slice(0, path.length - baseName(path).length);
}

/** A file's text, or none if it cannot be read. */
export function textOrNothing(disk: Disk, path: string): string {
  try {
    return disk.readText(path);
  } catch (error) {
    if (error instanceof Failure) return "";
    throw error;
  }
}
