// In these files `@` marks each token that must be renamed, and `^` the one that is pointed at.

import assert from "node:assert/strict";
import type { ParseOptions } from "clearc";
import { assertSame, briefly, type Files, projectOf, textsOf } from "./project.ts";

function attempt(marked: Files | string, newName: string, options?: ParseOptions) {
  const entries = Object.entries(typeof marked === "string" ? { "a.c": marked } : marked);
  const plain = (text: string) => text.replace(/[@^]/g, "");
  const [file, text] = entries.find(([, text]) => text.includes("^"))!;
  const lines = plain(text.slice(0, text.indexOf("^"))).split("\n");
  const project = projectOf(
    Object.fromEntries(entries.map(([name, text]) => [name, plain(text)])),
    options,
  );
  const changed = entries.filter(([, text]) => /[@^]/.test(text));
  return {
    expected: Object.fromEntries(
      changed.map(([name, text]) => [name, text.replace(/[@^]\w+/g, newName)]),
    ),
    ...project.rename({ file, line: lines.length, column: lines.at(-1)!.length + 1 }, newName),
  };
}

function renames(marked: Files | string, told: string[] = [], newName = "fresh"): void {
  const { expected, changes, notices } = attempt(marked, newName);
  assertSame([textsOf(changes), briefly(notices)], [expected, told], notices);
}

function refuses(
  marked: Files | string,
  newName: string,
  told: string,
  options?: ParseOptions,
): void {
  const { changes, notices } = attempt(marked, newName, options);
  assertSame([changes, briefly(notices)], [[], [`error ${told}`]], notices);
}

Deno.test("each kind of entity is renamed, and its namesakes are not", () => {
  const source = (marks: string) => {
    let index = 0;
    return `typedef struct %x { int %x; } T; struct other { int x; };
int %x(struct %x *p, struct other *q) { // x
  if (p->%x + q->x) goto %x;
  { enum { %x }; return %x + sizeof "x"; }
  { typedef int %x; %x y; }
  { int %x = 0; return %x; }
%x: return %x(&(T){ .%x = __builtin_offsetof(T, %x) }, q);
}`.replace(/%/g, () => marks[index++].trim());
  };
  for (
    const marks of [
      "^  @            ",
      " ^  @         @@",
      "  @          ^  ",
      "     ^      @   ",
      "      @^        ",
      "        ^@      ",
      "          ^@    ",
    ]
  ) renames(source(marks));
  renames("int f(@a, b) char ^a; { return @a + b; } int g(int a);");
  renames("struct s { union { int ^x; }; } v; int f(void) { return v.@x; }");
});

Deno.test("linkage decides which files are touched", () => {
  renames({
    "h.h": "int @count(void);",
    "a.c": '#include "h.h"\nint ^count(void) { return 0; }',
    "b.c": "int b(void) { extern int @count(void); return @count(); }",
    "c.c": "static int count(void) { return 1; } int c(void) { return count(); }",
    "d.c": "int d(void) { return @count(); }",
  });
  renames({
    "a.c": "static int ^n; int a(void) { return @n; }",
    "b.c": "static int n;",
    "c.c": "int n;",
  });
  renames({
    "h.h": "struct @node; void use(struct @node *);",
    "a.c": '#include "h.h"\nstruct ^node { int v; };',
    "b.c": '#include "h.h"\nstruct @node *head;',
    "c.c": "struct node { char other; };",
  });
  renames({
    "a.c": "int ^f(void) { return 0; }",
    "unused.h": "int @f(void);\nstruct s { int f; };",
  });
});

Deno.test("the name is followed into macros' arguments and bodies", () => {
  renames(`struct s { int ^x; }; struct t { int x; };
#define GET(p) ((p)->@x + x)
#define FIELD(p, m) (p).m
#define SAME(x) x
#define OTHER(q) q.x
int f(struct s *p, struct t q, int x) { return GET(p) + FIELD(*p, @x) + FIELD(q, x) + SAME(p->@x) + OTHER(q); }`);
  renames(
    "#define SWAP(a, b) { int ^t = a; a = b; b = @t; }\nvoid f(int a, int b) { SWAP(a, b) SWAP(b, a) }",
  );
  renames(
    "#define HEADER int @tag\nstruct a { HEADER; } a; struct b { HEADER; } b;\nint f(void) { return a.^tag + b.@tag; }",
  );
  renames(
    "#define TRACE(x)\nint n;\nvoid f(int ^n) { TRACE(@n + 1); }\nvoid g(void) { TRACE(n); }",
  );
  renames("#include <assert.h>\nvoid f(int ^n) { assert(@n > 0); }");
});

Deno.test("the name is followed into inactive branches", () => {
  renames(`int ^n;
#ifdef A
int a(void) { return @n; }
#elif B > 3
int b(int n) { return n; }
#endif
#if 0
int c(void) { return @n; }
int d(void) { int n; return n; }
#endif`);
  renames({
    "a.c":
      '#ifdef WIN\n#include "win.h"\nstatic int @f(void) { return 1; }\n#else\nstatic int ^f(void) { return 2; }\n#endif\n',
    "win.h": "static int @f(void);",
  });
  renames(`struct a { int ^x; }; struct b { int @x; }; struct c { int x; };
#ifdef B
typedef struct b T;
#else
typedef struct a T;
#endif
int f(T *t) { return t->@x; }`);
  renames({
    "h.h": "#ifdef DEBUG\n#define CHECK(c) if (!(c)) return\n#else\n#define CHECK(c)\n#endif\n",
    "a.c":
      '#include "h.h"\nstruct s { int ^x; }; struct t { int x; };\nvoid f(struct s *s, struct t *t) { CHECK(s->@x == t->x); }',
  });
});

Deno.test("an argument that one branch has and another's macro passes on is followed", () => {
  const branches = ["if N == 1", "elif N == 2", "elif N == 3", "else"].map((line) =>
    `#${line}\nCHECK(s->@x == t->x);\n`
  );
  renames(`#ifdef DEBUG\n#define CHECK(c) if (!(c)) return\n#else\n#define CHECK(c)\n#endif
struct s { int ^x; }; struct t { int x; };
void f(struct s *s, struct t *t) {\n${branches.join("")}#endif\n}`);
});

Deno.test("a branch that a guessed setting breaks is read without it", () => {
  renames("#ifdef SIZE\ntypedef unsigned SIZE @T;\n#else\ntypedef int ^T;\n#endif\n");
  renames("#ifdef TYPE\ntypedef TYPE @T;\n#else\ntypedef int ^T;\n#endif\n");
});

Deno.test("assertions are followed in a release build too", () => {
  const code = "#include <assert.h>\nstruct s { int ^x; }; struct t { int x; };\n" +
    "void f(struct s *s, struct t *t) { assert(s->@x == t->x); }";
  const { expected, changes, notices } = attempt(code, "y", { defines: { NDEBUG: true } });
  assert.deepEqual([textsOf(changes), notices], [expected, []]);
  renames(`#ifndef DEBUG\n#define NDEBUG\n#endif\n${code}`);
});

Deno.test("GNU's ways to name a function or a label are followed", () => {
  renames("static void ^done(int *p) {}\nvoid f(void) { int n __attribute__((cleanup(@done))); }");
  renames('void f(void) { __label__ @l; void *p = &&@l; __asm__ goto("" : : : : @l); ^l:; }');
  renames("int ^unused __attribute__((unused));");
  renames("int ^caf; int f(void) { return @caf; }", [], "café");
});

Deno.test("a macro that stands in for the name in some configuration goes along", () => {
  renames("#ifdef PREFIX\n#define @f z_f\n#endif\nint ^f(void) { return @f(); }");
  renames(
    "#ifdef FAST\n#define @f(x) (x)\n#else\nint ^f(int x) { return x; }\n#endif\nint g(void) { return @f(1); }",
  );
  renames("enum { @A };\n#define @A @A\n#ifdef @A\nint n = ^A;\n#endif\n");
  renames("#define max(a, b) a\nstruct s { int ^max; }; int n = max(1, 2);");
});

Deno.test("a label that is pasted from the name goes along", () => {
  const source = (name: string) =>
    `#define CASE(op) case op: L_##op\nenum { ${name} };\nvoid f(int n) { switch (n) { CASE(${name}): goto L_${name}; } }`;
  assert.equal(attempt(source("ADD").replace("ADD", "^ADD"), "SUM").changes[0].text, source("SUM"));
});

Deno.test("what could not be decided is listed", () => {
  renames("struct s { int ^x; }; struct t { int x; };\n#define UNUSED(p) p->x\n", [
    "warning undecided-name a.c:2",
  ]);
  renames("int ^f(void) { return 0; }\n#define UNUSED @f()\n", ["note undecided-name a.c:2"]);
  renames("#include <absent.h>\nstruct s { int ^x; };\nint f(Unknown *u) { return u->x; }", [
    "warning undecided-name a.c:3",
  ]);
  renames("int ^n;\nvoid f(void) { n = = 1; }\n#pragma weak n\n", [
    "warning undecided-name a.c:2",
    "warning undecided-name a.c:3",
  ]);
  renames('int ^n;\nvoid f(void) { __asm__("incl n"); }', ["warning undecided-name a.c:2"]);
  renames("#define NAME(x) #x\nint ^n;\nchar *s = NAME(n);", ["warning undecided-name a.c:3"]);
  renames("#define ENTRY(x) { #x, &x }\nint ^n;\nvoid *t[] = ENTRY(@n);", [
    "warning stringified-name a.c:3",
  ]);
  renames("extern int ^n;", ["warning no-definition a.c:1"]);
  renames({
    "inc/h.h": "struct s { int ^x; };",
    "a.c": '#include "h.h"\nint f(struct s *p) { return p->x; }',
  }, [
    "warning incomplete-search a.c:1",
    "warning undecided-name a.c:2",
  ]);
});

Deno.test("a new name that cannot be used is refused", () => {
  for (
    const name of ["1x", "a b", "", "while", "bool", "_Atomic", "__attribute__", "n", "__func__"]
  ) {
    refuses("int ^n;", name, "invalid-name a.c:1");
  }
  refuses("int ^n;\n#define M 1\n", "M", "name-clash a.c:2");
  refuses("int ^n;\n#if 0\n#define M(x) 1\n#endif\n", "M", "name-clash a.c:3");
  refuses("int ^n;", "M", "name-clash a.c:1", { defines: { M: 1 } });
  refuses("int ^n;", "__LINE__", "name-clash a.c:1");
  assert.equal(attempt("#include <stdio.h>\nint ^n;", "EOF").notices[0].file, "<clearc>/stdio.h");
  refuses(
    "int ^n;\n#define ADD(m) (n + m)\nint f(void) { return ADD(1); }",
    "m",
    "name-clash a.c:2",
  );
});

Deno.test("a clash or a capture is refused, with its place", () => {
  refuses("int ^a;\nint b;", "b", "name-clash a.c:2");
  refuses("struct s { int ^a;\nunion { int b; }; };", "b", "name-clash a.c:2");
  refuses("void f(int ^a) {\nint b; }", "b", "name-clash a.c:2");
  refuses("void f(void) { ^a:\nb:; }", "b", "name-clash a.c:2");
  refuses("int ^a;\n#ifdef X\nint b;\n#endif\n", "b", "name-clash a.c:3");
  refuses({ "a.c": "int ^a;", "b.c": "\nint b;" }, "b", "name-clash b.c:2");
  refuses("int ^a(void) { return 0; }", "malloc", "name-clash a.c:1");
  refuses("int ^a;\nint f(int b) {\nreturn a + b; }", "b", "changed-binding a.c:3");
  refuses("int b;\nint f(int ^a) {\nreturn a + b; }", "b", "changed-binding a.c:3");
  refuses("typedef int T;\nvoid f(int ^a) {\nT * x; }", "T", "changed-binding a.c:3");
  refuses(
    "int ^a;\nint f(void) {\n#ifdef X\nint b;\n#endif\nreturn a; }",
    "b",
    "changed-binding a.c:6",
  );
  const apart = (local: string) =>
    `void f(void) {\n#ifdef X\nint ${local};\n#endif\n#ifndef Y\ng++;\n#else\n;\n#endif\n}`;
  refuses(`int ^g; ${apart("b")}`, "b", "changed-binding a.c:6");
  refuses(`int g; ${apart("^b")}`, "g", "changed-binding a.c:6");
  renames("int b; int f(int ^a) { return @a; }", [], "b");
  renames("struct b { int b; }; int ^a;", [], "b");
  renames({ "a.c": "static int ^a;", "b.c": "int b;" }, [], "b");
});

Deno.test("a name that is not the project's to change is refused", () => {
  refuses('#include <stdio.h>\nvoid f(void) { ^puts(""); }', "say", "system-header a.c:2");
  refuses(
    "#include <time.h>\nint f(struct tm *t) { return t->^tm_sec; }",
    "s",
    "system-header a.c:2",
  );
  refuses("void *^malloc();", "get", "no-definition a.c:1");
  refuses("int ^main(void) {}", "start", "invalid-name a.c:1");
  refuses("#define GET(n) get_##n\nint ^get_x;\nint *p = &GET(x);", "y", "pasted-name a.c:3");
  refuses(
    "#define GET(n) get_##n\nint ^get_x;\n#ifdef A\nint *p = &GET(x);\n#endif\n",
    "y",
    "pasted-name a.c:4",
  );
  refuses("#define PAIR(n) n, n##_size\nint PAIR(^x);", "y", "pasted-name a.c:2");
  refuses(
    'int ^f(void) { return 0; }\nint g(void) __attribute__((alias("f")));',
    "h",
    "stringified-name a.c:2",
  );
  refuses(
    "#define N n\nint f(int ^n) { return N; }\nint g(int n) { return N; }",
    "m",
    "shared-text a.c:1",
  );
  refuses(
    "#define BOTH(m) a.m + b.m\nstruct { int ^x; } a; struct { int x; } b;\nint f(void) { return BOTH(x); }",
    "y",
    "shared-text a.c:3",
  );
  const user = 'static int n;\n#include "h.h"\n';
  refuses(
    { "a.c": user.replace("n;", "^n;"), "b.c": user, "h.h": "static int *p = &n;" },
    "m",
    "shared-text h.h:1",
  );
  for (
    const source of [
      "#define ^M 1\n",
      "int n = ^1;",
      "// ^n\nint n;",
      "#define F(^x) x\n",
      "^int n;",
    ]
  ) {
    refuses(source, "m", "no-entity a.c:1");
  }
});

Deno.test("a string that ties the program to a name refuses the rename, or is told", () => {
  const jump = (operand: string) =>
    `void f(void) { asm goto("jmp ${operand}" :::: @out);\n^out:; }`;
  refuses(jump("%l[out]"), "fresh", "stringified-name a.c:1");
  renames(jump("%l0"));

  const defined = { "a.c": "int ^g(void) { return 1; }" };
  const beside = (text: string) => ({ ...defined, "b.c": text });
  refuses(beside('int k(void) __asm__("g");'), "fresh", "stringified-name b.c:1");
  refuses(
    beside('static int k(void) __attribute__((weakref("g")));'),
    "h",
    "stringified-name b.c:1",
  );
  refuses(beside('int k(void) __asm__("" "h");'), "h", "name-clash b.c:1");
  renames(beside('static int g;\nextern int k __asm__("g");'));
  renames(beside('void k(void) { __asm__("call g"); }'), ["warning undecided-name b.c:1"]);
  renames('long f(void) { register long ^r8 __asm__("r8") = 0; return @r8; }');

  renames(
    `void f(int ^n) {
  _Pragma("omp parallel private(n)") @n++; }
void g(int n) { _Pragma("omp parallel private(n)") n++; }`,
    ["warning undecided-name a.c:2"],
  );
});

Deno.test("an argument of a macro that was not seen is told if it may be a member", () => {
  const source = (member: string, variable: string) =>
    `#include <absent.h>
struct s { int ${member}node; };
int f(void *p) { return ENTRY(p, struct s, node) != 0; }
int g(void *p) { return NEXT(p, node); }
int h(void *${variable}node) { return ENTRY(0, struct s, ${variable && "@"}node) != 0; }`;
  const told = (...lines: number[]) => lines.map((line) => `warning undecided-name a.c:${line}`);
  renames(source("^", ""), told(3, 4, 5));
  renames(source("", "^"), told(5));
});
