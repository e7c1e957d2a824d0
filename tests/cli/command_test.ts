import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createParser } from "../../mod.ts";
import { Folder, headings, squeezed, testWith } from "./run.ts";

const PRODUCT = "typedef int T;\nint f(int x) { T * p; return (T) - x * 2; }\n";

Deno.test("--version is the package's version", () => {
  using folder = new Folder();
  const run = folder.clearc("--version");
  for (const manifest of ["package.json", "deno.json"]) {
    const { version } = JSON.parse(
      readFileSync(new URL(`../../${manifest}`, import.meta.url), "utf8"),
    );
    assert.deepEqual(run, { status: 0, stdout: `clearc ${version}\n`, stderr: "" });
  }
});

Deno.test("--help lists the commands, and after a command tells of that one", () => {
  using folder = new Folder();
  const all = folder.clearc("--help");
  assert.equal(all.status, 0);
  assert.match(all.stdout, /explain .*\n +check .*\n +ast .*\n +print .*\n +preprocess /);
  const { stdout } = folder.clearc("print --help");
  assert.match(stdout, /^Usage: clearc print [^]*--parenthesize/);
  assert.doesNotMatch(stdout, /--ambiguous/);
});

Deno.test("a wrong call exits with 2, and writes only to standard error", () => {
  using folder = new Folder({ "a.c": "int a;", "src/b.c": "int b;", "empty/b.h": "" });
  const calls = {
    "check a.c --frob": /^clearc: error: unknown option '--frob'\n.*--help/,
    "check gone.c": /^gone\.c: error: cannot read it: no such file/,
    "ast src": /^src: error: it is a directory/,
    "check empty": /^empty: error: it is a directory with no \.c files/,
    "check -p src": /^clearc: error: cannot read 'src.compile_commands\.json'/,
    "check -p a.c": /^clearc: error: 'a\.c' is not a compilation database/,
    "check a.c --cc no-such-compiler": /^clearc: error: .*no-such-compiler/,
    "check \x1b[2J.c": /^<U\+001B>\[2J\.c: error/,
  };
  for (const [call, message] of Object.entries(calls)) {
    const { status, stdout, stderr } = folder.clearc(call);
    assert.deepEqual({ call, status, stdout }, { call, status: 2, stdout: "" });
    assert.match(stderr, message);
  }
});

Deno.test("check is silent on good C, and exits with 1 only for errors", () => {
  using folder = new Folder({ "a.c": `#include <stdio.h>\n${PRODUCT}`, "w.c": "#warning hm\n" });
  assert.deepEqual(folder.clearc("check a.c"), { status: 0, stdout: "", stderr: "" });
  const warned = folder.clearc("check w.c");
  assert.equal(warned.status, 0);
  assert.match(warned.stderr, /^w\.c:1:\d+: warning: .*hm/);
  const { status, stdout, stderr } = folder.clearc("check -", { input: "\nint x = y;" });
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /^<stdin>:2:9: error: .*\[undeclared-name\]\n.* int x = y;\n.* {9}\^\n/);
});

Deno.test("gcc's flags reach the preprocessor", () => {
  using folder = new Folder({
    "a.c": '#include "q.h"\n#include <i.h>\n#include <s.h>\nA B F(2) __STDC_VERSION__',
    "q/q.h": "quoted",
    "i/i.h": "included",
    "i/q.h": "hidden",
    "s/s.h": "system",
    "s/i.h/keep": "",
    "f.h": "forced",
  });
  const flags = "-isystem s -Ii -iquote q -include f.h -DA -DB -UB -DF(x)=x+x -std=c99";
  const { stdout, stderr } = folder.clearc(`preprocess ${flags} a.c`);
  assert.equal(stderr, "");
  assert.equal(squeezed(stdout), "forced quoted included system 1 B 2+2 199901L");
});

Deno.test("a .i file is not preprocessed again", () => {
  using folder = new Folder({ "a.i": '# 7 "b.c"\nint A = y;\n' });
  const { stdout, stderr } = folder.clearc("print -DA=B a.i");
  assert.match(stdout, /int A = y;/);
  assert.match(stderr, /^b\.c:7:9: error/);
});

Deno.test("--typedef, --undeclared and --limit reach the parser", () => {
  using folder = new Folder({ "a.c": "void f(void) { T x; T * y; }\n" });
  assert.equal(folder.clearc("check a.c").status, 1);
  assert.equal(folder.clearc("check a.c --typedef T").status, 0);
  assert.equal(folder.clearc("check a.c --undeclared infer").status, 0);
  for (const file of ["a.c", "-"]) {
    const run = folder.clearc(`check ${file} --limit inputSize=9`, { input: PRODUCT });
    assert.equal(run.status, 1);
    assert.match(run.stderr, /inputSize is 9.*limit-exceeded/);
  }
});

Deno.test("ast prints the library's tree, in either phase, one file a line", async () => {
  using folder = new Folder({ "a.c": PRODUCT, "b.c": "int b;" });
  const parser = await createParser();
  const trees = (call: string) =>
    folder.clearc(call).stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
  assert.deepEqual(trees("ast a.c b.c"), [parser.parse(PRODUCT).ast, parser.parse("int b;").ast]);
  assert.deepEqual(trees("ast --ambiguous a.c"), [parser.parseAmbiguous(PRODUCT).ast]);
});

Deno.test("ast prints a sum of 20,000 terms in linear space", () => {
  using folder = new Folder({ "a.c": `int a = 1${"+1".repeat(19_999)};` });
  const { status, stdout } = folder.clearc("ast a.c");
  assert.equal(status, 0);
  assert.equal(stdout.split('"BinaryExpression"').length - 1, 19_999);
  assert(stdout.length < 20_000 * 250);
  assert.equal(JSON.parse(stdout).type, "TranslationUnit");
});

Deno.test("print gives C, with every grouping on request", () => {
  using folder = new Folder({ "a.c": "int a=1+2*3;" });
  assert.equal(folder.clearc("print a.c").stdout, "int a = 1 + 2 * 3;\n");
  assert.match(folder.clearc("print --parenthesize a.c").stdout, /1 \+ \(2 \* 3\)/);
});

Deno.test("explain gives each reading and the declaration that decided it", () => {
  const source = "typedef int T;\nint f(int x) { return (T) - x; }\nvoid g(int T) { T * T; }\n";
  using folder = new Folder({ "a.c": source });
  const { status, stdout } = folder.clearc("explain a.c");
  assert.equal(status, 0);
  assert.match(stdout, /^a\.c:2:23: '\(T\).*' is a cast, not .*\n.*return \(T\) - x;/);
  assert.deepEqual(headings(stdout).slice(1), [
    "a.c:1:13: note: because 'T' is declared here as a type",
    "a.c:3:17: 'T * T;' is an expression, not a declaration",
    "a.c:3:12: note: because 'T' is declared here as a variable or function",
    "a.c: 2 ambiguities",
  ]);
});

Deno.test("explain has words for every reading", () => {
  using folder = new Folder({
    "a.c": `typedef int T; int f(int (T)), g(int (x)), h(T); int k(a) { return 0; }
      static T(y); static z(T);
      int m(int x, int *p) {
        T(q);
        return sizeof(T), sizeof(x), (T)(x), (m)(x, p), (T) & x, (x) * x, (x)++ + 1;
      }`,
  });
  const lines = headings(folder.clearc("explain a.c").stdout).map((line) =>
    line.replace(/^a\.c:\S+ /, "")
  );
  for (
    const expected of [
      "'(T)' makes the parameter a function that takes a 'T'",
      "'(x)' names the parameter 'x'",
      "note: because no type named 'x' is in scope",
      "'h(T)' lists the types of its parameters, not their names",
      "'k(a)' lists the names of old-style parameters, not their types",
      "'static T(y);' has the type 'T'",
      "'static z(T);' declares 'z' itself, with an implicit int",
      "'T(q);' is a declaration, not an expression",
      "'sizeof(T)' is about a type, not an expression",
      "'sizeof(x)' is about an expression, not a type",
      "'(T)(x)' is a cast, not a call",
      "'(m)(x, p)' is a call, not a cast",
      "'(T) & x' is a cast, not a bitwise and",
      "'(x) * x' is a multiplication, not a cast",
      "'(x)++ + 1' is an addition, not a cast",
    ]
  ) assert(lines.includes(expected), `${expected} is not in:\n${lines.join("\n")}`);
});

Deno.test("explain says what it inferred and what it guessed", () => {
  using folder = new Folder({ "a.c": "A a; int n = sizeof(A) + sizeof(b_t) + sizeof(C);" });
  const { stdout } = folder.clearc("explain a.c --undeclared infer --typedef C");
  assert.match(stdout, /inferred: 'A' is not declared, but its other uses make it a type/);
  assert.match(stdout, /guessed: 'b_t' is not declared/);
  assert.match(stdout, /'C' is known to be a type/);
  assert.match(stdout, /a\.c: 3 ambiguities, 1 inferred, 1 guessed\n$/);
});

Deno.test("explain leaves out the ambiguities of headers, unless asked", () => {
  using folder = new Folder({
    "a.c": '#include "b.h"\nint a = sizeof(T);\n',
    "b.h": "typedef int T;\nint b = sizeof(T);\n",
    "a.i": '# 1 "a.c"\n# 1 "b.h" 1\ntypedef int T; int b = sizeof(T);\n# 2 "a.c" 2\nint a;\n',
  });
  const brief = folder.clearc("explain a.c").stdout;
  assert.doesNotMatch(brief, /int b/);
  assert.match(brief, /int a[^]*b\.h:1:13: note[^]*1 ambiguity \(and 1 in headers/);
  assert.match(folder.clearc("explain a.c --headers").stdout, /int b[^]*int a[^]*2 ambiguities/);
  assert.match(folder.clearc("explain a.i").stdout, /^a\.i: no ambiguities \(and 1 in headers/);
});

Deno.test("--format json holds each command's result, with located places", () => {
  using folder = new Folder({ "a.c": "typedef int T;\nint a = sizeof(T);\n" });
  const record = (command: string) =>
    JSON.parse(folder.clearc(`${command} --format json a.c`).stdout).files[0];
  const [{ file, line, reading, basis, declaration }] = record("explain").decisions;
  assert.deepEqual([file, line, reading, basis], ["a.c", 2, "type", "declared"]);
  assert.deepEqual([declaration.line, declaration.column], [1, 13]);
  const { ast, text } = record("ast");
  assert.equal(ast.type, "TranslationUnit");
  assert.equal(text, record("preprocess").text);
  assert.match(record("print").text, /int a = sizeof\(T\);/);
});

testWith("gcc", "--cc takes the compiler's macros", () => {
  using folder = new Folder({ "a.c": "__GNUC__ __VERSION__ __STDC_VERSION__\n" });
  const expected = folder.run(["gcc", "-E", "-P", "-std=c99", "a.c"]).stdout;
  const { stdout } = folder.clearc("preprocess --cc gcc -std=c99 a.c");
  assert.equal(squeezed(stdout), squeezed(expected));
});
