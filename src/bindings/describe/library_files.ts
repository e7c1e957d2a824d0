// Tells a library's own headers from those that it only uses.
//
// A header is the library's if it was named, or if one of the library's headers includes it and it
// looks related. Folders such as /usr/include hold many libraries, so to lie in one says nothing.

import type { PreprocessResult } from "../../preprocess/mod.ts";

/** The files that one parse read. */
export interface FilesRead {
  /** Each file, and whether it is a system header. */
  isSystem: ReadonlyMap<string, boolean>;
  result: PreprocessResult;
  exists(path: string): boolean;
}

const INCLUDE = /^[ \t]*#[ \t]*(?:include|include_next|import)[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gm;

/** A folder with one of these is the C library's, and so is shared by all that is installed. */
const SIGNS_OF_C_LIBRARY = ["stdio.h", "sys/types.h", "stdarg.h"];

/** The headers and folders of ISO C, POSIX and the usual C libraries, which no other library owns. */
const STANDARD = new Set(
  `alloca assert complex ctype dirent dlfcn endian errno fcntl features fenv float getopt glob grp
  iconv inttypes iso646 libgen limits locale malloc math memory netdb poll pthread pwd regex sched
  semaphore setjmp signal spawn stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib
  stdnoreturn string strings syslog termios tgmath threads time uchar unistd utime wchar wctype
  arpa/ asm/ asm-generic/ bits/ gnu/ linux/ machine/ net/ netinet/ sys/`.split(/\s+/),
);

export function libraryFiles(headers: readonly string[], read: FilesRead): Set<string> {
  const find = includeFinder(read.isSystem.keys());
  const named = headers.flatMap((header) => find(header, "") ?? []);
  const sharedFolders = new Map<string, boolean>();
  const isShared = (folder: string): boolean => {
    const shared = sharedFolders.get(folder) ??
      SIGNS_OF_C_LIBRARY.some((sign) =>
        read.exists(folder + sign) || read.isSystem.has(folder + sign)
      );
    sharedFolders.set(folder, shared);
    return shared;
  };

  function isRelated(file: string, written: string, quoted: boolean, includer: string): boolean {
    const root = file.endsWith(written) ? file.slice(0, -written.length) : folderOf(file);
    if (!isShared(root) && !read.isSystem.get(file)) return true;
    const folder = folderOf(includer);
    if (!isShared(folder) && folder !== "" && file.startsWith(folder)) return true;

    // The C library keeps the parts of its headers in bits/.
    if (written.startsWith("bits/") && !written.startsWith("bits/types")) return true;
    if (isStandard(written)) return false;
    return quoted || named.some((header) => {
      const home = folderOf(header);
      const names = [stemOf(header), ...isShared(home) ? [] : [stemOf(home.slice(0, -1))]];
      return names.some((name) => name !== "" && isNamedAfter(written, name));
    });
  }

  const files = new Set(named);
  for (const includer of files) {
    for (
      const [, quoted, bracketed] of read.result.originalText(includer)?.matchAll(INCLUDE) ?? []
    ) {
      const written = quoted ?? bracketed;
      const file = find(written, quoted === undefined ? undefined : folderOf(includer));
      if (file !== undefined && isRelated(file, written, quoted !== undefined, includer)) {
        files.add(file);
      }
    }
    // An include that a macro names cannot be followed, so a header of the user's own always counts.
    if (/^[ \t]*#[ \t]*include[ \t]+\w/m.test(read.result.originalText(includer) ?? "")) {
      const folder = folderOf(includer);
      for (const [file, isSystem] of read.isSystem) {
        const isOwn = !isSystem && !ancestorsOf(file).some(isShared);
        if (isOwn || (!isShared(folder) && folder !== "" && file.startsWith(folder))) {
          files.add(file);
        }
      }
    }
  }
  return files;
}

/** Finds which of the files that were read an include means: the one beside it, or one that ends so. */
function includeFinder(
  files: Iterable<string>,
): (written: string, folder: string | undefined) => string | undefined {
  const byName = new Map<string, string[]>();
  for (const file of files) byName.set(nameOf(file), [...byName.get(nameOf(file)) ?? [], file]);
  return (written, folder) => {
    const candidates = byName.get(nameOf(written)) ?? [];
    const beside = folder === undefined
      ? undefined
      : normalized(/^(\/|\w:)/.test(written) ? written : folder + written);
    const tail = `/${normalized(written).replace(/^(\.\.\/)+/, "")}`;
    return candidates.find((file) => normalized(file) === beside) ??
      candidates.find((file) => {
        // <time.h> is not sys/time.h, though that ends alike.
        const root = `/${file}`.slice(0, -tail.length);
        return `/${file}`.endsWith(tail) && !STANDARD.has(`${nameOf(root)}/`);
      });
  };
}

/** `lzma/base.h`, `ffitarget.h` and `ncurses_dll.h` are named after lzma.h, ffi.h and curses.h. */
function isNamedAfter(written: string, name: string): boolean {
  const [first, wanted] = [written.split("/")[0].toLowerCase(), name.toLowerCase()];
  return wanted.length < 3 ? first.split(/[._-]/)[0] === wanted : first.includes(wanted);
}

function isStandard(written: string): boolean {
  return STANDARD.has(written.replace(/\.h$|(?<=\/).*/, ""));
}

function normalized(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && (part !== "" || parts.length === 0)) parts.push(part);
  }
  return parts.join("/");
}

/** With its last slash. */
function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

function ancestorsOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
}

function nameOf(path: string): string {
  return path.slice(folderOf(path).length);
}

function stemOf(path: string): string {
  return nameOf(path).replace(/\.\w*$/, "");
}
