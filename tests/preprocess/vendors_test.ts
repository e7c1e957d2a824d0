// What the vendors' dialects change in preprocessing.

import assert from "node:assert/strict";
import { print } from "../../mod.ts";
import { CLANG, clangTest, compile } from "../differential/tools.ts";
import { parseValid } from "../parser/parse.ts";
import { assertTokens, gives, run } from "./run.ts";

const MICROSOFT = { dialect: "microsoft" };

clangTest("Microsoft's operators give clang's tokens", () => {
  const source = String.raw`
    #define MEMBER(a, b) a##.##b a ## -> ## b (##a##)
    #define CHARACTER(x) #@x
    #define WIDE(x) L#x L #x
    #define LABEL(L, x) L #x
    #define GONE /##/
    #define LOG(format, ...) printf(format, __VA_ARGS__)
    #define PACKING 8
    #define PACKED(declaration) __pragma(pack(push, PACKING)) declaration; __pragma(pack(pop))
    #define TWICE(x) x x
    MEMBER(s, m) LABEL("a", b) CHARACTER(a) WIDE(a "b")
    int before; GONE int lost;
    LOG("a") LOG("a", 1, 2)
    PACKED(struct s { int a; })
    TWICE(__pragma(pack(
      4)))
  `;
  const flags = ["--target=i686-windows-msvc", "-Wno-everything", "-E", "-P", "-xc", "-"];
  const result = run(source, MICROSOFT);
  assert.deepEqual(result.diagnostics, []);
  assertTokens(result, compile(CLANG, flags, source));
});

Deno.test("__pragma is a pragma on a line of its own, and can speak to the preprocessor", () => {
  const { text } = run("a __pragma(warning(suppress\n: 4127)) b", MICROSOFT);
  assert.deepEqual(text.split(/ *\n */), ["a", "#pragma warning(suppress : 4127)", "b"]);
  gives(
    '#define A 1\n__pragma(push_macro("A"))\n#undef A\n__pragma(pop_macro("A")) A',
    "1",
    MICROSOFT,
  );
  gives("#define N N + 1\n__pragma(pack(N))", "#pragma pack(N + 1)", MICROSOFT);
});

Deno.test("Microsoft's compiler only warns of the wrong number of arguments", () => {
  const result = run("#define F(a, b) [a b]\nF(1) F(1, 2, 3)", MICROSOFT);
  assertTokens(result, "[1] [1 2]");
  assert.deepEqual(result.diagnostics.map(({ severity }) => severity), ["warning", "warning"]);
  gives("#define F(a, ...) f(a, __VA_ARGS__)\nF(1,)", "f(1)", MICROSOFT);
});

Deno.test("the default dialect has none of Microsoft's operators", () => {
  gives("#define F(a, ...) f(a, __VA_ARGS__) L#a\nF(1) __pragma(x)", 'f(1,) L "1" __pragma(x)');
  for (const body of ["a##.", "#@a", "/##/", "__asm mov r0, #1"]) {
    assert.equal(run(`#define F(a) ${body}\nF(x)`).diagnostics[0].severity, "error", body);
  }
  assert.match(run("#define F(a) a##.\nF(x)").diagnostics[0].message, /--dialect=microsoft$/);
  gives("#define F(a, ...) f(a, __VA_ARGS__)\nF(1)", "f(1,)", { dialect: "gnu+microsoft" });
});

Deno.test("assembler text passes with its lines, and its macros are expanded", () => {
  const cases = {
    "armcc": "__asm void f(void) {\nloop\n  MOV r0, #N ; it's one\n  LDR r1, =N\n}\n",
    "microsoft":
      "void f(void) {\n  __asm mov eax, N ; don't\n  __asm {\n  and al, 0FFh ; 5\" disk\n  }\n}\n",
    "keil-c51": "void f(void) {\n#pragma asm\n  MOV @R0, #N ; can't\n#pragma endasm\n}\n",
    "sdcc": "void f(void) {\n  __asm\n0098$:\n  mov a,#N ; isn't\n  __endasm;\n}\n",
  };
  for (const [dialect, code] of Object.entries(cases)) {
    const { text, diagnostics } = parseValid(`#define N 1\n${code}`, { dialect });
    assert.deepEqual([text, diagnostics], [code.replaceAll("N", "1"), []]);
  }
});

Deno.test("in a macro, assembler text keeps its # and SDCC's keeps its lines", () => {
  gives("#define SET(r) __asm { MOV r, #1 } #r\nSET(r0)", '__asm { MOV r0, #1 } "r0"', {
    dialect: "armcc",
  });
  const source = [
    "#define CLEAR() { _asm",
    "  /* first */",
    "  mov a,#0",
    "  push acc",
    "  _endasm;",
    "  }\nvoid f(void) { CLEAR() }",
  ].join(" \\\r\n");
  const { ast } = parseValid(source, { dialect: "sdcc" });
  assert.match(print(ast), /_asm\n\s*mov a,#0\n\s*push acc\n\s*__?endasm;/);
});
