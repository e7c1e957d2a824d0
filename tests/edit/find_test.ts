import assert from "node:assert/strict";
import type { FindOptions } from "clearc/edit";
import { assertSame, briefly, projectOf } from "./project.ts";

const PRELUDE = "int f(), g(); struct s { int x; struct s *next; };\n";
const inBody = (code: string) => `void test(int a, int b, int *p, struct s *s) { ${code} }`;

function found(pattern: string, source: string, options?: FindOptions): string[] {
  return projectOf(PRELUDE + source).find(pattern, options).matches.map(({ text }) => text);
}

function captures(pattern: string, source: string) {
  return projectOf(PRELUDE + source).find(pattern).matches.map(({ captures }) =>
    Object.fromEntries(Object.entries(captures).map(([name, { text }]) => [name, text]))
  );
}

Deno.test("variables stand for nodes and for runs", () => {
  const calls = inBody("f(); f(a); f(a, b); g(f(1, 2, 3)); (f)(b);");
  assert.deepEqual(found("f($x)", calls), ["f(a)", "(f)(b)"]);
  assert.equal(found("f($$$)", calls).length, 5);
  assert.deepEqual(captures("f($$$xs, $y)", calls), [
    { xs: "", y: "a" },
    { xs: "a", y: "b" },
    { xs: "1, 2", y: "3" },
    { xs: "", y: "b" },
  ]);
  assert.deepEqual(found("f($$$, 2, $$$)", calls), ["f(1, 2, 3)"]);
  assert.deepEqual(captures("$p->$m", inBody("s->next->x;")), [{ p: "s->next", m: "x" }, {
    p: "s",
    m: "next",
  }]);
});

Deno.test("a repeated variable needs equal code", () => {
  const code = inBody(
    "a == a; a == b; p[a+1] == (p[ a + 1 ]); f(a) == f(b); f(a, b) + g(a, b); f(a) + g(a, b);",
  );
  assert.deepEqual(found("$x == $x", code), ["a == a", "p[a+1] == (p[ a + 1 ])"]);
  assert.equal(found("$_ == $_", code).length, 4);
  assert.deepEqual(found("f($$$xs) + g($$$xs)", code), ["f(a, b) + g(a, b)"]);
});

Deno.test("a pattern means in each place what it means there", () => {
  const code =
    "typedef int T; int c(int x, int y) { return (T) - x * y; } int d(int T, int x, int y) { return (T) - x * y; }";
  assert.deepEqual(captures("(T) - $x", code), [{ x: "x" }, { x: "x * y" }]);
  const items = "typedef int T; void c(void) { T * x; } void d(int T, int y) { T * y; }";
  assert.deepEqual(captures("T * $n;", items), [{ n: "x" }, { n: "y" }]);
  assert.deepEqual(captures("sizeof($x)", inBody("sizeof(int *); sizeof(a);")), [{ x: "int *" }, {
    x: "a",
  }]);
});

Deno.test("statements, and stretches of them", () => {
  const code = inBody(
    "if (a) { f(); g(); } if (b) return; else f(); switch (a) { case 1: f(1); b++; g(1); f(2); g(3); }",
  );
  assert.deepEqual(captures("if ($c) $s", code), [{ c: "a", s: "{ f(); g(); }" }]);
  assert.deepEqual(captures("if ($c) { $$$body }", code), [{ c: "a", body: "f(); g();" }]);
  assert.deepEqual(captures("if ($c) $a else $b", code), [{ c: "b", a: "return;", b: "f();" }]);
  assert.deepEqual(found("f($x); $$$ g($x);", code), ["f(1); b++; g(1);"]);
  assert.deepEqual(found("return", code), ["return;"]);
});

Deno.test("declarations", () => {
  const code =
    "static const char *name = 0; int unsigned n = 1; char *h(int a, ...) { long v[] = {1, 2}; }";
  assert.deepEqual(captures("static $T $x = $v;", code), [{
    T: "const char *",
    x: "name",
    v: "0",
  }]);
  assert.deepEqual(found("unsigned int $x = $v", code), ["int unsigned n = 1;"]);
  assert.deepEqual(captures("$T $f($$$ps) { $$$ }", code), [{
    T: "char *",
    f: "h",
    ps: "int a, ...",
  }]);
  assert.deepEqual(captures("long $x[] = { $$$xs };", code), [{ x: "v", xs: "1, 2" }]);
  assert.deepEqual(captures("struct $s { $$$ struct $s *$m; };", ""), [{ s: "s", m: "next" }]);
  const allocations = inBody("struct s *u = f(sizeof(struct s)); struct s *v = f(sizeof(int));");
  assert.deepEqual(captures("$T *$x = f(sizeof($T));", allocations), [{ T: "struct s", x: "u" }]);
});

Deno.test("a macro's call is matched as it is written", () => {
  const headers = "#include <assert.h>\n#include <stddef.h>\n#include <stdarg.h>\n";
  const code = headers +
    inBody("assert(p != NULL); assert(a && b); p = NULL; p = 0; va_list v; va_arg(v, int);");
  assert.deepEqual(captures("assert($x)", code), [{ x: "p != NULL" }, { x: "a && b" }]);
  assert.deepEqual(captures("assert($x != NULL);", code), [{ x: "p" }]);
  assert.deepEqual(captures("assert($x != NULL)", `#define NDEBUG\n${code}`), [{ x: "p" }]);
  assert.deepEqual(found("NULL", code), ["NULL", "NULL"]);
  assert.deepEqual(found("$p = NULL", code), ["p = NULL"]);
  assert.deepEqual(captures("va_arg($v, int)", code), [{ v: "v" }]);
  const own =
    "#define SWAP(x, y) do { int t = x; x = y; y = t; } while (0)\n#define EACH(i) for (; i; i--)\n#define NONE(x)\n" +
    inBody("SWAP(a, b); EACH(a) { f(); } NONE(a + 1);");
  assert.deepEqual(found("SWAP($x, $y);", own), ["SWAP(a, b);"]);
  assert.deepEqual(captures("EACH($i) { $$$body }", own), [{ i: "a", body: "f();" }]);
  assert.deepEqual(captures("NONE($x + 1)", own), [{ x: "a" }]);
});

Deno.test("code that a macro makes is found at its call, and a repeated argument once", () => {
  const code = `#define CALL(x) (1 + f(x, 0))\n#define TWICE(x) (x + x)\n${
    inBody("CALL(a); TWICE(f(b));")
  }`;
  const { matches } = projectOf(PRELUDE + code).find("f($x, $$$)");
  assert.deepEqual(
    matches.map(({ text, expansion, captures }) => [text, expansion, captures.x.text]),
    [
      ["CALL(a)", { text: "f(a, 0)", macro: "CALL" }, "a"],
      ["f(b)", undefined, "b"],
    ],
  );
});

Deno.test("a header's match is told once, and a system header's never", () => {
  const user = '#include "h.h"\n#include <stdio.h>\n';
  const project = projectOf({ "a.c": user, "b.c": user, "h.h": "int puts(const char *);" });
  assert.deepEqual(project.find("int $f($$$);").matches.map(({ file }) => file), ["h.h"]);
});

Deno.test("where constrains a variable's type", () => {
  const code = "typedef struct s S; typedef unsigned long Size;" +
    inBody(
      "S *t; const char *c; char buffer[4]; Size n; const int k = 0; f(a); f(s); f(t); f(c); f(buffer); f(n); f(k); f(p);",
    );
  const typed = (type: string) =>
    found("f($x)", code, { where: { $x: type } }).map((call) => call.slice(2, -1));
  assert.deepEqual(typed("struct s *"), ["s", "t"]);
  assert.deepEqual(typed("S*"), ["s", "t"]);
  assert.deepEqual(typed("const char *"), ["c"]);
  assert.deepEqual(typed("char *"), ["buffer"]);
  assert.deepEqual(typed("long unsigned"), ["n"]);
  assert.deepEqual(typed("int"), ["a", "k"]);
  assert.deepEqual(typed("const int"), ["k"]);
  assert.deepEqual(typed("$_ *"), ["s", "t", "c", "buffer", "p"]);
  const unknown = projectOf('#include "absent.h"\nvoid h(void) { f(global); }').find("f($x)", {
    where: { x: "int" },
  });
  assert.deepEqual([unknown.matches, briefly(unknown.notices)], [[], [
    "warning unknown-type a.c:2",
  ]]);
});

Deno.test("what was not searched is told", () => {
  assert.deepEqual(briefly(projectOf("void h(void) { f(1 +); }").find("f($x)").notices), [
    "warning incomplete-search a.c:1",
  ]);
  const many = `void h(void) { f(${Array.from({ length: 300 }, (_, index) => index)}); }`;
  const hard = projectOf(many).find("f($$$a, $$$b, $$$c, $$$d, $x, $x)");
  assert.deepEqual(briefly(hard.notices), ["warning incomplete-search a.c:1"]);
  assert.deepEqual(projectOf(many).find("f($$$a, $$$b, $$$c, $$$d, -1)"), {
    matches: [],
    notices: [],
  });
});

Deno.test("a bad pattern, type or replacement is a SyntaxError", () => {
  const project = projectOf("int a;");
  const wrong = (work: () => unknown, message: RegExp) =>
    assert.throws(work, { name: "SyntaxError", message });
  wrong(() => project.find("f($x"), /pattern is not an expression/);
  wrong(() => project.find(" "), /empty/);
  wrong(() => project.find("} void g(void) {"), /not an expression/);
  wrong(() => project.find("f($x, $$$x)"), /different names/);
  wrong(() => project.find("f($x)", { where: { $y: "int" } }), /no \$y/);
  wrong(() => project.find("f($x)", { where: { $x: "1 + 1" } }), /not a type/);
  wrong(() => project.replace("f($x)", "g($y)"), /no \$y/);
  wrong(() => project.replace("f($$$)", "g($$$)"), /give it a name/);
  wrong(() => project.replace("f($x)", "g($x"), /replacement is not/);
});

Deno.test("a replacement reuses the text as written, and adds what the meaning needs", () => {
  const macros =
    "#define ID(x) x\n#define SUM a + b\n#define TWICE(x) (x * x)\n#define NONE(x)\n#define STEP(x) do x++; while (0)\n";
  const cases = [
    ["f($x)", "g($x)", "f( a/*c*/+SUM );", "g(a/*c*/+SUM);"],
    [
      "f($x)",
      "$x * 2",
      "f(a + b); f(a); f(SUM); f(ID(a));",
      "(a + b) * 2; a * 2; (SUM) * 2; ID(a) * 2;",
    ],
    ["f($x)", "$x + 1", "3 * f(a); -f(-a);", "3 * (a + 1); -(-a + 1);"],
    ["f($x)", "$x", "-f(-a); 2 * f(a + b); 2 * f(f(a + b));", "- -a; 2 * (a + b); 2 * (a + b);"],
    ["f($x)", "$x + 1", "TWICE(f(a));", "TWICE((a + 1));"],
    ["f($x)", "g($x, $x)", "f(f(a));", "g(g(a, a), g(a, a));"],
    ["f($$$xs)", "g($$$xs, 0)", "f(); f(a,  b);", "g(0); g(a,  b, 0);"],
    ["f($$$xs)", "g(0, $$$xs)", "f(); f(a);", "g(0); g(0, a);"],
    ["f($x, $y)", "g($y, $x)", "f(a /* one */, b);", "g(b, a) /* one */;"],
    ["$x + $y", "g($x, $y)", "a + b + 1;", "g(g(a, b), 1);"],
    ["f($x);", "g($x); g(0);", "if (a) f(b); f(1);", "if (a) { g(b); g(0); } g(1); g(0);"],
    ["f($x);", "g($x)", "f(b);", "g(b);"],
    ["f($x)", "", "\n  f(a);\n  if (a) f(b);\n", "\n  if (a) ;\n"],
    [
      "while ($c) $s",
      "if ($c) $s else g();",
      "while (a) if (b) f();",
      "if (a) { if (b) f(); } else g();",
    ],
    [
      "if ($c) { $$$b }",
      "while ($c) { $$$b }",
      "if (a) { f(); /*c*/ g(); }",
      "while (a) { f(); /*c*/ g(); }",
    ],
    ["$T $x = 0;", "$T $x = 1;", "char *c = 0;", "char * c = 1;"],
    ["f($x)", "g($x)", "TWICE(f(ID(a) + 1));", "TWICE(g(ID(a) + 1));"],
    ["NONE($$$)", "", "\n  NONE(a);\n  if (a) NONE(b);\n", "\n  if (a) ;\n"],
    [
      "STEP($x)",
      "g($x); g(0);",
      "if (a) STEP(b); else STEP(a);",
      "if (a) { g(b); g(0); } else { g(a); g(0); }",
    ],
    [
      "while ($c) { $$$b }",
      "for (; $c;) { $$$b }",
      "while (a) { // c\n#if 0\nf();\n#endif\n  g();\n}",
      "for (; a;) { // c\n#if 0\nf();\n#endif\n  g();\n}",
    ],
    ["if (1) { $$$b }", "$$$b", "if (1) { f(); g(); }", "f(); g();"],
    ["TWICE($x)", "g($x)", "1 + TWICE(a);", "1 + g(a);"],
  ];
  for (const [pattern, replacement, before, after] of cases) {
    const { changes, notices } = projectOf(PRELUDE + macros + inBody(before)).replace(
      pattern,
      replacement,
    );
    assertSame(changes[0]?.text, PRELUDE + macros + inBody(after), notices);
  }
});

Deno.test("a match that cannot be replaced is refused, and the others are made", () => {
  const macros = "#define CALL f(1)\n#define MORE(x) (f(x) + 1)\n";
  const body = (name: string) =>
    inBody(`CALL;\nMORE(a);\n${name}(b);\nf(\n#ifdef X\na +\n#endif\nb);`);
  const { changes, notices, safe } = projectOf(PRELUDE + macros + body("f")).replace(
    "f($x)",
    "g($x)",
  );
  assert.deepEqual(briefly(notices), [
    "error shared-text a.c:4",
    "error shared-text a.c:5",
    "error directive-in-edit a.c:7",
  ]);
  assert.deepEqual([changes[0].text, safe], [PRELUDE + macros + body("g"), true]);
});

Deno.test("statements cannot replace a part of an expression", () => {
  const { changes, notices } = projectOf(PRELUDE + inBody("if (a) b = f(1);")).replace(
    "f($x)",
    "g($x); g(0);",
  );
  assert.deepEqual([changes, briefly(notices)], [[], ["error misplaced-replacement a.c:2"]]);
});

Deno.test("a result with a new error or a captured name is not safe", () => {
  const outcome = (replacement: string) => {
    const { safe, notices } = projectOf(PRELUDE + inBody("f(a);")).replace("f($x);", replacement);
    return [safe, notices.map(({ code }) => code)];
  };
  assert.deepEqual(outcome("{ int c = 1; g($x, c); }"), [true, []]);
  assert.deepEqual(outcome("{ int a = 1; g($x, a); }"), [false, ["changed-binding"]]);
  assert.deepEqual(outcome("g($x, absent);"), [false, ["new-diagnostic"]]);
  assert.deepEqual(outcome("$x->y;"), [false, ["new-diagnostic"]]);
  assert.equal(
    projectOf(`${PRELUDE}int old = absent;${inBody("f(a);")}`).replace("f($x)", "g($x)").safe,
    true,
  );
});

Deno.test("long chains and lists meet no limit", () => {
  const sum = Array(5000).fill("a").join(" + ");
  const { changes, matches } = projectOf(PRELUDE + inBody(`${sum};`)).replace("$x + a", "$x - a");
  assert.equal(matches.length, 4999);
  assert.equal(changes[0].text, PRELUDE + inBody(`${sum.replaceAll("+", "-")};`));
  const doubled = projectOf(PRELUDE + inBody(`${sum};`)).replace("$x + a", "$x + $x");
  assert.deepEqual([doubled.changes, doubled.notices.length], [[], 1]);
});

Deno.test("a macro may be the type of a constraint, and a name that no file has is told", () => {
  const source = `#include <stdbool.h>
#define BYTE unsigned char
int t(bool b, _Bool c, BYTE *p, unsigned char *q, int n) { return !b + !c + !p + !q + !n; }`;
  assert.deepEqual(found("!$x", source, { where: { $x: "bool" } }), ["!b", "!c"]);
  assert.deepEqual(found("!$x", source, { where: { $x: "BYTE *" } }), ["!p", "!q"]);
  const told = (type: string) =>
    briefly(projectOf(source).find("-$x", { where: { $x: type } }).notices);
  assert.deepEqual(["bool", "long", "$_ *", "sise_t", "struct absent *"].map(told), [
    [],
    [],
    [],
    ["warning unknown-type a.c:1"],
    ["warning unknown-type a.c:1"],
  ]);
});

Deno.test("a macro that stands for several specifiers is matched as written", () => {
  const code = "#define BYTE unsigned char\n" +
    inBody("(BYTE)a; (unsigned char)b; (const BYTE *)p; static BYTE c; BYTE d; sizeof(BYTE);");
  assert.deepEqual(found("(BYTE)$x", code), ["(BYTE)a"]);
  assert.deepEqual(found("(const BYTE *)$x", code), ["(const BYTE *)p"]);
  assert.deepEqual(found("BYTE $x;", code), ["BYTE d;"]);
  assert.deepEqual(found("sizeof(BYTE)", code), ["sizeof(BYTE)"]);
});

Deno.test("a run after a label takes any number of statements", () => {
  const code = inBody("switch (a) { case 1: f(); g(); break; case 2: break; case 3: f(); break; }");
  assert.deepEqual(captures("case $n: $$$s break;", code), [
    { n: "1", s: "f(); g();" },
    { n: "2", s: "" },
    { n: "3", s: "f();" },
  ]);
  assert.deepEqual(captures("switch ($_) { $$$ case 2: $$$s case 3: $$$ }", code), [{
    s: "break;",
  }]);
  const { changes } = projectOf(PRELUDE + code)
    .replace("case $n: $$$s break;", "case $n: $$$s return;");
  assert.equal(
    changes[0].text.replace(/ +/g, " "),
    PRELUDE + code.replaceAll("break", "return"),
  );
});

Deno.test("a replacement's macro gets the parentheses that it lacks, and no others", () => {
  const macros = "#define TWICE(x) x * 2\n#define SAFE(x) ((x) * 2)\n#define THREE 1 + 2\n";
  const replaced = (replacement: string) =>
    projectOf(PRELUDE + macros + inBody("8 / f(a + 1); f(b);")).replace("f($x)", replacement)
      .changes[0].text.slice((PRELUDE + macros).length);
  assert.equal(replaced("TWICE($x)"), inBody("8 / (TWICE((a + 1))); TWICE(b);"));
  assert.equal(replaced("SAFE($x)"), inBody("8 / SAFE(a + 1); SAFE(b);"));
  assert.equal(replaced("THREE"), inBody("8 / (THREE); THREE;"));
});

Deno.test("a number does not run into the sign after it", () => {
  const replaced = (replacement: string) =>
    projectOf(PRELUDE + inBody("int x2e; f(0xFE)+1; f(x2e)+1;")).replace("f($x)", replacement)
      .changes[0].text.slice(PRELUDE.length);
  assert.equal(replaced("$x"), inBody("int x2e; 0xFE +1; x2e+1;"));
  assert.equal(replaced("$x-1"), inBody("int x2e; 0xFE -1+1; x2e-1+1;"));
});
