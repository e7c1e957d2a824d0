// Compares a target's bundled headers with its real C library. Nothing is run: clang works out each
// fact for the target, once with either set of headers.

import { spawnSync } from "node:child_process";
import { BundledHeaders } from "../../src/target/headers/mod.ts";
import { namedPlatform } from "../../src/target/platform.ts";
import { CLANG, includes, run, writeBundled } from "./compilers.ts";
import { compareFunctions } from "./functions.ts";
import { declarationsOf, isPublic, layoutFacts } from "./declarations.ts";

export interface RealLibrary {
  /** The target's spelling, then its flags. */
  target: string;
  /** The flags that make clang read the real headers, if they are not those of `target`. */
  flags?: string[];
  directory: string;
  /** Bundled names that this library cannot vouch for. */
  unchecked?: RegExp;
}

/** Their macros hide what is compared, or the compilers here are too old to have them. */
const NOT_COMPARED =
  /^(stdbit|stdckdint|tgmath|iso646|stdnoreturn|stdatomic|cpuid|mm\w+|\w+intrin)\.h$/;

/** Macros that are no number, or whose value a program learns only when it runs. */
const NO_FIXED_VALUE = new RegExp(
  "^(std(in|out|err)|st_.time|d_fileno|h_addr|basename|bool|complex|align(as|of)|static_assert" +
    "|thread_local|(MIN)?SIGSTKSZ|PTHREAD_STACK_MIN|_\\w+_H|(h_)?errno|MB_CUR_MAX|SIGRTM..|NULL" +
    "|(_Complex_)?I|FE_DFL_\\w+|FLT_ROUNDS)$",
);

/** For each expression its value as LLVM writes it, or the error that it gives. */
function evaluate(flags: string[], prelude: string, expressions: string[]) {
  const results = new Map<number, string>();
  const compile = () => {
    const lines = expressions.map((text, index) =>
      results.has(index) ? "" : `const __typeof__(${text}) fact${index} = ${text};`
    );
    const input = `${prelude}\n#line 1 "facts"\n${lines.join("\n")}\n`;
    const own = ["-w", "-ferror-limit=0", "-S", "-emit-llvm", "-o", "-", "-xc", "-"];
    return spawnSync(CLANG, [...flags, ...own], { input, encoding: "utf8", maxBuffer: 1 << 28 });
  };
  let { status, stdout, stderr } = compile();
  if (status !== 0) {
    for (const [, line] of stderr.matchAll(/^facts:(\d+):\d+: error/gm)) {
      results.set(Number(line) - 1, "an error");
    }
    ({ status, stdout, stderr } = compile());
    if (status !== 0) throw new Error(stderr);
  }
  const values = new Map(
    [...stdout.matchAll(/^@(\S+) = .*?constant (.*?)(, align \d+)?$/gm)].map(([, a, b]) => [a, b]),
  );
  return expressions.map((_, index) => results.get(index) ?? values.get(`fact${index}`)!);
}

/** The facts that differ, and how many were compared. */
export function compareWithLibrary(library: RealLibrary, dir: string, features: string[] = []) {
  const [triple, ...targetFlags] = library.target.split(" ");
  const platform = namedPlatform(triple, targetFlags);
  const target = [`--target=${triple}`, ...targetFlags];
  const ours = [...target, ...writeBundled(platform, dir)("gnu17"), ...features];
  const theirs = [...library.flags ?? target, "-nostdlibinc", "-idirafter", library.directory];
  const prelude = includes(new BundledHeaders(platform).names.filter((h) => !NOT_COMPARED.test(h)));
  const declarations = declarationsOf(ours, prelude);

  const macrosOf = (
    source: string,
  ) => [
    ...run(CLANG, [...ours, "-dM", "-E", "-w", "-xc", "-"], source).matchAll(
      /^#define (\w+) ([^{\n]+)$/gm,
    ),
  ];
  const predefined = new Set(macrosOf("").map(([, name]) => name));
  const macros = macrosOf(prelude)
    .filter(([, name]) => isPublic(name) && !NO_FIXED_VALUE.test(name) && !predefined.has(name))
    .filter(([, name, body]) => name !== `${body}f`)
    .flatMap(([, name, body]) => body.includes('"') ? [name] : [`(${name})`, signedness(name)]);
  const enumerators = declarations.filter(({ kind }) => kind === "EnumDecl")
    .flatMap(({ inner }) => inner!.map(({ name }) => name!));
  const types = declarations
    .filter(({ kind, name }) => /^(Function|Var|Typedef)Decl$/.test(kind) && isPublic(name))
    .flatMap(({ kind, name, type }) => {
      const spelling = type!.qualType.replace(" __attribute__((noreturn))", "")
        .replaceAll("struct __va_list_tag *", "va_list");
      if (kind === "TypedefDecl" && /^(struct|union|enum) /.test(spelling)) return [];
      return [`__builtin_types_compatible_p(__typeof__(${name}), ${spelling})`];
    });
  const facts = [...macros, ...enumerators, ...types, ...layoutFacts(declarations)]
    .filter((fact) => !library.unchecked?.test(fact));
  const actual = evaluate(ours, prelude, facts);
  const expected = evaluate([...theirs, ...features], prelude, facts);
  const differences = facts.flatMap((fact, index) =>
    actual[index] === expected[index] && actual[index] !== "an error"
      ? []
      : [`${fact} is ${actual[index]}, not ${expected[index]}`]
  );
  differences.push(...compareFunctions(ours, [...theirs, ...features], prelude));
  return { differences, count: facts.length };
}

/** A pointer counts as an `int`. */
function signedness(name: string) {
  return `_Generic(${name}, unsigned: 1, unsigned long: 1, unsigned long long: 1, default: 0)`;
}
