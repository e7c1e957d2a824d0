import assert from "node:assert/strict";
import { createParser, disambiguate, print } from "../../mod.ts";
import { nodesOf, parser, parseValid } from "./parse.ts";

const inBody = (code: string) => `typedef int T; int a[2], x, g(int); void f(void) { ${code} }`;
const nested = (open: string, core: string, close: string) => (depth: number) =>
  open.repeat(depth) + core + close.repeat(depth);

const NESTED = {
  parentheses: (n) => `${nested("(", "x", ")")(n)};`,
  blocks: nested("if (x) {", "", "}"),
  statements: nested("while (x) ", ";", ""),
  sizeof: (n) => `${nested("sizeof(a[", "0", "])")(n)};`,
  calls: (n) => `${nested("g(", "x", ")")(n)};`,
  prefixes: (n) => `${nested("- ", "x", "")(n)};`,
  pointers: (n) => `int ${"*".repeat(n)}p;`,
  initializers: (n) => `int v = ${nested("{", "1", "}")(n)};`,
  structs: nested("struct {", "int m;", "} m;"),
  "statement expressions": nested("({", "x;", "});"),
};

function limitsNamed({ diagnostics }) {
  return diagnostics.map(({ code, message }) =>
    code === "limit-exceeded" ? /limits\.(\w+)/.exec(message)[1] : code
  );
}

for (const [name, build] of Object.entries(NESTED)) {
  Deno.test(`${name} nest 256 deep, and 20,000 deep give the limit's name`, () => {
    assert.ok(print(parseValid(inBody(build(256))).ast).length > 256);
    const result = parser.parse(`${inBody(build(20_000))} int after;`);
    assert.deepEqual(limitsNamed(result), ["nesting"]);
    assert.equal(result.symbols.at(-1).name, "after");
  });
}

Deno.test("a nesting limit beyond the call stack gives a diagnostic too", () => {
  const result = parser.parse(inBody(NESTED.blocks(30_000)), { limits: { nesting: 1e6 } });
  assert.deepEqual(limitsNamed(result), ["nesting"]);
});

for (
  const [name, code, type, count] of [
    ["a sum", `x = x${" + x".repeat(10_000)};`, /BinaryExpression/, 10_000],
    ["a sum of casts", `x = x${" + (T) - x".repeat(10_000)};`, /CastExpression/, 10_000],
    ["else if", `if (x);${" else if (x) x++;".repeat(5000)}`, /IfStatement/, 5001],
    ["case labels", `switch (x) { ${"case 1: ".repeat(10_000)}; }`, /CaseLabel/, 10_000],
    ["conditionals", `${"x ? 1 : ".repeat(10_000)}0;`, /ConditionalExpression/, 10_000],
    ["assignments", `${"x = ".repeat(10_000)}0;`, /AssignmentExpression/, 10_000],
    ["calls of calls", `g${"(x)".repeat(10_000)};`, /CallExpression/, 10_000],
    ["an initializer", `int v[] = {${"1,".repeat(1_000_000)}};`, /IntegerConstant/, 1_000_001],
  ]
) {
  Deno.test(`long flat code is not nesting: ${name}`, () => {
    const { ast } = parseValid(inBody(code));
    assert.equal(nodesOf(ast, type).length, count);
    assert.ok(print(ast).length > count);
  });
}

Deno.test("nested ambiguity takes linear space in both phases", () => {
  for (const build of [NESTED.sizeof, NESTED.calls]) {
    const sizes = (depth: number) => {
      const { ast } = parser.parseAmbiguous(inBody(build(depth)));
      return [ast, disambiguate(ast).ast].map((tree) => JSON.stringify(tree).length);
    };
    const [small, large] = [sizes(40), sizes(160)];
    assert.ok(large[0] < 5 * small[0] && large[1] < 5 * small[1], `${small} ${large}`);
  }
});

Deno.test("diagnostics are cut off with one that says so", () => {
  const names = limitsNamed(
    parser.parse("int 1; int a = b;\n".repeat(50), { limits: { diagnostics: 3 } }),
  );
  assert.deepEqual(names, ["syntax-error", "undeclared-name", "syntax-error", "diagnostics"]);
});

Deno.test("recovery stops at its limit, and the rest becomes one error node", () => {
  const source = "int 1;\n".repeat(1000);
  const result = parser.parse(source, { limits: { errorRecovery: 500 } });
  assert.equal(limitsNamed(result).at(-1), "errorRecovery");
  assert.equal(result.ast.items.at(-1).end, result.text.length);
});

Deno.test("a declaration too large for WASM memory gives a diagnostic, and the parser still works", async () => {
  const own = await createParser();
  const source = `int before;${" ".repeat(20_000)};int v[] = {${"1,".repeat(1_000_000)}};`;
  const result = own.parse(source, { limits: { wasmMemory: 40e6 }, preprocess: false });
  assert.deepEqual(limitsNamed(result), ["wasmMemory"]);
  assert.equal(result.symbols[0].name, "before");
  assert.deepEqual(own.parse("int after;").diagnostics, []);
});

Deno.test("unwinding a long chain again and again counts against the limit on recovery", () => {
  const source = `void f(T ${"*A ".repeat(20_000)}*p);`;
  const result = parser.parse(source, { undeclared: "infer", limits: { errorRecovery: 200_000 } });
  assert.equal(limitsNamed(result).at(-1), "errorRecovery");
});

Deno.test("the error that says where reading stopped outlasts the limit on diagnostics", () => {
  const limits = { diagnostics: 1, errorRecovery: 500 };
  const names = limitsNamed(parser.parse("int 1;\n".repeat(1000), { limits }));
  assert.deepEqual(names, ["syntax-error", "diagnostics", "errorRecovery"]);
});

Deno.test("repairs at the end of the text do not take turns until the limit", () => {
  const source = `typedef int (*cmp)(const void *P Q, const void
    M(pack(push, 1)) struct p { char c; int i; }; M(pack(pop))
    struct inner { int a; `;
  assert.ok(!limitsNamed(parser.parse(source, { undeclared: "infer" })).includes("errorRecovery"));
});
