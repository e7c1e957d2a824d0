// Picks out of a build's compiler command what decides how its file is read. Every other flag is
// ignored, together with its value, which might otherwise be taken for a flag of ours.

import { existsSync } from "node:fs";
import { extname, resolve } from "node:path";
import process from "node:process";
import { type CompilerFlag, readCompilerFlag } from "./compiler_flags.ts";
import { Failure } from "./failure.ts";
import { readText, shortPath } from "./files.ts";
import { splitWords } from "./words.ts";

/** How a build compiles one file. */
export interface CompileCommand {
  /** `"c"`, `"cpp-output"` for preprocessed C, or the name of another language. */
  language: string;
  flags: CompilerFlag[];
  /** The flags that change a compiler's own macros, for the one that `--cc` names. */
  targetFlags: string[];
}

/** The flags of gcc and clang that we ignore and whose value is the next word. */
const IGNORED_WITH_VALUE = new RegExp(
  "^(?:-[oABFLTluez]|-M[FTQJ]|-X.+|-i(?:prefix|withprefix|withprefixbefore|withsysroot|sysroot" +
    "|multilib|multiarch|framework|vfsoverlay|nclude-pch|system-after)|-(?:arch|target|mllvm" +
    "|framework|aux-info|dumpbase|dumpbase-ext|dumpdir|wrapper|specs|resource-dir" +
    "|dependency-file|main-file-name|cxx-isystem)|--(?:param|sysroot|output|config|specs" +
    "|serialize-diagnostics))$",
);

/**
 * The flags that may be passed on to a compiler. A database is not trusted, so each is one word
 * that names no file, and none can make the compiler load, run or write anything.
 */
const TARGET_FLAG = new RegExp(
  "^(?:-O(?:[0-3gsz]|fast)?|-pthread|(?:--target|-m(?:arch|cpu|tune|fpu|abi|float-abi))=\\w[\\w.+-]*" +
    "|-m(?:32|64|x32|arm|thumb|(?:big|little)-endian|(?:soft|hard)-float)" +
    "|-m(?:no-)?(?:mmx|s?sse[\\d.]*|avx\\w*|aes|pclmul|sha|fma|f16c|bmi2?|popcnt|lzcnt|crc32)" +
    "|-f(?:no-)?(?:pi[ce]|PI[CE]|(?:un)?signed-char|short-wchar|fast-math|freestanding|openmp" +
    "|exceptions|gnu89-inline))$",
);

/** Other spellings of flags that we read. */
const SYNONYMS: ReadonlyArray<[RegExp, string]> = [
  [/^-ansi$/, "-std=c89"],
  [/^--std(?==|$)/, "-std"],
  [/^--include-directory(?:=|$)/, "-I"],
  [/^--include(?:=|$)|^--?imacros=?/, "-include"],
  [/^--define-macro(?:=|$)/, "-D"],
  [/^--undefine-macro(?:=|$)/, "-U"],
  [/^--language(?:=|$)/, "-x"],
];

/** Microsoft's compiler has its own spellings; elsewhere `/Users/a.c` is no `-U`. */
const MICROSOFT_SYNONYMS: ReadonlyArray<[RegExp, string]> = [
  [/^\/(?=[DI]|U(?:\w+)?$)/, "-"],
  [/^[/-]FI/, "-include"],
  [/^[/-](?:external:I|imsvc)/, "-isystem"],
  [/^[/-]std:clatest$/, "-std=c23"],
  [/^[/-]std:/, "-std="],
  [/^[/-]TC$/, "-xc"],
  [/^[/-]TP$/, "-xc++"],
];

const LANGUAGE_NAMES: ReadonlyArray<[RegExp, string]> = [
  [/^(?:\.[ch]|c-header)$/, "c"],
  [/^\.i$/, "cpp-output"],
  [/^(?:\.(?:cc|cp|cxx|cpp|CPP|c\+\+|C|ii|hh|hpp|hxx|cppm|ixx)$|c\+\+)/, "C++"],
  [/^(?:\.(?:[sS]|sx|asm)$|assembler)/, "assembly"],
  [/^(?:\.(?:mm?|M)$|objective-c)/, "Objective-C"],
];

const DEEPEST_RESPONSE_FILE = 8;

/** The words of a command that was written as one string. */
export function commandWords(line: string): string[] {
  return splitWords(line, process.platform === "win32" ? "windows" : "posix");
}

/** Reads the command that compiles `file` from `directory`. */
export function readCompileCommand(
  command: readonly string[],
  directory: string,
  file: string,
): CompileCommand {
  // The compiler may follow a launcher such as ccache.
  const programs = command.slice(0, 2).filter((word) => !word.startsWith("-"));
  const runs = (name: RegExp): boolean => programs.some((program) => name.test(program));
  const synonyms = runs(/(?:^|[/\\-])cl(?:\.exe)?$/i) ? MICROSOFT_SYNONYMS : SYNONYMS;
  const byName = runs(/\+\+(?:-[\d.]+)?(?:\.exe)?$/) ? "c++" : extname(file);

  const words = unwrapped(command.slice(1), directory, 0).reverse();
  const next = (): string => words.pop() ?? "";
  const flags: CompilerFlag[] = [];
  const lastPaths: CompilerFlag[] = [];
  const targetFlags: string[] = [];
  let language = byName;
  let fileSeen = false;
  for (
    let written = words.pop();
    written !== undefined && written !== "--";
    written = words.pop()
  ) {
    const word = synonyms.reduce((word, [from, to]) => word.replace(from, to), written);
    if (IGNORED_WITH_VALUE.test(word)) {
      next();
    } else if (TARGET_FLAG.test(word)) {
      targetFlags.push(word);
    } else if (word.startsWith("-x")) {
      // `-x` governs only the files after it.
      const named = word.slice(2) || next();
      if (!fileSeen) language = named === "none" ? byName : named;
    } else if (word.startsWith("-idirafter")) {
      lastPaths.push({ name: "-isystem", value: word.slice("-idirafter".length) || next() });
    } else if (word.startsWith("-")) {
      const flag = readCompilerFlag(word, next);
      // gcc passes over a C++ standard when it compiles C.
      const isForCPlusPlus = flag?.name === "-std=" && flag.value.includes("++");
      if (flag !== undefined && !isForCPlusPlus) flags.push(flag);
    } else {
      fileSeen ||= resolve(directory, word) === file;
    }
  }
  return {
    language: LANGUAGE_NAMES.find(([pattern]) => pattern.test(language))?.[1] ?? language,
    flags: [...flags, ...lastPaths].map((flag) => seenFromHere(flag, directory)),
    targetFlags,
  };
}

/** Opens response files, and the flags that pass other flags on to the preprocessor. */
function unwrapped(words: readonly string[], directory: string, depth: number): string[] {
  return words.flatMap((word) => {
    if (word === "-Xclang" || word === "-Xpreprocessor") return [];
    if (word.startsWith("-Wp,")) return word.split(",").slice(1);
    if (!word.startsWith("@")) return [word];
    // As in gcc, a word that names no file is only a word: `-install_name @rpath/a`.
    const path = resolve(directory, word.slice(1));
    if (!existsSync(path)) return [word];
    if (depth === DEEPEST_RESPONSE_FILE) throw new Failure(`'${word}' is nested too deeply`);
    return unwrapped(commandWords(readText(shortPath(path))), directory, depth + 1);
  });
}

/** Makes a flag's path, which is relative to the build's directory, lead there from ours. */
function seenFromHere(flag: CompilerFlag, directory: string): CompilerFlag {
  const { name, value } = flag;
  if (name === "-D" || name === "-U" || name === "-std=") return flag;
  const path = resolve(directory, value);
  // A forced include that is not in the build's directory is looked for along the include paths.
  return name === "-include" && !existsSync(path) ? flag : { name, value: shortPath(path) };
}
