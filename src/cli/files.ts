// The command's access to the file system.

import { Buffer, isAscii } from "node:buffer";
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { existsSync, realpathSync, type Stats, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import process from "node:process";
import type { Disk } from "../project/disk.ts";
import { decode } from "../source/decode.ts";
import { joinPath, Paths } from "../source/paths.ts";
import { codeOf, Failure, reasonOf } from "./failure.ts";

const BLOCK_SIZE = 1 << 16;
const ESCAPE = 0x1b;

/** The file system, for the reading of flags. */
export const DISK: Disk = {
  host: process.platform === "win32"
    ? "windows"
    : process.platform === "darwin" && process.arch === "x64"
    ? "intel-mac"
    : undefined,
  followPath: (directory, path) => withSlashes(followPath(directory, path)),
  realPath: (path) => withSlashes(realPath(path)),
  shortPath,
  exists: existsSync,
  isFile,
  isFolder,
  namesIn: (folder) => readdirSync(folder),
  readText,
  readBytes,
};

/** A path as it is shown and opened: relative when it lies under the working directory. */
export function shortPath(absolute: string): string {
  // `relative` would take out a `..` that leads nowhere.
  if (absolute.split("/").includes("..")) return absolute;
  const path = relative(".", absolute);
  return withSlashes(leadsOut(path) ? absolute : path || ".");
}

/** The library takes paths with forward slashes, on Windows too. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(folder: string, path: string): boolean {
  return !leadsOut(relative(folder, path));
}

function leadsOut(relativePath: string): boolean {
  return relativePath.split(sep)[0] === ".." || isAbsolute(relativePath);
}

/** The absolute path without symbolic links, if it exists. It must hold no `..` after a name. */
export function existingRealPath(path: string): string | undefined {
  try {
    return path.endsWith("/") && !isFolder(path) ? undefined : realpathSync(path);
  } catch {
    return undefined;
  }
}

const PATHS = new Paths(process.platform === "win32" ? undefined : existingRealPath);

/**
 * The absolute path that `path` leads to from `directory`. Unlike `resolve`, it follows a symbolic
 * link before it takes a `..`, and leaves in place a `..` after a folder that is not there.
 */
export function followPath(directory: string, path: string): string {
  // A build's directory may have been removed since.
  if (!path.includes("..") || !isFolder(directory)) return resolve(directory, path);
  const joined = isAbsolute(path) ? path : joinPath(resolve(directory), path);
  const followed = PATHS.resolve(joined);
  return followed === undefined ? joined : resolve(followed);
}

/** The absolute path without symbolic links, as far as it exists. */
export function realPath(path: string): string {
  const followed = followPath(".", path);
  return existingRealPath(followed) ?? followed;
}

/** False also for a path that cannot be examined: reading it will say why. */
export function isFolder(path: string): boolean {
  return statusOf(path)?.isDirectory() ?? false;
}

export function isFile(path: string): boolean {
  return statusOf(path)?.isFile() ?? false;
}

/** Whether the paths of a call name one file and nothing else. */
export function isOneFile(paths: readonly string[]): boolean {
  return new Set(paths).size === 1 && !isFolder(paths[0]);
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The files with an ending under a folder, by name. Hidden entries and links to folders are passed over. */
export function* sourcesUnder(
  folder: string,
  ending = ".c",
): Generator<{ path: string; failure?: string }> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield { path: folder, failure: `cannot read the folder: ${reasonOf(error)}` };
    return;
  }
  for (const entry of entries.sort((a, b) => a.name < b.name ? -1 : 1)) {
    if (entry.name.startsWith(".")) continue;
    const path = folder.includes("..") ? joinPath(folder, entry.name) : join(folder, entry.name);
    if (entry.isDirectory()) yield* sourcesUnder(path, ending);
    else if (path.endsWith(ending) && (entry.isFile() || entry.isSymbolicLink())) yield { path };
  }
}

/** Reads a database or a response file, in whichever encoding it was saved. */
export function readText(path: string): string {
  try {
    const decoded = decode(readFileSync(path));
    if (decoded === undefined) throw new Failure("it is not text");
    return decoded.text;
  } catch (error) {
    throw new Failure(`cannot read '${path}': ${reasonOf(error)}`);
  }
}

/**
 * Reads a file or a pipe, but stops just past `limit` bytes: that is enough for the library to
 * report the limit, and some files never end.
 */
export function readBytes(path: string, limit: number): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const status = fstatSync(descriptor);
    if (status.isDirectory()) throw new Failure("it is a directory");
    const blocks: Uint8Array[] = [];
    for (let total = 0; total <= limit;) {
      const wanted = total < status.size ? status.size - total : BLOCK_SIZE;
      const block = Buffer.allocUnsafe(Math.min(wanted, limit + 1 - total));
      const length = readSync(descriptor, block, 0, block.length, null);
      if (length === 0) break;
      blocks.push(block.subarray(0, length));
      total += length;
    }
    return blocks.length === 1 ? blocks[0] : Buffer.concat(blocks);
  } finally {
    closeSync(descriptor);
  }
}

/** The most that a run remembers of the headers that it read, in bytes. */
const HEADERS_REMEMBERED = 16 * 1024 * 1024;

/** `readHeader` for a run that changes no file, and so need not read a header twice. */
export function rememberedHeaders(
  limit: number,
): (path: string) => string | Uint8Array | undefined {
  const known = new Map<string, string | Uint8Array | undefined>();
  let size = 0;
  return (path) => {
    if (known.has(path)) return known.get(path);
    const bytes = readHeader(path, limit);
    // Plain ASCII is the same in every encoding, and as a string it is decoded only once.
    const isPlain = bytes && isAscii(bytes) && !bytes.includes(0) && !bytes.includes(ESCAPE);
    const content = isPlain ? new TextDecoder().decode(bytes) : bytes;
    if ((size += 4 * path.length + (bytes?.length ?? 0)) > HEADERS_REMEMBERED) {
      known.clear();
      size = 0;
    } else known.set(path, content);
    return content;
  };
}

/** The library's `readFile`. As in gcc, a directory does not stop the search for a header. */
export function readHeader(path: string, limit: number): Uint8Array | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (status === undefined || status.isDirectory()) return undefined;
    // A pipe or a terminal could keep us waiting for ever.
    if (!status.isFile() && path !== "/dev/null") throw new Failure("it is not a regular file");
    return readBytes(path, limit);
  } catch (error) {
    if (codeOf(error) === "ENOTDIR") return undefined;
    throw new Failure(reasonOf(error));
  }
}
