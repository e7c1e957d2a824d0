// The `dialect` option: its names, what it turns on, and what is said where it is off.
import assert from "node:assert/strict";
import { disambiguate } from "../../mod.ts";
import { VENDOR_NAMES } from "../../src/target/dialects/dialect.ts";
import { VENDOR_KEYWORDS } from "../../src/target/dialects/keywords.ts";
import { BundledHeaders } from "../../src/target/headers/mod.ts";
import { languageOf } from "../../src/target/language.ts";
import { parser, parseValid, problemsOf, textsOf } from "../parser/parse.ts";
import { DIALECT_CASES } from "./cases.ts";

Deno.test("the root names the dialect, which is by default the target's", () => {
  const ofCompiler = (name: string) => ({ macros: `#define ${name} 1\n`, includePaths: [] });
  const cases = [
    [{}, undefined],
    [{ dialect: "gcc" }, undefined],
    [{ dialect: "MSVC" }, "microsoft"],
    [{ dialect: "clang" }, "apple"],
    [{ dialect: "keil_c51" }, "keil-c51"],
    [{ dialect: "+blocks+ms" }, "gnu+microsoft+apple"],
    [{ target: "x86_64-pc-windows-msvc" }, "microsoft"],
    [{ target: "x86_64-pc-windows-msvc", dialect: "gnu" }, undefined],
    [{ target: "x86_64-w64-mingw32" }, "gnu+microsoft"],
    [{ target: "aarch64-apple-darwin", dialect: "+microsoft" }, "apple+microsoft"],
    [{ target: ofCompiler("__BLOCKS__") }, "apple"],
    [{ target: ofCompiler("__SDCC") }, "sdcc"],
    [{ target: ofCompiler("__GNUC__") }, undefined],
  ];
  for (const [options, expected] of cases) {
    const { ast } = parser.parse("", options);
    assert.equal(ast.dialect, expected, JSON.stringify(options));
    assert.equal("dialect" in ast, expected !== undefined);
  }
});

Deno.test("an unknown dialect is a TypeError that lists them", () => {
  for (const dialect of ["borland", "", "gnu+", "constructor"]) {
    assert.throws(() => parser.parse("", { dialect }), {
      name: "TypeError",
      message: /armcc, keil-c51, sdcc/,
    });
  }
  assert.throws(() => parser.parse("", { dialect: ["iar"] }), /dialect must be a string/);
});

Deno.test("a stored tree is resolved in its dialect", () => {
  const { ast } = parser.parseAmbiguous("void f(void) { __wfi(); }", { dialect: "armcc" });
  const result = disambiguate(JSON.parse(JSON.stringify(ast)));
  assert.deepEqual([result.ast.dialect, result.diagnostics], ["armcc", []]);
});

Deno.test("a vendor's keyword is a plain name in the other dialects", () => {
  for (const dialect of VENDOR_NAMES) {
    const own = VENDOR_KEYWORDS.filter((each) => each.vendors.includes(dialect) && !each.when)
      .map(({ word }) => word);
    const names = VENDOR_KEYWORDS.map(({ word }) => word).filter((word) =>
      word !== "@" && !own.includes(word)
    );
    const result = parseValid(`int ${names.join(", ")};`, { dialect, preprocess: false });
    assert.deepEqual(textsOf(result, /IdentifierDeclarator/), names);
    for (const word of own) {
      assert.notDeepEqual(problemsOf(`int a, ${word} = 1;`, { dialect }), [], word);
    }
  }
});

Deno.test("the same text is read anew for each dialect", () => {
  const source = "int code, data;";
  const counts = ["gnu", "keil-c51", "gnu"].map((dialect) =>
    problemsOf(source, { dialect }).length
  );
  assert.deepEqual(counts, [0, 1, 0]);
});

Deno.test("the bundled headers use no vendor's keyword as a name", () => {
  for (const dialect of VENDOR_NAMES) {
    const { names } = new BundledHeaders(languageOf({ dialect }).platform);
    parseValid(names.map((name) => `#include <${name}>\n`).join(""), { dialect });
  }
});

Deno.test("a compiler for firmware is not taken to build for Linux", () => {
  const source = "#include <limits.h>\n#if __linux__ || __AVR__\n#error\n#endif\nlong n = INT_MAX;";
  const found = ["armcc", "iar", "keil-c51", "sdcc"].map((dialect) => {
    const { ast, text } = parseValid(source, { dialect });
    return [ast.target, Number(/n = (\w+)/.exec(text)[1])];
  });
  assert.deepEqual(found, [
    ["arm-none-eabi", 2 ** 31 - 1],
    ["other", 2 ** 31 - 1],
    ["other", 32767],
    ["other", 32767],
  ]);
});

Deno.test("each dialect has the macro by which programs know its compiler, and no other's", () => {
  const defined = (options) =>
    "__GNUC__ __BLOCKS__ _MSC_VER __IAR_SYSTEMS_ICC__ __ICCARM__ __CC_ARM __C51__ __SDCC".split(" ")
      .filter((name) => parser.preprocess(name, options).text.trim() !== name).join(" ");
  assert.deepEqual(VENDOR_NAMES.map((dialect) => defined({ dialect })), [
    "__GNUC__",
    "_MSC_VER",
    "__GNUC__ __BLOCKS__",
    "__IAR_SYSTEMS_ICC__ __ICCARM__",
    "__CC_ARM",
    "__C51__",
    "__SDCC",
  ]);
  assert.equal(defined({ dialect: "+microsoft" }), "__GNUC__");
  assert.equal(defined({ dialect: "iar", target: "avr" }), "__IAR_SYSTEMS_ICC__");
  assert.equal(defined({ dialect: "gnu", target: "x86_64-windows-msvc" }), "__GNUC__");
  assert.equal(defined({ dialect: "gnu", target: "aarch64-apple-darwin" }), "__GNUC__");
});

const flagsIn = ({ message }) => message.match(/(?<=--dialect=)[\w-]+/g) ?? [];

Deno.test("syntax of a dialect that is off gets an error that names the flag", () => {
  for (
    const [dialect, source] of [
      ["microsoft", "void f(void) { __try { } __except (1) { } }"],
      ["microsoft", "void f(void) {\n  __try\n  {\n  }\n  __finally\n  {\n  }\n}"],
      ["microsoft", "void f(void) { __leave; }"],
      ["microsoft", "void f(void) {\n  __asm\n  {\n    mov eax, 1\n  }\n}"],
      ["microsoft", "void f(void) {\n  __asm nop\n}"],
      ["microsoft", "void _cdecl f(void);"],
      ["microsoft", "unsigned _int64 n;"],
      ["microsoft", "__pragma(warning(disable : 1)) int n;"],
      ["apple", "typedef void (^job)(void);"],
      ["apple", "void run(); void f(void) { run(^{ }); }"],
      ["apple", "void f(void) { __block int n; }"],
      ["iar", "int port @ 0x20;"],
      ["iar", "__no_init int n;"],
      ["armcc", "__asm void f(void) {\n  bx lr\n}"],
      ["armcc", "__align(8) int n;"],
      ["keil-c51", "sfr P1 = 0x90;"],
      ["keil-c51", "unsigned char xdata *p;"],
      ["keil-c51", "int code table[2];"],
      ["keil-c51", "void f(void)\n  interrupt 1\n{\n}"],
      ["keil-c51", "void f(void) {\n#pragma asm\n  MOV A, 1\n#pragma endasm\n}"],
      ["sdcc", "__sfr __at 0x80 P0;"],
      ["sdcc", "void f(void) {\n  __asm\n  nop\n  __endasm;\n}"],
    ]
  ) {
    const error = parser.parse(source).diagnostics.find(({ severity }) => severity === "error");
    assert.ok(error && flagsIn(error).includes(dialect), `${source}: ${error?.message}`);
  }
  for (const { dialect, source } of DIALECT_CASES) {
    assert.ok(parser.parse(source).diagnostics.flatMap(flagsIn).includes(dialect), dialect);
  }
});

Deno.test("where headers are missing, syntax that passes for a macro names the flag in its warning", () => {
  for (
    const [dialect, statement] of [["apple", "run(queue, ^{ stop(); });"], [
      "microsoft",
      "__try { } __finally { }",
    ]]
  ) {
    const { diagnostics } = parser.parse(`#include "absent.h"\nvoid f(void) { ${statement} }`);
    assert.ok(diagnostics.flatMap(flagsIn).includes(dialect), statement);
  }
});

Deno.test("a mistake near a name that is some vendor's keyword names no flag", () => {
  for (
    const source of [
      "int data = ;",
      "int code, bit int x;",
      "void f(int data) { int n = data\n data++; }",
      "void f(void) { data = 1; bit = 2; }",
      "int f(int a) { return a ^ ; }",
      "int a = 1 @ 2;",
      '#include "absent.h"\nint __weak f(char __user *p);',
    ]
  ) {
    const { diagnostics } = parser.parse(source);
    assert.notDeepEqual(diagnostics, []);
    assert.deepEqual(diagnostics.flatMap(flagsIn), [], source);
  }
});
