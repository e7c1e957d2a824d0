/** The real projects that the benchmarks read, from checkouts in the folder `CLEARC_PROJECTS`. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { env } from "node:process";

export interface Project {
  /** Where to run a compiler. The files and flags are relative to it. */
  folder: string;
  files: string[];
  flags: string[];
  /** How many files gcc rejects. */
  leftOut: number;
}

interface Recipe {
  sources: string[];
  names: RegExp;
  flags: string[];
  /** The headers that the build would write. They stay empty, and `flags` has their macros. */
  generated?: string[];
}

function defined(prefix: string, names: string): string[] {
  return names.split(" ").map((name) => `-D${prefix}${name}`);
}

const PROJECTS = {
  lua: { sources: ["."], names: /^l.*\.c$/, flags: [] },
  redis: {
    sources: ["src"],
    names: /\.c$/,
    flags: ["hiredis", "linenoise", "lua/src", "hdr_histogram", "fpconv", "fast_float"]
      .map((name) => `-Ideps/${name}`),
  },
  git: { sources: ["."], names: /\.c$/, flags: ["-I.", "-DNO_OPENSSL", "-DNO_GETTEXT"] },
  libgit2: {
    sources: ["src/libgit2", "src/util"],
    names: /\.c$/,
    flags: [
      ...["include", "src/libgit2", "src/util", "deps/llhttp", "deps/xdiff", "deps/zlib"]
        .map((folder) => `-I${folder}`),
      "-Ideps/reftable",
      "-D_GNU_SOURCE",
      ...defined("GIT_", "THREADS THREADS_PTHREADS ARCH_64 NSEC NSEC_MTIM FUTIMENS IO_POLL"),
      ...defined("GIT_", "SHA1_BUILTIN SHA256_BUILTIN COMPRESSION_BUILTIN REGEX_REGCOMP"),
      ...defined("GIT_", "HTTP HTTPPARSER_BUILTIN QSORT_GNU"),
    ],
    generated: ["git2_features.h", "experimental.h"],
  },
  // It needs the headers of libevent and ncurses, which clearc finds through the sysroot.
  tmux: {
    sources: ["."],
    names: /^(?!osdep-(?!linux)).*\.c$/,
    flags: [
      "-I.",
      "-D_GNU_SOURCE",
      '-DTMUX_VERSION="0"',
      "--sysroot=/",
      ...defined("HAVE_", "EVENT2_EVENT_H NCURSES_H STDINT_H PATHS_H PTY_H ERR_H DIRENT_H"),
      ...defined("HAVE_", "ASPRINTF CFMAKERAW CLOCK_GETTIME CLOSEFROM DAEMON EXPLICIT_BZERO FLOCK"),
      ...defined("HAVE_", "FORKPTY GETDTABLESIZE GETLINE MEMMEM REALLOCARRAY SETENV STRCASESTR"),
      ...defined("HAVE_", "STRNDUP STRNLEN STRSEP TIPARM"),
    ],
  },
} satisfies Record<string, Recipe>;

export type ProjectName = keyof typeof PROJECTS;

/**
 * Nothing is built, so the files that gcc then rejects are left out. With `most`, only so many files
 * are tried, spread evenly over the project.
 */
export function project(name: ProjectName, most: number = Infinity): Project {
  const { sources, names, flags: given, generated = [] }: Recipe = PROJECTS[name];
  const folder = resolve(env.CLEARC_PROJECTS ?? ".", name);
  if (!existsSync(folder)) {
    throw new Error(`Set CLEARC_PROJECTS to a folder that holds a checkout named ${name}`);
  }
  const flags = generated.length > 0 ? [...given, `-I${emptyHeaders(name, generated)}`] : given;
  const all = sources.flatMap((source) =>
    readdirSync(join(folder, source)).filter((file) => names.test(file)).sort()
      .map((file) => join(source, file))
  );
  const step = Math.max(1, Math.ceil(all.length / most));
  const tried = all.filter((_, index) => index % step === 0);
  const files = tried.filter((file) =>
    spawnSync("gcc", ["-w", "-fsyntax-only", ...flags, file], { cwd: folder }).status === 0
  );
  if (files.length === 0) throw new Error(`gcc accepts no file of ${name}`);
  return { folder, files, flags, leftOut: tried.length - files.length };
}

/** Gives the folder, which is outside the checkout. */
function emptyHeaders(name: ProjectName, headers: readonly string[]): string {
  const folder = resolve("dist/generated", name);
  mkdirSync(folder, { recursive: true });
  for (const header of headers) writeFileSync(join(folder, header), "");
  return folder;
}
