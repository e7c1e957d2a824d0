// Asks a C compiler that is like gcc or clang for its macros, its search path and its answers to
// `__has_attribute` and its kin. The compiler is started without a shell.

import { spawnSync } from "node:child_process";
import process from "node:process";
import type { PreprocessOptions, Standard, Target } from "../../mod.ts";
import { findTriple } from "../target/triple.ts";
import { Failure } from "./failure.ts";
import { DISK } from "./files.ts";
import { type CompilerFlag, switchesOf } from "../project/flags/compiler_flags.ts";
import { optionsOf } from "../project/flags/options.ts";
import { targetOptionsOf } from "../project/flags/target.ts";

/** The compiler could not be started, or did not answer as gcc and clang do. */
export class CompilerError extends Failure {}

const OPERATORS = `__has_attribute __has_builtin __has_c_attribute __has_constexpr_builtin
  __has_cpp_attribute __has_declspec_attribute __has_embed __has_extension __has_feature
  __has_warning __building_module __is_identifier __is_target_arch __is_target_environment
  __is_target_os __is_target_vendor __is_target_variant_environment __is_target_variant_os`
  .split(/\s+/);

/** What system headers commonly ask. Each other question costs one more start of the compiler. */
const COMMON_QUESTIONS: Readonly<Record<string, string>> = {
  __has_attribute: `__access__ __alloc_align__ __always_inline__ __artificial__ __const__ __copy__
    __deprecated__ __format__ __format_arg__ __indirect_return__ __malloc__ __nonnull__
    __nothrow__ __pure__ __returns_nonnull__ __unused__ __used__ __warn_unused_result__
    fallthrough format noreturn unused visibility`,
  __has_builtin: "__builtin_expect __builtin_unreachable __builtin_fclose",
  __has_extension: `__attribute_deprecated_with_message__ c_atomic c_generic_selections
    c_static_assert`,
  __has_feature: "address_sanitizer memory_sanitizer modules thread_sanitizer",
};

/** An operand goes into the compiler's input only if it is a name or a plain string. */
const PLAIN_OPERAND = /^(?:\w+(?: ?:: ?\w+)?|"[\w =+#-]*")$/;
const FRAMEWORKS = " (framework directory)";
const TIMEOUT_MILLISECONDS = 30_000;

/**
 * The flags that may be passed on to a compiler. A database is not trusted, so each is one word
 * that names no file, and none can make the compiler load, run or write anything.
 */
const HARMLESS_FLAG = new RegExp(
  "^(?:-O(?:\\d|[gsz]|fast)?|-pthread|-E[BL]|(?:--target|-m(?:arch|cpu|mcu|tune|fpu|abi|float-abi|cmodel" +
    "|(?:long-)?double|[a-z]+-version-min))=\\w[\\w.+-]*" +
    "|-m(?:16|32|64|x32|int8|arm|thumb|unicode|(?:big|little)-endian|(?:soft|hard)-float" +
    "|long-double-\\d+|\\d+bit-long-double)" +
    "|-m(?:no-)?(?:mmx|s?sse[\\d.]*|avx\\w*|aes|pclmul|sha|fma|f16c|bmi2?|popcnt|lzcnt|crc32" +
    "|ms-bitfields|align-double)" +
    "|-f(?:no-)?(?:pi[ce]|PI[CE]|(?:un)?signed-char|short-(?:wchar|enums)|fast-math|freestanding" +
    "|hosted|openmp|exceptions|gnu89-inline|ms-extensions|blocks))$",
);

/** With this for its root, a compiler lists only its own headers, and reads no file of a build's. */
const EMPTY_SYSROOT = "--sysroot=/nonexistent";

/** What a compiler says about itself. */
export interface CompilerTarget extends Target {
  triple: string | undefined;
  frameworkPaths: string[];
}

interface Reply {
  /** Undefined if the compiler failed. */
  output: string | undefined;
  errors: string;
}

/** Those of a build's flags that change a compiler's macros and are safe to give it. */
export function flagsForCompiler(
  flags: readonly CompilerFlag[],
  ownHeadersOnly: boolean,
): string[] {
  const { target, targetFlags = [] } = targetOptionsOf(flags);
  const words = [
    // A compiler that is asked about `-mmcu=` alone is one for that chip.
    ...target === undefined || !flags.some(namesTarget) ? [] : [`--target=${target}`],
    ...targetFlags,
    ...switchesOf(flags).filter((flag) => !targetFlags.includes(flag)),
  ];
  return [
    ...words.filter((it) => HARMLESS_FLAG.test(it)),
    ...ownHeadersOnly ? [EMPTY_SYSROOT] : [],
  ];
}

function namesTarget({ name }: CompilerFlag): boolean {
  return name === "--target=" || name === "compiler";
}

/** The version of C that a compiler's macros show. Its default is always one of GNU's. */
export function standardOf({ macros }: Target): Standard {
  const version = Number(/^#define __STDC_VERSION__ (\d+)/m.exec(macros)?.[1] ?? 0);
  if (version > 201710) return "gnu23";
  if (version > 201112) return "gnu17";
  return version > 199901 ? "gnu11" : version > 199409 ? "gnu99" : "gnu89";
}

/**
 * The target that a compiler describes. `extraFlags`, such as `-m32`, are passed on to it.
 * Throws a {@linkcode CompilerError} if the compiler cannot be asked.
 */
export function queryCompiler(
  command: string,
  std?: PreprocessOptions["std"],
  extraFlags: readonly string[] = [],
): CompilerTarget {
  // Compilers from before 2024 know C23 only as c2x, and later ones still accept that name.
  const flags = [...std === undefined ? [] : [`-std=${std.replace(/23$/, "2x")}`], ...extraFlags];
  const ask = (input: string, ...more: string[]): Reply => run(command, [...flags, ...more], input);

  const { output: macros, errors } = ask("", "-dM", "-v");
  const searchList = /^#include <\.\.\.> search starts here:\r?\n([^]*?)^End of search list/m
    .exec(errors)?.[1];
  if (macros === undefined || searchList === undefined) {
    const reason = errors.split(/\r?\n/).find((line) => /error/i.test(line) && line.length < 300);
    throw new CompilerError(
      `'${command}' did not answer as gcc or clang would${reason ? `: ${reason}` : ""}`,
    );
  }
  const folders = searchList.split("\n").map((line) => line.trim()).filter((line) => line !== "");

  const answers = new Map<string, number>();
  const learn = (questions: readonly (readonly [operator: string, question: string])[]): void => {
    const input = questions.map(([operator, question], index) =>
      `#ifdef ${operator}\nanswer ${index} ${question}\n#endif\n`
    ).join("");
    const output = ask(input, "-P").output ?? "";
    for (const [, index, value] of output.matchAll(/^answer (\d+) +(\d+)/gm)) {
      answers.set(questions[Number(index)][1], Number(value));
    }
  };
  learn([
    ...OPERATORS.map((operator) => [operator, `1 /* ${operator} */`] as const),
    ...Object.entries(COMMON_QUESTIONS).flatMap(([operator, operands]) =>
      operands.split(/\s+/).map((operand) => [operator, `${operator}(${operand})`] as const)
    ),
  ]);

  return {
    macros,
    triple: tripleIn(errors),
    includePaths: folders.filter((line) => !line.endsWith(FRAMEWORKS)),
    frameworkPaths: folders.filter((line) => line.endsWith(FRAMEWORKS))
      .map((line) => line.slice(0, -FRAMEWORKS.length)),
    operators: OPERATORS.filter((operator) => answers.has(`1 /* ${operator} */`)),
    answer(operator: string, operand: string): number {
      const question = `${operator}(${operand})`;
      if (!answers.has(question) && OPERATORS.includes(operator) && PLAIN_OPERAND.test(operand)) {
        answers.set(question, 0);
        learn([[operator, question]]);
      }
      return answers.get(question) ?? 0;
    },
  };
}

const queried = new Map<string, CompilerTarget>();

/** The first file's question is mostly the one that checked the compiler. */
function queriedOnce(...question: Parameters<typeof queryCompiler>): CompilerTarget {
  const key = JSON.stringify(question);
  const target = queried.get(key) ?? queryCompiler(...question);
  queried.set(key, target);
  return target;
}

/** Gives the compiler's target for a standard and a build's flags, asking once about each. */
export function targetsOf(
  command: string,
): (std: PreprocessOptions["std"], flags?: readonly string[]) => CompilerTarget {
  const targets = new Map<string, CompilerTarget>();
  return (std, flags = []) => {
    const key = [std, ...flags].join(" ");
    let target = targets.get(key);
    if (target === undefined) {
      // The build may have used another compiler, with flags that this one lacks.
      const known = flags.length === 0 || accepts(command, flags) ? flags : flags.reduce<string[]>(
        (kept, flag) => accepts(command, [...kept, flag]) ? [...kept, flag] : kept,
        [],
      );
      targets.set(key, target = queriedOnce(command, std, known));
    }
    return target;
  };
}

/** A warning for each of a build's targets that the compiler neither has nor can be told to have. */
export function otherTargetWarnings(command: string, targets: Iterable<string>): string[] {
  const usual = (triple: string): string => findTriple(triple)?.name ?? triple.split("-")[0];
  return [...targets].flatMap((target) => {
    if (accepts(command, [`--target=${target}`])) return [];
    const own = tripleIn(run(command, ["-v"], "").errors) ?? target;
    return usual(own) === usual(target)
      ? []
      : [`the build is for ${target}, but its files are read for ${own}, as '${command}' is`];
  });
}

/** A compiler that cannot be asked is one wrong call, not an error in every file. */
export function checkCompiler(command: string, flags: readonly CompilerFlag[]): void {
  const { std, target } = optionsOf(flags, DISK, true);
  // gcc takes no `--target`, but may be the compiler for that very one.
  const isOwnTarget = target !== undefined && !accepts(command, [`--target=${target}`]) &&
    otherTargetWarnings(command, [target]).length === 0;
  const words = flagsForCompiler(flags, false);
  queriedOnce(
    command,
    std,
    words.filter((word) => !(isOwnTarget && word.startsWith("--target"))),
  );
}

function accepts(command: string, flags: readonly string[]): boolean {
  return run(command, flags, "").output !== undefined;
}

function tripleIn(report: string): string | undefined {
  return /^Target: (\S+)/m.exec(report)?.[1];
}

function run(command: string, flags: readonly string[], input: string): Reply {
  const { error, status, stdout, stderr } = spawnSync(command, [...flags, "-E", "-x", "c", "-"], {
    input,
    encoding: "utf8",
    timeout: TIMEOUT_MILLISECONDS,
    // The search path is found by the English words around it.
    env: { ...process.env, LC_ALL: "C" },
  });
  const code = error !== undefined && "code" in error ? error.code : undefined;
  // A program that exits without reading its input is judged by what it printed.
  if (error !== undefined && code !== "EPIPE") {
    const reason = code === "ENOENT" ? "there is no such program" : error.message;
    throw new CompilerError(`cannot run '${command}': ${reason}`);
  }
  return { output: status === 0 ? stdout : undefined, errors: stderr ?? "" };
}
