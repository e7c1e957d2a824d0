// With a header missing, nothing may rest on a guess.
import assert from "node:assert/strict";
import { analyzed, headerless } from "./analyzed.ts";

Deno.test("an unknown type spreads, and what is known around it stays", () => {
  const { typeOf, valueOf, program, last } = headerless(
    `Widget *w; VECTOR(int) list; API long count;
    int some[] = { LIST, 1 }; enum { A = BASE, B, C = 2 };
    void f(void) { w->size + 1; w->size < 1; make(); sizeof(Widget); list; }`,
  );
  assert.deepEqual(
    ["w", "list", "count", "some", "w->size + 1", "w->size < 1", "make()"].map(typeOf),
    ["Widget *", "?", "long", "int[?]", "?", "int", "?"],
  );
  assert.deepEqual(["B", "C", "sizeof(Widget)"].map(valueOf), [undefined, 2n, undefined]);
  assert.deepEqual([program.entityOf(last("size")), program.entityOf(last("count"))?.linkage], [
    undefined,
    undefined,
  ]);
});

Deno.test("what follows text that the missing header might turn on has no known place", () => {
  const hidden = "\n#ifdef EXTRA\nMORE,\n#endif\n";
  const { valueOf, typeOf } = headerless(
    `enum { A, ${hidden} B, C = 5, D }; int list[] = { 1, ${hidden} };`,
  );
  assert.deepEqual(["A", "B", "C", "D"].map(valueOf), [0n, undefined, 5n, 6n]);
  assert.equal(typeOf("list"), "int[?]");
});

Deno.test("a layout that an unknown thing could change is unknown", () => {
  const sources = [
    "struct s { char a; Widget b; };",
    "struct s { char a; struct other b; };",
    "struct s { char a[SIZE]; };",
    "struct s { int a : BITS; };",
    "struct s { HEAD(x); int b; };",
    "struct s { char a;\n#ifdef CONFIG_B\nint b;\n#endif\n};",
    "struct s { char a; int b ALIGNED(8); };",
    "struct s { char a; int b; } PACKED;",
    "struct s { char a; int b; } ALIGNED(8);",
    "typedef struct s { char a; int b; } PACKED T;",
    "typedef PACKED struct s { char a; int b; } T;",
    "struct PACKED s { char a; int b; };",
    "struct s { char a; int b __attribute__((aligned(N))); };",
    "enum e { A = BIG }; struct s { enum e a; };",
    "#pragma pack(push, PACKING)\nstruct s { char a; int b; };",
    '#include "pshpack1.h"\nstruct s { char a; int b; };',
    "PACK_BEGIN(1);\nstruct s { char a; int b; };",
  ];
  for (const source of sources) assert.equal(headerless(source).layoutOf("s"), undefined, source);
  assert.equal(
    headerless("struct s { char a; Widget *b; struct other *c; };").layoutOf("s")?.size,
    24,
  );
});

Deno.test("code that is valid with some header gets no diagnostic", () => {
  const sources = [
    "void f(struct s *); void f(struct s *p) { struct s copy = *p; p->a; p + 1; sizeof *p; }",
    "void f(int *p, int n) { (T) * n; (T) & 1; (U) - p * 2; }",
    "int y; void f(void) { X * y; Z(y); y + 1.0; }",
    "void f(int member) { container_of(0, T, member.inner); }",
    "void f(void) { for_each(x) { if (x) break; continue; } }",
    "void f(void) { BEGIN_LOOP; break; goto hidden; END_LOOP; }",
    "int g(int, int); int h(PARAMETERS); void f(void) { g(BOTH); h(); h(1, 2); }",
    "TEST(a, b) {} TEST(a, c) {} EXPORT(f); EXPORT(g);",
    "void f(int UNUSED(a), int UNUSED(b)) {}",
    "struct a { int x; } PACKED; struct b { int y; } PACKED;",
    "struct s { HEAD; int x; } v = { 1, 2.0, .hidden = 3 }; int f(void) { return v.hidden; }",
    'static int a = VALUE + 1, b = MAKE(2), c[COUNT]; _Static_assert(sizeof(T) == 4, "");',
    "STATIC int f(void); static int f(void) { return 0; }",
    "void f(void *header) { { DECLARE_HEADER(8); header->length = 1; } }",
    "struct s { int a;\n#if WIDE\nint b;\n#endif\n} v; int f(void) { return v.b; }",
    'void f(int err) { err("failed: %d", err); }',
    "struct s { int a;\n#ifdef __LITTLE_ENDIAN_BITFIELD\nint b : 1;\n#endif\n} v = { .b = 1 };",
    "size_t f(void); unsigned long f(void);",
    "void f(int n) { switch (n) { case A: case B: ; } }",
  ];
  for (const source of sources) {
    assert.deepEqual(headerless(source).program.diagnostics, [], source);
  }
});

Deno.test("an error in what is known is still reported", () => {
  const { program } = headerless(
    "struct s { int a; } v; int g(int); void f(Widget *w) { v.b; g(1, 2); w * 2; }",
  );
  assert.deepEqual(program.diagnostics.map(({ code }) => code), [
    "unknown-member",
    "argument-count",
    "invalid-operand",
  ]);
});

Deno.test("a use before its declaration leads to it, as the missing header's would have", () => {
  const { program, all } = headerless("void *p = x; void f(void) { x(); } static void x(void) {}");
  assert.deepEqual(program.entityOf(all("x")[2])?.references, all("x").slice(0, 2));
});

Deno.test("a body that was stepped over yields nothing, and the rest is as usual", () => {
  const { program } = analyzed("int f(void) { return 1 = 2; } long g;", { bodies: false });
  assert.deepEqual([program.diagnostics, program.entities.map(({ name }) => name)], [[], [
    "f",
    "g",
  ]]);
});

Deno.test("a struct or member that a bundled header leaves out is no error", () => {
  const findings = (source: string, target?: string) =>
    analyzed(source, { target }).program.diagnostics.map((it) => `${it.severity} ${it.code}`);
  const omitted = [
    ["#include <netinet/tcp.h>\nvoid f(void) { struct tcp_info info; }"],
    ["#include <net/if.h>\nint f(struct ifreq *p) { return p->ifr_qlen; }"],
    ["#include <stdio.h>\nstatic FILE console;", "avr"],
    ["#include <time.h>\nlong f(struct tm *p) { return p->tm_gmtoff; }", "wasm32-wasi"],
  ];
  for (const [source, target] of omitted) {
    assert.deepEqual(findings(source, target), ["warning partial-header"], source);
  }
  assert.deepEqual(findings("void f(void) { struct tcp_info info; }"), ["error incomplete-type"]);
  assert.deepEqual(findings("#include <time.h>\nint f(struct tm *p) { return p->tm_yeer; }"), [
    "error unknown-member",
  ]);
});
