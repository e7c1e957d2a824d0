// Asks a C compiler that is like gcc or clang for its macros, its search path and its answers to
// `__has_attribute` and its kin. The compiler is started without a shell.

import { spawnSync } from "node:child_process";
import process from "node:process";
import type { PreprocessOptions, Target } from "../../mod.ts";
import { Failure } from "./failure.ts";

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
const TIMEOUT_MILLISECONDS = 30_000;

interface Reply {
  /** Undefined if the compiler failed. */
  output: string | undefined;
  errors: string;
}

/**
 * The target that a compiler describes. `extraFlags`, such as `-m32`, are passed on to it.
 * Throws a {@linkcode CompilerError} if the compiler cannot be asked.
 */
export function queryCompiler(
  command: string,
  std: PreprocessOptions["std"] = "gnu17",
  extraFlags: readonly string[] = [],
): Target {
  // Compilers from before 2024 know C23 only as c2x, and later ones still accept that name.
  const flags = [`-std=${std.replace(/23$/, "2x")}`, ...extraFlags];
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
  const includePaths = searchList.split("\n").map((line) => line.trim())
    .filter((line) => line !== "" && !line.endsWith("(framework directory)"));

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
    includePaths,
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

/** Gives the compiler's target for a standard and a build's flags, asking once about each. */
export function targetsOf(
  command: string,
): (std: PreprocessOptions["std"], flags?: readonly string[]) => Target {
  const targets = new Map<string, Target>();
  const accepts = (flags: readonly string[]): boolean =>
    run(command, flags, "").output !== undefined;
  return (std, flags = []) => {
    const key = [std, ...flags].join(" ");
    let target = targets.get(key);
    if (target === undefined) {
      // The build may have used another compiler, with flags that this one lacks.
      const known = flags.length === 0 || accepts(flags) ? flags : flags.reduce<string[]>(
        (kept, flag) => accepts([...kept, flag]) ? [...kept, flag] : kept,
        [],
      );
      targets.set(key, target = queryCompiler(command, std, known));
    }
    return target;
  };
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
