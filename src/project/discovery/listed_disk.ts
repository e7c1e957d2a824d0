// A `Disk` for the library, which has only a list of paths, `readFile`, and perhaps `realPath`.

import type { PreprocessOptions } from "../../preprocess/options.ts";
import { decode } from "../../source/decode.ts";
import { isAbsolute, joinPath, normalizePath, Paths } from "../../source/paths.ts";
import type { Disk } from "../disk.ts";
import { Failure, reasonOf } from "../failure.ts";
import { foldersAbove } from "./nearness.ts";

/** Stands for the working directory when nothing tells where that is. */
const UNKNOWN_DIRECTORY = "/<project>";

export function listedDisk(
  paths: readonly string[],
  { readFile, realPath }: Pick<PreprocessOptions, "readFile" | "realPath">,
): Disk {
  const links = new Paths(realPath);
  const told = links.folderIdentity(".");
  const directory = joinPath(isAbsolute(told) ? told : UNKNOWN_DIRECTORY, "");
  const absolute = (path: string): string =>
    normalizePath(isAbsolute(path) ? path : directory + path);
  const keepsAbsolute = paths.some(isAbsolute);
  const shortPath = (path: string): string =>
    !keepsAbsolute && joinPath(path, "").startsWith(directory)
      ? path.slice(directory.length) || "."
      : path;
  const files = new Set(paths.map(absolute));
  const folders = new Set([...files].flatMap((file) => [...foldersAbove(file)]));

  const contentOf = (path: string): string | Uint8Array => {
    let content;
    try {
      content = readFile?.(shortPath(path));
    } catch (error) {
      throw new Failure(`cannot read '${path}': ${reasonOf(error)}`);
    }
    if (content === undefined || content === null) {
      throw new Failure(`cannot read '${path}': no such file or directory`);
    }
    return content;
  };
  // A list made by `git ls-files` lacks what a build wrote, and `readFile` may have that.
  const isFile = (path: string): boolean => {
    if (files.has(absolute(path))) return true;
    try {
      return contentOf(path) !== undefined;
    } catch {
      return false;
    }
  };
  const isFolder = (path: string): boolean => folders.has(joinPath(absolute(path), ""));
  return {
    followPath: (from, path) => absolute(isAbsolute(path) ? path : joinPath(from, path)),
    realPath: (path) => absolute(links.fileIdentity(shortPath(absolute(path)))),
    shortPath,
    exists: (path) => isFolder(path) || isFile(path),
    isFile,
    isFolder,
    namesIn(folder: string): string[] {
      const start = joinPath(absolute(folder), "");
      const under = [...files].filter((file) => file.startsWith(start));
      return [...new Set(under.map((file) => file.slice(start.length).split("/")[0]))];
    },
    readText(path: string): string {
      const decoded = decode(contentOf(path));
      if (decoded === undefined) throw new Failure(`cannot read '${path}': it is not text`);
      return decoded.text;
    },
    readBytes(path: string): Uint8Array {
      const content = contentOf(path);
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
  };
}
