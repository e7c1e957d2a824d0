import assert from "node:assert/strict";
import { print, transform } from "../../mod.ts";
import { standardOf } from "../differential/tools.ts";
import { filesUnder, read } from "../project/repository.ts";
import { nodesOf, parser, parseValid, problemsOf } from "./parse.ts";

const SKIP = { bodies: false };

/** The whole tree, with the body of each function as `bodies: false` is to give it. */
function emptied({ ast, text }) {
  return transform(ast, {
    enter(node, parent) {
      if (node.type !== "CompoundStatement" || parent.type !== "FunctionDefinition") return;
      const skippedText = text.slice(node.start, node.end);
      const items = nodesOf(node, /Pragma/).map(({ next: _, ...pragma }) => pragma);
      return { type: node.type, start: node.start, end: node.end, items, skippedText };
    },
  });
}

Deno.test("all but the bodies is as in a whole parse", () => {
  const LOOK_ALIKES = `struct __attribute__((packed)) { int a; } a; struct s { int a; } b = { 1 };
    struct s __attribute__((unused)) c, *d = &(struct s){ 1 }; int e = sizeof (int[]){ 1, 2 };
    enum f : __typeof__(1) { F }; union __attribute__((a)) __attribute__((b)) u { int a; };
    struct s g(void) { return b; } struct { int a; } h(void) {} int i(a) struct s { int b; } a; {}
    struct __declspec(align(8)) { int a; } j; struct t <% int a; %> k; int l() <% { %> }
    struct /* f() */ m { int a; }; struct
    #pragma f(*)
    n { int a; };`;
  for (const path of ["", ...filesUnder("tests/cases", /\.c$/)]) {
    for (const preprocess of path ? [true] : [true, false]) {
      const [source, options] = [path ? read(path) : LOOK_ALIKES, {
        std: standardOf(path),
        preprocess,
      }];
      const { ast } = parseValid(source, { ...options, ...SKIP });
      assert.deepEqual(ast, emptied(parseValid(source, options)), path);
    }
  }
});

Deno.test("a body is not parsed, whatever head it has", () => {
  const heads = [
    "int f(void)",
    "f()",
    "int f(a, b) int a; char *b;",
    "struct s *f(struct s *p)",
    "static enum e f(int a[2])",
    "int (*f(void))[3]",
    "int f(void) [[gnu::cold]]",
    "struct s { int a; } f(void)",
  ];
  const body = `{ int 1 @ "}" '}' R"x(}")x" /* } */ { ) } // }\n nowhere; }`;
  for (const head of heads) {
    const source = `${head} ${body} int after;`;
    const { ast, symbols } = parseValid(source, { ...SKIP, preprocess: false });
    assert.equal(ast.items[0].body.skippedText, body);
    assert.equal(symbols.at(-1).name, "after");
    assert.ok(print(ast).includes(body));
  }
});

Deno.test("a skipped body keeps its pragmas, which may hold after it", () => {
  const { ast } = parseValid('void f(void) { { _Pragma("pack(1)") } }', SKIP);
  assert.deepEqual(ast.items[0].body.items.map(({ text }) => text), ["pack(1)"]);
  assert.equal(print(ast).match(/pack/g).length, 1);
});

Deno.test("errors outside bodies are reported, and so is a body with no end", () => {
  assert.deepEqual(problemsOf("int f(int 1) { a; }\nint b;", SKIP), ["1:11 error syntax-error"]);
  assert.equal(parser.parse("int f(int 1) { a; }", SKIP).ast.items[0].text, "int f(int 1) { a; }");
  const unclosed = "void f(void) {\n  if (1) {\n}\nint g(void) { return 0; }\n";
  assert.deepEqual(problemsOf(unclosed, SKIP), problemsOf(unclosed));
  assert.equal(problemsOf(unclosed).length, 1);
  assert.throws(() => parser.parse("", { bodies: "no" }), /bodies must be a boolean/);
});
