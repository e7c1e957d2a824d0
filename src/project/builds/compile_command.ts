// Picks out of a build's compiler command what decides how its file is read. Every other flag is
// ignored, together with its value, which might otherwise be taken for a flag of ours.

import { isAbsolute, joinPath } from "../../source/paths.ts";
import { Failure } from "../failure.ts";
import { baseName, type Disk } from "../disk.ts";
import { type CompilerFlag, readCompilerFlag } from "../flags/compiler_flags.ts";
import { isForcedInclude, SYSROOT_MARK } from "../flags/search.ts";
import { defaultsOfCompiler } from "../flags/target.ts";
import { fromEmbeddedCompiler } from "./embedded.ts";
import { fromMicrosoft, isMicrosoft } from "./microsoft.ts";
import { splitWords } from "./words.ts";

/** How a build compiles one file. */
export interface CompileCommand {
  /** `"c"`, `"cpp-output"` for preprocessed C, or the name of another language. */
  language: string;
  flags: CompilerFlag[];
  /** The absolute path of what it writes, if it says. */
  output?: string;
  /** What in the command could not be followed. */
  warnings: string[];
}

/** The flags of gcc and clang that we ignore and whose value is the next word. */
const IGNORED_WITH_VALUE = new RegExp(
  "^(?:-[ABLTluez]|-M[FTQJ]|-X.+|-i(?:multilib|multiarch|nstall_name)|-(?:mllvm|framework|rpath" +
    "|aux-info|dumpbase|dumpbase-ext|dumpdir|wrapper|specs|resource-dir|meabi|mthread-model" +
    "|dependency-file|main-file-name|cxx-isystem)|--(?:param|config|specs|serialize-diagnostics))$",
);

/** Flags that only define macros. The command line has no need of them. */
const DEFINES_MACROS =
  /^-(?:pthread|f(?:no-)?(?:pi[ce]|PI[CE]|fast-math|openmp|exceptions|gnu89-inline))$/;

/** Flags that change how C is read, in a way that clearc has no option for. */
const NOT_FOLLOWED = new RegExp(
  "^-(?:f?trigraphs|traditional(?:-cpp)?|fplan9-extensions|fwide-exec-charset=.*|ivfsoverlay" +
    "|nobuiltininc|fdirectives-only|fpreprocessed|fsigned-wchar)$",
);

/** The languages of `-x`. Intel's and Oracle's compilers use that letter for much else. */
const LANGUAGE = new RegExp(
  "^(?:none|c|c-header|cpp-output|(?:objective-|objc-|c\\+\\+|assembler|cuda|hip|f77|f95)[\\w+-]*" +
    "|ada|d|go|cl|clcpp|hlsl|ir|cu)$",
);

const LANGUAGE_NAMES: ReadonlyArray<[RegExp, string]> = [
  [/^(?:\.[ch]|c-header)$/, "c"],
  [/^\.i$/, "cpp-output"],
  [/^(?:\.(?:cc|cp|cxx|cpp|CPP|c\+\+|C|ii|hh|hpp|hxx|cppm|ixx)$|c\+\+)/, "C++"],
  [/^(?:\.(?:[sS]|sx|asm)$|assembler)/, "assembly"],
  [/^(?:\.(?:mm?|M)$|objective-c)/, "Objective-C"],
];

const DEEPEST_RESPONSE_FILE = 8;
const MOST_PROGRAMS = 4;

/** The words of a command that was written as one string, by the shell of the build's machine. */
export function commandWords(line: string, host?: Disk["host"]): string[] {
  const isWindows = host === "windows" ||
    /^\s*"?(?:[A-Za-z]:[/\\]|\S+\.exe\b|(?:clang-)?cl\s)/i.test(line);
  return splitWords(line, isWindows ? "windows" : "posix");
}

/** Reads the command that compiles `file` from `directory`. */
export function readCompileCommand(
  command: readonly string[],
  directory: string,
  file: string,
  disk: Disk,
): CompileCommand {
  // The compiler may follow launchers, as in `env A=1 ccache gcc`.
  const firstFlag = command.findIndex((word) => /^[-@]/.test(word));
  const programs = command.slice(0, firstFlag < 0 ? undefined : firstFlag)
    .filter((word) => !/^\w+=/.test(word)).slice(0, MOST_PROGRAMS);
  const compiler = command.includes("--driver-mode=cl") ? "cl" : programs.find(defaultsOfCompiler);
  const isCPlusPlus = programs.some((name) => /\+\+(?:-[\d.]+)?(?:\.exe)?$/.test(name));
  const byName = isCPlusPlus ? "c++" : /(?<=.)\.[^.]*$/.exec(baseName(file))?.[0] ?? "";
  const isFile = (word: string): boolean =>
    word.endsWith(baseName(file)) && disk.followPath(directory, word) === file;

  const warnings: string[] = [];
  const microsoft = isMicrosoft(compiler ?? "");
  const opened = withResponseFiles(command.slice(1), directory, disk, microsoft, warnings);
  const isEmbedded = defaultsOfCompiler(compiler ?? "")?.dialect !== undefined;
  const words = unwrapped(
    microsoft
      ? fromMicrosoft(opened, file, isFile, disk)
      : isEmbedded
      ? fromEmbeddedCompiler(opened)
      : opened,
  ).reverse();
  const next = (): string => words.pop() ?? "";

  const flags: CompilerFlag[] = compiler === undefined
    ? []
    : [{ name: "compiler", value: compiler }];
  let language = byName;
  let output: string | undefined;
  let fileSeen = false;
  for (let word = words.pop(); word !== undefined; word = words.pop()) {
    const [, languageFlag, joined] = /^(-x|--language=?)(.*)$/s.exec(word) ?? [];
    if (!word.startsWith("-")) {
      fileSeen ||= isFile(word);
    } else if (IGNORED_WITH_VALUE.test(word)) {
      next();
    } else if (word === "-o" || word === "--output") {
      output = disk.followPath(directory, next());
    } else if (word === "-arch") {
      flags.push({ name: "compiler", value: `${next()}-apple-darwin-clang` });
    } else if (languageFlag !== undefined) {
      // `-x` governs only the files after it.
      const named = joined || next();
      const counts = !fileSeen && (joined === "" || LANGUAGE.test(named));
      if (counts) language = named === "none" ? byName : named;
    } else if (DEFINES_MACROS.test(word)) {
      flags.push({ name: "switch", value: word });
    } else if (NOT_FOLLOWED.test(word)) {
      warnings.push(`the build's flag '${word}' is not followed`);
    } else {
      const flag = readCompilerFlag(word, next);
      // gcc passes over a C++ standard when it compiles C.
      const isForCPlusPlus = flag?.name === "-std=" && flag.value.includes("++");
      if (flag !== undefined && !isForCPlusPlus) flags.push(seenFromHere(flag, directory, disk));
    }
  }
  language = LANGUAGE_NAMES.find(([pattern]) => pattern.test(language))?.[1] ?? language;
  return { language, flags, output, warnings };
}

function withResponseFiles(
  words: readonly string[],
  directory: string,
  disk: Disk,
  microsoft: boolean,
  warnings: string[],
  depth = 0,
): string[] {
  return words.flatMap((word) => {
    // Apple's linker has words such as `@rpath/a`.
    if (!word.startsWith("@") || /^@(?:rpath|loader_path|executable_path)\b/.test(word)) {
      return word;
    }
    const path = disk.shortPath(disk.followPath(directory, word.slice(1)));
    if (!disk.isFile(path)) {
      warnings.push(`the response file '${path}' is not there, so its flags are missing`);
      return [];
    }
    if (depth === DEEPEST_RESPONSE_FILE) throw new Failure(`'${word}' is nested too deeply`);
    const inner = splitWords(disk.readText(path), microsoft ? "windows" : "response-file");
    return withResponseFiles(inner, directory, disk, microsoft, warnings, depth + 1);
  });
}

/** Opens the flags that pass other flags on. The preprocessor gets those of `-Wp,` after the rest. */
function unwrapped(words: readonly string[]): string[] {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const own = words.slice(0, end).filter((word) => word !== "-Xclang" && word !== "-Xpreprocessor");
  return [
    ...own.filter((word) => !word.startsWith("-Wp,")),
    ...own.flatMap((word) => word.startsWith("-Wp,") ? word.split(",").slice(1) : []),
  ];
}

/** Makes a flag's path, which is relative to the build's directory, lead there from ours. */
function seenFromHere(flag: CompilerFlag, directory: string, disk: Disk): CompilerFlag {
  const { name, value } = flag;
  const isPath = /^-(?:[IF]$|i(?!with)|-sysroot)/.test(name) && value !== "" && value !== "-";
  if (!isPath || SYSROOT_MARK.test(value)) return flag;
  // A prefix may end in half a name, and its last slash counts.
  if (name === "-iprefix") {
    return isAbsolute(value) ? flag : { name, value: joinPath(disk.shortPath(directory), value) };
  }
  const path = disk.followPath(directory, value);
  // A forced include that is not in the build's directory is looked for along the include paths.
  if (isForcedInclude(flag) && !disk.exists(path)) {
    return { name, value, directory: disk.shortPath(directory) };
  }
  return { name, value: disk.shortPath(path) };
}
