// Each source here is valid, or has another layout, once the missing file says what it may say.
import assert from "node:assert/strict";
import { compatible } from "../../mod.ts";
import { CLANG, clangTest, compile } from "../differential/tools.ts";
import { analyzed, headerless } from "./analyzed.ts";

/** What the missing header might hold, and a source that is valid after it. */
const VALID = [
  [
    "#define A",
    "#ifdef A\nint f(int, int);\n#else\nint f(int);\n#endif\nint g() { return f(1, 2); }",
  ],
  ["#define A", "int f(int a\n#ifdef A\n, int b\n#endif\n); int g() { return f(1, 2); }"],
  [
    "#define A",
    "#ifdef A\ntypedef int *T;\n#else\ntypedef int T;\n#endif\nT v; int g() { return *v; }",
  ],
  ["#define A\nextern int *v;", "#if !defined(A)\nint v;\n#endif\nint g() { return *v; }"],
  ["#define N 9", '#ifndef N\n#define N 4\n#endif\n_Static_assert(N > 8, "");'],
  ["#define A", "void g() { goto out;\n#ifdef A\nout:;\n#endif\n}"],
  ["#define LOCAL static", "void g() { LOCAL int v; static int *p = &v; }"],
  ["#define FIELD a", "struct s { int a; } v = { .FIELD = 1 }; int g() { return v.FIELD; }"],
  [
    "#define LANES __attribute__((vector_size(16)))",
    "typedef int V LANES; V v; int g() { return v[0]; }",
  ],
];

Deno.test("no error rests on a group or macro that the missing header may change", () => {
  for (const [header, source] of VALID) {
    const macro = header.split(/\s/)[1];
    const { diagnostics } = headerless(source).program;
    assert.ok(diagnostics.length <= 1, source);
    for (const { severity, message } of diagnostics) {
      assert.equal(severity, "warning", source);
      assert.ok(message.endsWith(`(the missing 'absent.h' may define '${macro}')`), message);
    }
  }
});

clangTest("clang accepts those sources after such a header", () => {
  for (const parts of VALID) {
    compile(CLANG, ["-w", "-fsyntax-only", "-x", "c", "-"], parts.join("\n"));
  }
});

Deno.test("an error inside the guessed group, under a guard or in the next statement is reported", () => {
  for (
    const source of [
      "#ifndef A\nint v; int g() { return *v; }\n#endif",
      "#ifndef GUARD\n#define GUARD\nint v;\n#endif\nint g() { return *v; }",
      "#ifndef A\nint u;\n#endif\nint v; int g() { u++; return *v; }",
      "#define A\n#ifndef A\n#else\nint v;\n#endif\nint g() { return *v; }",
    ]
  ) {
    assert.deepEqual(headerless(source).program.diagnostics.map(({ code }) => code), [
      "invalid-operand",
    ], source);
  }
});

Deno.test("a missing #include, or a group that was taken for want of a macro, hides a part", () => {
  for (
    const part of ['\n#include "part.inc"\n', "\n#ifndef SMALL\n#endif\n", "\n#if !SMALL\n#endif\n"]
  ) {
    const { layoutOf, valueOf, typeOf, program } = headerless(
      `struct s { int a; ${part} } v; enum { A, ${part} B }; int list[] = { 1, ${part} };
      void f(void) { v.b; goto hidden; ${part} }`,
    );
    assert.deepEqual(
      [layoutOf("s"), valueOf("A"), valueOf("B"), typeOf("list"), program.diagnostics],
      [undefined, 0n, undefined, "int[?]", []],
    );
  }
});

Deno.test("a group that a known macro decides leaves the layout known", () => {
  const member = "struct s { int a;\n#ifndef SMALL\nint b;\n#endif\n};";
  assert.equal(headerless(`#define SMALL\n${member}`).layoutOf("s")?.size, 4);
  assert.equal(analyzed(member).layoutOf("s")?.size, 8);
});

Deno.test("a #pragma pack that the missing header might turn on leaves layouts unknown", () => {
  const source = "#ifdef WIRE\n#pragma pack(1)\n#endif\nstruct s { char a; int b; };";
  assert.deepEqual([headerless(source).layoutOf("s"), analyzed(source).layoutOf("s")?.size], [
    undefined,
    8,
  ]);
});

Deno.test("functions of different conventions are not said to be compatible", () => {
  const { program } = analyzed("void __stdcall a(int); void b(int); void __cdecl c(int);", {
    target: "i686-windows-msvc",
  });
  const [a, b, c] = ["a", "b", "c"].map((name) => program.lookup(name)?.type);
  assert.deepEqual([compatible(a, b), compatible(b, c)], [undefined, true]);
});

Deno.test("a member of a constexpr makes no variable length", () => {
  const source = "constexpr struct { int n; } k = { 4 }; void f() { int list[k.n]; }";
  assert.equal(analyzed(source, { std: "c23" }).typeOf("list"), "int[?]");
});

// Arm's manual: `__packed` qualifies a type, whose alignment is then 1.
Deno.test("__packed goes with a typedef, and not with a pointer to the type", () => {
  const { layoutOf } = analyzed(
    "typedef __packed int Loose; struct s { char a; Loose b; }; struct t { char a; __packed int *b; };",
    { dialect: "armcc", target: "arm-none-eabi" },
  );
  assert.deepEqual([layoutOf("s")?.size, layoutOf("t")?.size], [5, 8]);
});
