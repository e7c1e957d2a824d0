import { isName } from "../lexical/names.ts";
import { usualEncoding } from "../source/encodings.ts";
import { type Limits, resolveLimits } from "../source/limits.ts";
import { DEFAULT_STANDARD, type Standard } from "../source/standard.ts";
import type { Dialect } from "../target/dialects/dialect.ts";
import { languageOf } from "../target/language.ts";
import type { Platform } from "../target/platform.ts";
import { HEADER_SEARCH, type HeaderSearch, type SearchOptions } from "./includes/header_search.ts";

/** What a compiler says about itself. It takes the place of the bundled macros and headers. */
export interface Target {
  /** Its predefined macros as `#define` lines, which `cc -dM -E` prints. */
  macros: string;
  /** Its own directories for `#include <...>`, in order. They are read through `readFile`. */
  includePaths: readonly string[];
  /** The operators that it defines, such as `__has_attribute`. `__has_include` is always there. */
  operators?: readonly string[];
  /** The value of `operator(operand)`, the same each time it is asked. By default all are 0. */
  answer?(operator: string, operand: string): number;
}

/** How to read and preprocess a file. */
export interface PreprocessOptions {
  /** The file's name, for locations and for `#include "..."`. Default `"<input>"`. */
  fileName?: string;
  /** The version of C, as for `-std=`. Default `"gnu17"`. */
  std?: Standard;
  /**
   * The encoding of the files that are not Unicode, such as `"shift_jis"`, as for `-finput-charset=`.
   * Without it they are read as Windows-1252, and their plain literals keep their bytes.
   */
  encoding?: string;
  /** The encoding of plain literals in the program, as for `-fexec-charset=`. Default `"utf-8"`. */
  executionEncoding?: string;
  /**
   * Whose extensions to read: `"gnu"`, `"microsoft"`, `"apple"`, `"iar"`, `"armcc"`, `"keil-c51"` or
   * `"sdcc"`. `"gnu+microsoft"` adds the syntax of one to another, and `"+apple"` to the default,
   * which is that of the target's usual compiler.
   */
  dialect?: string;
  /** False when the input is already preprocessed: `text` then equals it. Default true. */
  preprocess?: boolean;
  /**
   * Macros, as for `-D`. A key may have parameters, as in `"MAX(a, b)"`. `true` stands for 1;
   * `false`, `null` and `undefined` remove the macro, as `-U` does.
   */
  defines?: Readonly<Record<string, string | number | boolean | null | undefined>>;
  /** Directories to search for headers, as for `-I`. */
  includePaths?: readonly string[];
  /** Directories to search first, for `#include "..."` alone, as for `-iquote`. */
  quoteIncludePaths?: readonly string[];
  /** Directories of system headers, searched after `includePaths`, as for `-isystem`. */
  systemIncludePaths?: readonly string[];
  /** Directories of Apple's frameworks, searched after the standard headers, as for `-F`. */
  frameworkPaths?: readonly string[];
  /** Directories of system headers, searched after all others, as for `-idirafter`. */
  lastIncludePaths?: readonly string[];
  /**
   * Which of the target's own headers are searched: `"none"` as for `-nostdinc`, or `"compiler"`,
   * which hides the bundled C library as `-nostdlibinc` would. Default `"all"`.
   */
  standardHeaders?: "all" | "compiler" | "none";
  /** False leaves out the macros that name the compiler and the system, as `-undef` does. */
  predefinedMacros?: boolean;
  /** Files to read for their macros alone, before `forcedIncludes`, as for `-imacros`. */
  macroIncludes?: readonly string[];
  /** Where `forcedIncludes` and `macroIncludes` are looked for first. Default `"."`. */
  forcedIncludeDirectory?: string;
  /** Files to include before the first line, as for `-include`. */
  forcedIncludes?: readonly string[];
  /**
   * The only way to a file. It gets a path with forward slashes, and returns undefined when there
   * is no such file. What it throws becomes a diagnostic.
   */
  readFile?: (path: string) => string | Uint8Array | undefined;
  /**
   * Follows symbolic links, as `realpathSync` does. It gets a folder's path with a last slash, and
   * returns undefined or throws when nothing is there. Without it, `..` is resolved by spelling.
   */
  realPath?: (path: string) => string | undefined;
  /**
   * The platform: a triple such as `"aarch64-apple-darwin"`, or what a compiler says about itself.
   * Default `"x86_64-linux-gnu"`.
   */
  target?: string | Target;
  /**
   * The build's flags that adjust the target, as gcc spells them, such as `-m32`, `-fshort-enums` or
   * `-mcpu=cortex-m4`. Flags that change neither a type nor the processor are ignored.
   */
  targetFlags?: readonly string[];
  /** Whether the result lists `comments`. Default false. */
  comments?: boolean;
  /** Whether the result lists `macros`. Default false. */
  macros?: boolean;
  /** Bounds on the work done. */
  limits?: Partial<Limits>;
}

/** The options, checked, with their defaults filled in. */
export interface Settings extends
  Required<
    Omit<PreprocessOptions, "std" | "dialect" | "target" | "targetFlags" | "limits" | "realPath">
  > {
  dialect: Dialect;
  platform: Platform;
  /** The `target` option, unless that is a triple. */
  compiler: Target | undefined;
  limits: Limits;
  /** Whether the parser is told to infer names, which says that the file lacks its surroundings. */
  infersNames: boolean;
  realPath: PreprocessOptions["realPath"];
  headerSearch: HeaderSearch | undefined;
}

const MACRO_PARAMETERS = /\([^()\r\n]*\)$/;

/** Throws a TypeError for an option of the wrong type. Options of later stages are left alone. */
export function resolveOptions(options: PreprocessOptions & SearchOptions): Settings {
  expect(isRecord(options), "options", "an object");
  const {
    fileName = "<input>",
    std = DEFAULT_STANDARD,
    encoding = "utf-8",
    executionEncoding = "utf-8",
    preprocess = true,
    defines = {},
    includePaths = [],
    quoteIncludePaths = [],
    systemIncludePaths = [],
    frameworkPaths = [],
    lastIncludePaths = [],
    standardHeaders = "all",
    predefinedMacros = true,
    macroIncludes = [],
    forcedIncludes = [],
    forcedIncludeDirectory = ".",
    realPath,
    readFile = (): undefined => undefined,
    target,
    targetFlags = [],
    comments = false,
    macros = false,
    limits = {},
  } = options;
  const lists = {
    includePaths,
    quoteIncludePaths,
    systemIncludePaths,
    frameworkPaths,
    lastIncludePaths,
    macroIncludes,
    forcedIncludes,
  };
  const flags = { preprocess, predefinedMacros, comments, macros };
  for (const [name, list] of Object.entries(lists)) expectStrings(list, name);
  for (const [name, flag] of Object.entries(flags)) {
    expect(typeof flag === "boolean", name, "true or false");
  }
  expect(typeof fileName === "string", "fileName", "a string");
  expect(typeof std === "string", "std", "a string");
  expect(typeof readFile === "function", "readFile", "a function");
  expect(["function", "undefined"].includes(typeof realPath), "realPath", "a function");
  expect(typeof forcedIncludeDirectory === "string", "forcedIncludeDirectory", "a string");
  expect(
    ["all", "compiler", "none"].includes(standardHeaders),
    "standardHeaders",
    '"all", "compiler" or "none"',
  );
  expect(isRecord(limits), "limits", "an object");
  checkDefines(defines);
  expectStrings(targetFlags, "targetFlags");
  const compiler = typeof target === "string" ? undefined : target;
  if (compiler !== undefined) checkTarget(compiler);
  return {
    ...lists,
    ...flags,
    fileName,
    defines,
    encoding: usualEncoding(encoding, "encoding"),
    executionEncoding: usualEncoding(executionEncoding, "executionEncoding"),
    readFile,
    realPath,
    headerSearch: options[HEADER_SEARCH],
    standardHeaders,
    forcedIncludeDirectory,
    compiler,
    ...languageOf(options),
    infersNames: "undeclared" in options && options.undeclared === "infer",
    limits: resolveLimits(limits),
  };
}

function checkDefines(defines: Settings["defines"]): void {
  expect(isRecord(defines), "defines", "an object such as { DEBUG: 1 }");
  for (const [name, value] of Object.entries(defines)) {
    expect(
      isName(name.replace(MACRO_PARAMETERS, "")),
      `The key ${JSON.stringify(name)} of defines`,
      "a macro's name",
    );
    const valid = value === null || Number.isFinite(value) ||
      ["string", "boolean", "undefined"].includes(typeof value);
    expect(valid, `defines.${name}`, "a string, a finite number, a boolean or null");
  }
}

function checkTarget(target: Target): void {
  expect(isRecord(target), "target", "a triple or an object");
  expect(typeof target.macros === "string", "target.macros", "a string of #define lines");
  expectStrings(target.includePaths, "target.includePaths");
  expectStrings(target.operators ?? [], "target.operators");
  expect(["function", "undefined"].includes(typeof target.answer), "target.answer", "a function");
}

function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

function expectStrings(list: unknown, name: string): void {
  const valid = Array.isArray(list) && list.every((item) => typeof item === "string");
  expect(valid, name, "an array of strings");
}

function expect(valid: boolean, name: string, expected: string): void {
  if (!valid) throw new TypeError(`${name} must be ${expected}`);
}
