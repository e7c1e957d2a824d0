import assert from "node:assert/strict";
import { predefinedMacros } from "../../src/target/macros/mod.ts";
import { versionOf } from "../../src/source/standard.ts";
import {
  CLANG,
  compilerTest,
  DEFAULT_HEADERS,
  DEFAULT_PLATFORM,
  includes,
  run,
} from "./compilers.ts";

const NAMES = DEFAULT_HEADERS.names;
const CHECK = ["-fsyntax-only", "-Wall", "-Werror", "-xc"];

Deno.test("every header of ISO C is bundled", () => {
  const standard = `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp
    signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn
    string tgmath threads time uchar wchar wctype`.split(/\s+/);
  assert.deepEqual(standard.filter((name) => DEFAULT_HEADERS.text(`${name}.h`) === undefined), []);
});

Deno.test("an unknown name is no header", () => {
  for (const name of ["windows.h", "stdio", "", "constructor", "__proto__"]) {
    assert.equal(DEFAULT_HEADERS.text(name), undefined);
  }
});

Deno.test("headers are listed once, hold only C, and include only each other", () => {
  assert.equal(new Set(NAMES).size, NAMES.length);
  for (const name of NAMES) {
    const text = DEFAULT_HEADERS.text(name)!;
    assert.doesNotMatch(text, /@|^\[|\/\/|\bNaN\b|\bundefined\b|0xNaN/m, name);
    for (const [, other] of text.matchAll(/#include <(.*)>/g)) assert.ok(NAMES.includes(other));
  }
});

Deno.test("the manual lists every header", () => {
  const manual = Deno.readTextFileSync(new URL("../../docs/headers.md", import.meta.url));
  const rows = manual.split("## The headers")[1].split("\n## ")[0];
  const listed = [...rows.matchAll(/`([\w/]+)`/g)].map((match) => `${match[1]}.h`);
  assert.deepEqual(listed.sort(), NAMES);
});

Deno.test("the target's macros follow the dialect", () => {
  const macros = (std: string) => predefinedMacros(DEFAULT_PLATFORM, versionOf(std));
  assert.doesNotMatch(macros("c89"), /__STDC_VERSION__|#define linux/);
  assert.match(macros("c89"), /^#define __STRICT_ANSI__ 1$/m);
  assert.match(macros("c23"), /^#define __STDC_VERSION__ 202311L$/m);
  assert.match(macros("gnu17"), /^#define linux 1$/m);
  assert.doesNotMatch(macros("gnu17"), /__STRICT_ANSI__|__SSE/);
});

compilerTest("each header compiles alone, and twice over", (bundled, dir) => {
  const files = NAMES.map((name) => {
    const path = `${dir}/${name.replace("/", "-")}.c`;
    Deno.writeTextFileSync(path, includes([name, name]));
    return path;
  });
  run("gcc", [...bundled("c89"), ...CHECK, ...files]);
  run("gcc", [...bundled("gnu17"), "-D_GNU_SOURCE", ...CHECK, ...files]);
});

compilerTest("all headers compile together, in either order", (bundled) => {
  const settings = [
    ...["c89", "gnu89", "c99", "c11", "gnu17", "c23", "gnu23"].map((std) => bundled(std)),
    ...["_POSIX_C_SOURCE=199309L", "_POSIX_C_SOURCE=200112L", "_XOPEN_SOURCE", "_XOPEN_SOURCE=700"]
      .map((macro) => [...bundled("c99"), `-D${macro}`]),
  ];
  for (const flags of settings) {
    const compiler = flags[0].endsWith("23") ? CLANG : "gcc";
    for (const order of [NAMES, NAMES.toReversed()]) {
      run(compiler, [...flags, ...CHECK, "-"], includes(order));
    }
  }
});

compilerTest("the compiler's headers serve the system's C library", (bundled) => {
  const library = ["-I/usr/include", "-I/usr/include/x86_64-linux-gnu"];
  const source = includes(["stdio.h", "stdlib.h", "limits.h", "wchar.h", "math.h", "pthread.h"]) +
    includes(["stdarg.h", "stddef.h", "float.h", "stdatomic.h", "stdint.h", "sys/param.h"]) +
    "char path[PATH_MAX]; long long limit = LLONG_MAX - INT_MAX; va_list list;";
  run("gcc", [...library, ...bundled("gnu17"), ...CHECK, "-"], source);
  run("gcc", [...library, ...bundled("gnu17"), "-D_GNU_SOURCE", ...CHECK, "-"], source);
});

compilerTest("function-like macros behave as the system's do", (bundled, dir) => {
  const program = `${import.meta.dirname}/macros.c`;
  const output = (compiler: string, flags: string[]) => {
    run(compiler, [...flags, program, "-o", `${dir}/macros`, "-lm"]);
    return run(`${dir}/macros`, []).split("\n");
  };
  assert.deepEqual(output("gcc", bundled("gnu17")), output("gcc", []));
});

compilerTest("the generic macros of C23 have the standard's types", (bundled) => {
  const source = includes(["stdarg.h", "stdbit.h", "stdckdint.h", "stddef.h", "tgmath.h"]) + `
    #define IS(type, value) static_assert(_Generic(value, type: 1, default: 0))
    int sum;
    IS(bool, ckd_add(&sum, 1, 2L));
    IS(bool, stdc_has_single_bit(4u));
    IS(unsigned, stdc_count_ones(4ull));
    IS(unsigned char, stdc_bit_ceil((unsigned char)3));
    IS(nullptr_t, nullptr);
    IS(float, pown(1.0f, 2));
    void variadic(...) { va_list list; va_start(list); va_end(list); unreachable(); }`;
  run(CLANG, [...bundled("c23"), ...CHECK, "-"], source);
});
