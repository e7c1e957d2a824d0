// The flag that would mend a missing header or an unknown macro.

import { dirname, join, resolve } from "node:path";
import { isFile, isWithin, realPath, shortPath } from "../files.ts";
import type { Entry } from "./digest.ts";

/** Where `--sysroot /` looks, apart from the folders for one processor. */
const SYSTEM_FOLDERS = ["/usr/local/include", "/usr/include"];
/** Each header costs a look into each folder. */
const MOST_FOLDERS = 2000;

export class HeaderRemedies {
  readonly #folders: string[];

  /** `files` are the real paths of all that was read. Headers are looked for near them. */
  constructor(files: Iterable<string>) {
    const top = realPath(".");
    const folders = new Set<string>();
    for (const file of files) {
      let folder = dirname(file);
      do folders.add(folder).add(join(folder, "include")); while (
        isWithin(top, folder = dirname(folder)) && !folders.has(folder)
      );
    }
    this.#folders = [...folders];
  }

  /** `includer` is a file that misses the header. */
  remedy(header: string, includer: string): string {
    const near = resolve(includer);
    const folder = this.#folders.toSorted((a, b) => sharedLength(b, near) - sharedLength(a, near))
      .slice(0, MOST_FOLDERS).find((each) => isFile(join(each, header)));
    const installed = SYSTEM_FOLDERS.map((each) => join(each, header)).find(isFile);
    const remedies = [
      ...installed ? [`--sysroot / would find ${installed}`] : [],
      ...folder
        ? [`-I ${shellWord(shortPath(folder))} would find ${shortPath(join(folder, header))}`]
        : [],
    ];
    return remedies.join("; ") || "generate or install it, and name its folder with -I DIR";
  }
}

export function macroRemedy({ name, isCalled }: NonNullable<Entry["macro"]>): string {
  const definition = shellWord(isCalled ? `${name}(...)=` : `${name}=`);
  return `-D ${definition} would define it as nothing; -include FILE would read its header`;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Quoted so that it can be pasted into a shell. */
function shellWord(word: string): string {
  return /^[\w./=+:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
