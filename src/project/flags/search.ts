// The flags that say where headers are.

import type { PreprocessOptions } from "../../preprocess/options.ts";
import { joinPath } from "../../source/paths.ts";
import { Failure } from "../failure.ts";
import type { Disk } from "../disk.ts";
import { type CompilerFlag, lastValue, switchesOf } from "./compiler_flags.ts";

type SearchOptions = Omit<PreprocessOptions, "target">;

/** For each flag, the list that it adds to, and what its value is appended to. */
const LISTS = {
  "-I": ["includePaths"],
  "-iquote": ["quoteIncludePaths"],
  "-isystem": ["systemIncludePaths"],
  "-idirafter": ["lastIncludePaths"],
  "-isystem-after": ["lastIncludePaths"],
  "-F": ["frameworkPaths"],
  "-iframework": ["frameworkPaths"],
  "-iwithprefix": ["lastIncludePaths", "prefix"],
  "-iwithprefixbefore": ["includePaths", "prefix"],
  "-iwithsysroot": ["systemIncludePaths", "sysroot"],
  "-include": ["forcedIncludes"],
  "-imacros": ["macroIncludes"],
} as const;

/** What stands for the system's root at the start of a directory. */
export const SYSROOT_MARK = /^(?:=|\$SYSROOT)/;

function addsToList(name: string): name is keyof typeof LISTS {
  return Object.hasOwn(LISTS, name);
}

export function isForcedInclude({ name }: CompilerFlag): boolean {
  return name === "-include" || name === "-imacros";
}

/** For headers, `-isysroot` wins over `--sysroot` wherever it stands. */
export function sysrootOf(flags: readonly CompilerFlag[]): string | undefined {
  return (lastValue(flags, "-isysroot") ?? lastValue(flags, "--sysroot=")) || undefined;
}

/** The options for what the flags name themselves. {@linkcode withSysroot} adds the system's. */
export function searchOptionsOf(flags: readonly CompilerFlag[], disk: Disk): SearchOptions {
  const options: SearchOptions = {};
  const bases = { prefix: "", sysroot: sysrootOf(flags) ?? "" };
  const directory = flags.find((flag) => flag.directory !== undefined)?.directory;
  if (directory !== undefined) options.forcedIncludeDirectory = directory;

  for (const flag of flags) {
    const { name, value } = flag;
    if (name === "-iprefix") bases.prefix = value;
    if (!addsToList(name)) continue;
    if (name === "-I" && value === "-") {
      throw new Failure("-I- is not supported: name the directories before it with -iquote");
    }
    const [list, base] = LISTS[name];
    let path = base === undefined ? value : bases[base] + value;
    if (!isForcedInclude(flag)) {
      if (bases.sysroot !== "") path = path.replace(SYSROOT_MARK, () => bases.sysroot);
    } else if (directory !== undefined && flag.directory === undefined && disk.exists(path)) {
      // This one leads from our own directory, where the library will no longer look.
      path = disk.followPath(".", path);
    }
    options[list] = [...options[list] ?? [], path];
  }
  const switches = switchesOf(flags);
  if (switches.includes("-nostdinc")) options.standardHeaders = "none";
  else if (switches.includes("-nostdlibinc")) options.standardHeaders = "compiler";
  return options;
}

/** The options with the sysroot that the flags name, if it is there. */
export function withSysrootOf(
  flags: readonly CompilerFlag[],
  options: PreprocessOptions,
  triple: string,
  disk: Disk,
): PreprocessOptions {
  const sysroot = sysrootOf(flags);
  if (sysroot === undefined || !disk.isFolder(sysroot)) return options;
  const isNarrow = options.targetFlags?.findLast((flag) => /^-m(?:32|64)$/.test(flag)) === "-m32";
  return withSysroot(options, sysroot, isNarrow ? triple.replace("x86_64", "i686") : triple, disk);
}

/**
 * Puts the C library under `sysroot` in the place of the usual one. `triple` chooses among Debian's
 * directories for each processor.
 */
export function withSysroot(
  options: PreprocessOptions,
  sysroot: string,
  triple: string,
  disk: Disk,
): PreprocessOptions {
  if (options.standardHeaders !== undefined) return options;
  const under = (...paths: string[]): string[] =>
    paths.map((path) => joinPath(sysroot, path)).filter(disk.isFolder);
  const processor = triple.split("-")[0].replace(/^i\d86$/, "i386").replace(/^arm64$/, "aarch64")
    .replace(/^(?:armv|thumb).*/, "arm");
  const multiarch = under("usr/include").flatMap((folder) => disk.namesIn(folder).sort())
    .filter((name) => name.startsWith(`${processor}-linux-`) && !name.endsWith("x32"));
  const folders = under(
    "usr/local/include",
    ...multiarch.slice(0, 1).map((name) => `usr/include/${name}`),
    // Cross compilers for small systems, WASI and MinGW have no `usr`.
    `include/${triple}`,
    `${triple}/include`,
    "mingw/include",
    "include",
    "usr/include",
  );
  const { systemIncludePaths = [], lastIncludePaths = [], frameworkPaths = [], target } = options;
  return {
    ...options,
    standardHeaders: "compiler",
    frameworkPaths: [...frameworkPaths, ...under("System/Library/Frameworks")],
    // A real compiler's `stdint.h` and `limits.h` lead on to the library's. The bundled ones do not.
    ...typeof target === "object"
      ? { lastIncludePaths: [...folders, ...lastIncludePaths] }
      : { systemIncludePaths: [...systemIncludePaths, ...folders] },
  };
}
