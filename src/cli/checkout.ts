// Finds the checkout that a file lies in, and lists the files in it that may be included.

import { type Dirent, existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { dirname } from "node:path";
import { CHECKOUT_MARKS, FLAG_FILES, INCLUDED_ENDINGS } from "../project/discovery/conventions.ts";
import { headerOfTemplate } from "../project/discovery/header_search.ts";
import { foldersAbove, remembered } from "../project/discovery/nearness.ts";
import { baseName } from "../project/disk.ts";
import { joinPath, normalizePath } from "../source/paths.ts";
import { DISK, isFile, isFolder, isWithin, shortPath, withSlashes } from "./files.ts";

/** A walk ends after this many folders, the least deep first, so that it ends in any place. */
const MOST_FOLDERS = 20_000;

/**
 * The top folder of the project that a file or folder belongs to. That is the nearest checkout
 * around it, or else the working directory if that holds it, or else the nearest folder with a
 * build's flags, or else the folder itself.
 */
export function rootOf(path: string): string {
  const folder = isFolder(path) ? path : dirname(path);
  const above = [...foldersAbove(joinPath(DISK.followPath(".", folder), "file"))];
  // These hold many projects, whose headers have nothing to do with one another.
  const tooWide = ["", "/", joinPath(withSlashes(homedir()), "")];
  const nearestWith = (names: readonly string[]): string | undefined =>
    above.find((it) => !tooWide.includes(it) && names.some((name) => existsSync(it + name)));
  const here = joinPath(DISK.followPath(".", "."), "");
  const checkout = nearestWith(CHECKOUT_MARKS);
  const holdsIt = isWithin(".", folder) && !tooWide.includes(here);
  const root = checkout ?? (holdsIt ? here : nearestWith(FLAG_FILES)) ?? above[0];
  return root === above[0] ? normalizePath(withSlashes(folder)) || "." : shortPath(root);
}

const listed = new Map<string, string[]>();

/** The files under a folder that may be included, and templates. Each thread walks it once. */
export function includableUnder(root: string): string[] {
  return remembered(listed, root, () => walk(root, MOST_FOLDERS));
}

const names = new Map<string, Set<string>>();

/** Their base names. */
export function includableNamesUnder(root: string): ReadonlySet<string> {
  return remembered(names, root, () => new Set(includableUnder(root).map(baseName)));
}

/** Those in one folder, without the folders in it. */
export function includableIn(folder: string): string[] {
  return walk(folder, 1);
}

/** Hidden entries, and links that lead to no file, are passed over. */
function walk(root: string, mostFolders: number): string[] {
  const paths: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const { name } = entry;
      if (name.startsWith(".")) continue;
      const path = folder === "." ? name : joinPath(folder, name);
      if (entry.isDirectory()) {
        if (folders.length < mostFolders) folders.push(path);
      } else if (INCLUDED_ENDINGS.some((it) => name.endsWith(it)) || headerOfTemplate(name)) {
        if (entry.isFile() || isFile(path)) paths.push(path);
      }
    }
  }
  return paths;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => a.name < b.name ? -1 : 1);
  } catch {
    // A header that was in it is reported as missing.
    return [];
  }
}
