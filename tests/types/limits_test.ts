// Each input here would overflow the stack, or take exponential or quadratic time, if done plainly.
import assert from "node:assert/strict";
import { analyze, printType } from "../../mod.ts";
import { parser } from "./analyzed.ts";

const LONG = 20_000;
const chain = (count: number, link: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => link(index)).join("\n");

function check(source: string) {
  const result = parser.parse(source, { preprocess: false }), program = analyze(result);
  assert.deepEqual(result.diagnostics, []);
  const codes = [...new Set(program.diagnostics.map(({ code }) => code))];
  return { program, codes, x: program.lookup("x", Infinity)! };
}

Deno.test("long chains of operators and statements are followed to the end", () => {
  assert.equal(check(`enum { x = 0 ${"+ 1 ".repeat(LONG)} };`).x.value, BigInt(LONG));
  assert.equal(check(`enum { x = ${"0 ? 1 : ".repeat(LONG)} 7 };`).x.value, 7n);
  const { codes } = check(`struct s { struct s *n; } *x; void f(int a) {
    x${"->n".repeat(LONG)}; ${"a = ".repeat(LONG)} 1; ${"if (a) ; else ".repeat(LONG)} ; }`);
  assert.deepEqual(codes, []);
});

Deno.test("long chains of typedefs, structs and constants are followed to the end", () => {
  const aliases = check(
    `typedef long t0; ${chain(LONG, (n) => `typedef t${n} t${n + 1};`)} t${LONG} x;`,
  );
  assert.equal(printType(aliases.x.type, { resolve: true }), "long");
  const nested = check(
    `struct s0 { char a; }; ${
      chain(LONG, (n) => `struct s${n + 1} { struct s${n} a; char b; };`)
    } struct s${LONG} x = { 1 };`,
  );
  assert.equal(nested.program.layoutOf(nested.x.type)?.size, LONG + 1);
  assert.deepEqual(nested.codes, ["limit-exceeded"]);
  assert.equal(
    check(
      `enum { e0 }; ${
        chain(LONG, (n) => `enum { e${n + 1} = e${n} + 1 };`)
      } const int x = e${LONG};`,
    ).x.value,
    BigInt(LONG),
  );
});

Deno.test("a type that is too deep, or doubles at each step, meets the limit", () => {
  const steps = [
    "typedef t@ *t#;",
    "typedef t@ t#[1];",
    "typedef void (*t#)(t@, t@);",
    "typedef typeof(&*(t@ **)0) t#;",
  ];
  for (const step of steps) {
    const { codes, x } = check(
      `typedef int t0; ${
        chain(2000, (n) => step.replaceAll("@", `${n}`).replace("#", `${n + 1}`))
      } t2000 x; t2000 x;`,
    );
    assert.deepEqual(codes, ["limit-exceeded"], step);
    assert.ok(printType(x.type, { resolve: true }).length < 2e6);
  }
});

Deno.test("large types that are compared and reported often are visited once", () => {
  const family = (name: string) =>
    `typedef int ${name}0; ${
      chain(14, (n) => `typedef void (*${name}${n + 1})(${name}${n}, ${name}${n});`)
    }`;
  const { codes } = check(
    `${family("a")} ${family("b")} a14 x; b14 y; void f(void) { ${
      "(1 ? x : y) * 2;".repeat(5000)
    } }`,
  );
  assert.deepEqual(codes, ["invalid-operand", "limit-exceeded"]);
});

Deno.test("whatever nests as deeply as the parser allows is checked", () => {
  const nested = (open: string, inner: string, close: string) =>
    open.repeat(380) + inner + close.repeat(380);
  const { codes, x } = check(`const int x = ${nested("(-", "1", ")")};
    struct { ${nested("struct {", "int a;", "};")} } s = ${nested("{", "1", "}")};
    void f(void) { ${nested("while (s.a) {", "", "}")} ${nested("({", "1;", "});")} }`);
  assert.deepEqual([codes, x.value], [[], 1n]);
});

Deno.test("what refers to itself is an error or unknown", () => {
  assert.deepEqual(check("struct s { struct s a; char b[sizeof(struct s)]; } x;").codes, [
    "incomplete-type",
  ]);
  assert.deepEqual(check("int x[] = { sizeof x };").codes, ["incomplete-type"]);
  assert.equal(check("const int x = x + 1;").x.value, undefined);
  assert.equal(check("__auto_type x = x;").x.type, undefined);
});

Deno.test("huge arrays and _BitInts cost no more than small ones", () => {
  const sparse = check("char x[] = { [0 ... 1ll << 40] = 1 };");
  assert.equal(sparse.program.layoutOf(sparse.x.type)?.size, 2 ** 40 + 1);
  const inexact = check("struct { char a[(1ll << 60) + 1]; } x;");
  assert.deepEqual([inexact.codes, inexact.program.layoutOf(inexact.x.type)], [[], undefined]);
  const wide = check(
    `typedef unsigned _BitInt(8388608) T; const T x = (T)-1 ${
      "* (T)-1 ".repeat(2000)
    }, y = (T)6 * 7;`,
  );
  assert.deepEqual([wide.x.value, wide.program.lookup("y", Infinity)?.value], [undefined, 42n]);
  assert.equal(wide.program.layoutOf(wide.x.type)?.size, 2 ** 20);
  assert.equal(check("const double x = 1e999999999L * 0x1p-999999999L;").x.value, NaN);
});

Deno.test("the limits can be set", () => {
  const result = parser.parse("int ****x; long char a; long char b;");
  const codes = (limits: object) => analyze(result, { limits }).diagnostics.map(({ code }) => code);
  assert.equal(codes({ nesting: 3 })[0], "limit-exceeded");
  assert.deepEqual(codes({ diagnostics: 1 }), ["invalid-specifiers", "limit-exceeded"]);
});

Deno.test("a chain of inferred pointers meets the limit", () => {
  const { x, codes } = check(
    `int v0; ${chain(LONG, (n) => `__auto_type v${n + 1} = &v${n};`)} __auto_type x = &v${LONG};`,
  );
  assert.deepEqual([printType(x.type).includes("?"), codes], [true, ["limit-exceeded"]]);
});

Deno.test("many structs that each take over a large one meet the limit", () => {
  const source = `struct s { ${chain(5000, (n) => `int a${n};`)} }; ${
    chain(5000, (n) => `struct t${n} { struct s; };`)
  }`;
  const { diagnostics } = analyze(parser.parse(source, { dialect: "microsoft" }));
  assert.equal(diagnostics[0].code, "limit-exceeded");
});
