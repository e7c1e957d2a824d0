// Reads the repository's own files, for the tests that check the project as a whole.

import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The absolute form of a path from the repository's root. */
export function pathOf(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function read(path: string): string {
  return readFileSync(pathOf(path), "utf8");
}

/** The files under `folder`, at any depth, whose names match. */
export function filesUnder(folder: string, pattern: RegExp): string[] {
  return readdirSync(pathOf(folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return filesUnder(path, pattern);
    return pattern.test(entry.name) ? [path] : [];
  }).sort();
}

/** Runs a program anywhere, with "clearc" resolved to the source. */
export const DENO_RUN = [Deno.execPath(), "run", "-A", "--config", pathOf("deno.json")];
