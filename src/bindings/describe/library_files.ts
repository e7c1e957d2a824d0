// Tells a library's own headers from those that it only uses.
//
// A header is the library's if it was named, or if one of the library's headers includes it and it
// looks related. Folders such as /usr/include hold many libraries, so to lie in one says nothing.

import type { Include, PreprocessResult } from "../../preprocess/mod.ts";
import { piecesOf } from "../../preprocess/tokens/pieces.ts";

/** The files that one parse read. */
export interface FilesRead {
  /** Each file, and whether it is a system header. */
  isSystem: ReadonlyMap<string, boolean>;
  result: PreprocessResult;
  exists(path: string): boolean;
}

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

/** `mainFile` includes the headers that were named, and nothing else. */
export function libraryFiles(mainFile: string, read: FilesRead): Set<string> {
  const includes = new Map<string, Include[]>();
  for (const include of read.result.includes()) {
    const list = includes.get(include.range.file) ?? [];
    includes.set(include.range.file, list);
    list.push(include);
  }
  const named = (includes.get(mainFile) ?? []).flatMap(({ file }) => file ?? []);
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
    for (const { file, name, angled } of includes.get(includer) ?? []) {
      if (file !== null && isRelated(file, name, !angled, includer)) files.add(file);
    }
    // A library that names headers by macros may define those in a header of its own that it reaches
    // only through a file outside its folder.
    if (!includes.get(includer)?.some((include) => isNamedByMacro(include, read.result))) continue;
    const folder = folderOf(includer);
    for (const [file, isSystem] of read.isSystem) {
      const isOwn = !isSystem && !ancestorsOf(file).some(isShared);
      if (isOwn || (!isShared(folder) && folder !== "" && file.startsWith(folder))) files.add(file);
    }
  }
  return files;
}

function isNamedByMacro({ range }: Include, result: PreprocessResult): boolean {
  const directive = result.originalText(range.file)?.slice(range.start, range.end) ?? "";
  const [, , operand] = [...piecesOf(directive)].filter(({ kind }) => kind !== "comment");
  return operand?.kind === "identifier";
}

/** `lzma/base.h`, `ffitarget.h` and `ncurses_dll.h` are named after lzma.h, ffi.h and curses.h. */
function isNamedAfter(written: string, name: string): boolean {
  const [first, wanted] = [written.split("/")[0].toLowerCase(), name.toLowerCase()];
  return wanted.length < 3 ? first.split(/[._-]/)[0] === wanted : first.includes(wanted);
}

function isStandard(written: string): boolean {
  return STANDARD.has(written.replace(/\.h$|(?<=\/).*/, ""));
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
