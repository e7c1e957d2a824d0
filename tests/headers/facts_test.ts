// Compares the bundled headers with glibc's: values, layouts and prototypes.

import assert from "node:assert/strict";
import { compilerTest, DEFAULT_HEADERS, includes, macrosOf, run } from "./compilers.ts";
import { declarationsOf, isPublic, layoutFacts } from "./declarations.ts";
import { attributesOf, compareFunctions } from "./functions.ts";

/** glibc 2.36 and gcc 12 lack the first two; the macros of the others hide what is compared. */
const NOT_COMPARED = ["stdbit.h", "stdckdint.h", "tgmath.h", "iso646.h", "stdnoreturn.h"];
const HEADERS = DEFAULT_HEADERS.names.filter((name) => !NOT_COMPARED.includes(name));
const EVERYTHING = includes(HEADERS);

/** The default view and the widest one. */
const FEATURES = [[], ["-D_GNU_SOURCE"]];

/** Prints each expression's type, size and value through a program built with `flags`. */
function evaluate(expressions: string[], flags: string[], dir: string) {
  const source = `${EVERYTHING}
    void number(const char *name, int type, long double x) { printf("%s %d %La\\n", name, type, x); }
    void pointer(const char *name, int type, const void *x) { printf("%s %p\\n", name, x); }
    void text(const char *name, int type, const char *x) { printf("%s %s\\n", name, x); }
    #define TYPE(x) _Generic(x, float: 1, double: 2, long double: 3, default: sizeof(x))
    #define SHOW(name, x) _Generic(x, char *: text, default: __builtin_choose_expr( \\
      __builtin_classify_type(x) == 5, pointer, number))(name, TYPE(x), x);
    int main(void) { ${expressions.map((text) => `SHOW("${text}", ${text})`).join("\n")} }`;
  run("gcc", [...flags, "-w", "-xc", "-", "-o", `${dir}/facts`], source);
  return run(`${dir}/facts`, []).split("\n");
}

function assertSameValues(expressions: string[], ours: string[], theirs: string[], dir: string) {
  const expected = evaluate(expressions, theirs, dir);
  const differences = evaluate(expressions, ours, dir)
    .flatMap((line, index) => line === expected[index] ? [] : [`${line}, not ${expected[index]}`]);
  assert.deepEqual(differences, []);
}

compilerTest("predefined macros have gcc's values", (bundled, dir) => {
  for (const std of ["c89", "gnu89", "c99", "gnu99", "c11", "gnu17"]) {
    const theirs = macrosOf([`-std=${std}`], "");
    const differences = [...macrosOf(bundled(std), "")].filter(([name, body]) =>
      !theirs.has(name) ||
      !/^__(GNUC|VERSION|STDC_ISO|FLT|DBL|LDBL)|_MIN__$/.test(name) && theirs.get(name) !== body
    );
    assert.deepEqual(differences, [], std);
  }
  const spelledOtherwise = [...macrosOf(bundled("gnu17"), "").keys()]
    .filter((name) => /^__(FLT|DBL|LDBL)|_MIN__$/.test(name));
  assertSameValues(spelledOtherwise, bundled("gnu17"), [], dir);
});

/** Macros that are no value, or that `_GNU_SOURCE` makes a run-time value. */
const NO_FIXED_VALUE = new RegExp(
  "^(std(in|out|err)|st_.time|d_fileno|h_addr|basename|bool|complex|align(as|of)|static_assert|" +
    "thread_local|(MIN)?SIGSTKSZ|PTHREAD_STACK_MIN|_\\w+_H)$",
);

compilerTest("constants have the system's values", (bundled, dir) => {
  const ours = [...bundled("gnu17"), "-D_GNU_SOURCE"];
  const macros = [...macrosOf(ours, EVERYTHING)]
    .filter(([name, body]) => isPublic(name) && !name.includes("(") && !/^$|\{/.test(body))
    .map(([name]) => name).filter((name) => !NO_FIXED_VALUE.test(name));
  const enumerators = declarationsOf(ours, EVERYTHING).filter(({ kind }) => kind === "EnumDecl")
    .flatMap(({ inner }) => inner!.map(({ name }) => name!));
  assert.ok(macros.length > 1500 && enumerators.length > 30);
  assertSameValues([...macros, ...enumerators], ours, ["-D_GNU_SOURCE"], dir);
});

compilerTest("types have the system's layout", (bundled, dir) => {
  const ours = [...bundled("gnu17"), "-D_GNU_SOURCE"];
  const facts = layoutFacts(declarationsOf(ours, EVERYTHING));
  assert.ok(facts.length > 1000);
  assertSameValues(facts, ours, ["-D_GNU_SOURCE"], dir);
});

/** The system has these functions only as macros. */
const ONLY_MACROS = /^_mm_(shuffle|insert|extract|b?s[lr]li_si128)|^sigsetjmp$/;

/** `_GNU_SOURCE` makes glibc take an enumeration where POSIX says `int`. */
const ENUMERATED = /^[gs]et(rlimit|priority|itimer)$/;

compilerTest("functions, objects and plain typedefs have the system's types", (bundled) => {
  for (const features of FEATURES) {
    const checks = declarationsOf([...bundled("gnu17"), ...features], EVERYTHING)
      .filter(({ kind, name }) => /^(Function|Var|Typedef)Decl$/.test(kind) && isPublic(name))
      .filter(({ name }) =>
        !ONLY_MACROS.test(name!) && !(features.length && ENUMERATED.test(name!))
      )
      .map(({ kind, name, type }) => ({ kind, name, type: type!.qualType }))
      .filter(({ kind, type }) => kind !== "TypedefDecl" || !/^(struct|union|enum) /.test(type))
      .map(({ name, type }) => {
        const plain = type.replace(" __attribute__((noreturn))", "")
          .replaceAll("struct __va_list_tag *", "va_list");
        return `_Static_assert(__builtin_types_compatible_p(typeof(${name}), ${plain}), "${name}");`;
      });
    assert.ok(checks.length > 1500);
    run("gcc", [...features, "-fsyntax-only", "-w", "-xc", "-"], EVERYTHING + checks.join("\n"));
  }
});

compilerTest("functions have the system's attributes, and none is only a macro", (bundled) => {
  const source = includes(HEADERS.filter((name) => !name.endsWith("intrin.h")));
  for (const features of FEATURES) {
    assert.deepEqual(compareFunctions([...bundled("gnu17"), ...features], features, source), []);
  }
});

compilerTest("gcc sees each attribute on the same functions of the system", (bundled) => {
  const ours = [...bundled("gnu17"), "-D_GNU_SOURCE", "-fno-builtin"];
  const functions = [...attributesOf(ours, EVERYTHING)]
    .filter(([name]) => isPublic(name) && !ONLY_MACROS.test(name));
  assert.ok(functions.length > 1500);
  // gcc adds `warn_unused_result` to its built-in `malloc` and five more, but clang does not.
  const rows = [["format"], ["format_arg"], ["noreturn"], ["warn_unused_result", "-fno-builtin"]];
  for (const [attribute, ...flags] of rows) {
    const checks = functions.map(([name, attributes]) => {
      const has = [...attributes].some((each) => each.split(" ")[0] === attribute);
      const answer = `__builtin_has_attribute(${name}, ${attribute})`;
      return `_Static_assert(${answer} == ${Number(has)}, "${name} ${attribute}");`;
    });
    const source = EVERYTHING + checks.join("\n");
    run("gcc", [...flags, "-D_GNU_SOURCE", "-fsyntax-only", "-w", "-xc", "-"], source);
  }
});
