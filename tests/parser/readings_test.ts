// Both readings of every ambiguity. The expected groupings follow the grammar of C23 6.5.
import assert from "node:assert/strict";
import { chooseReading, disambiguate } from "../../core.ts";
import { grouping, nodesOf, parser, parseValid, textsOf } from "./parse.ts";

const AS_TYPE = "typedef int X;", AS_VALUE = "int X;";

function groupingUnder(declaration: string, expression: string) {
  const { ast } = parseValid(
    `${declaration} int a, b, c; int f(void) { l: return ${expression}; }`,
  );
  const [statement] = nodesOf(ast, /ReturnStatement/);
  return grouping(statement.argument);
}

for (
  const [expression, asType, asValue] of [
    ["(X) * a", "[cast [* a]]", "[* X a]"],
    ["(X) + a", "[cast [+ a]]", "[+ X a]"],
    ["(X) & a + b", "[+ [cast [& a]] b]", "[& X [+ a b]]"],
    ["(X) - a * b", "[* [cast [- a]] b]", "[- X [* a b]]"],
    ["c * (X) - a", "[* c [cast [- a]]]", "[- [* c X] a]"],
    ["~(X) + a", "[~ [cast [+ a]]]", "[+ [~ X] a]"],
    ["(char)(X) - a", "[cast [cast [- a]]]", "[- [cast X] a]"],
    ["a < (X) & b | c", "[| [< a [cast [& b]]] c]", "[| [& [< a X] b] c]"],
    ["(X) - (X) - a", "[cast [- [cast [- a]]]]", "[- [- X X] a]"],
    ["(X) ++ * a", "[cast [++ [* a]]]", "[* [post++ X] a]"],
    ["(X) -- ++ (a)", "[cast [-- [++ a]]]", "[call [post++ [post-- X]] a]"],
    ["(X)(a, b)", "[cast [, a b]]", "[call X a b]"],
    ["(X)(a)[b]++ * c", "[* [cast [post++ [index a b]]] c]", "[* [post++ [index [call X a] b]] c]"],
    ["(X)(X) - a", "[cast [cast [- a]]]", "[- [call X X] a]"],
    ["sizeof(X) * a", "[* [sizeof-type] a]", "[* [sizeof X] a]"],
    ["sizeof(X[a])", "[sizeof-type]", "[sizeof [index X a]]"],
    ["sizeof(X())", "[sizeof-type]", "[sizeof [call X]]"],
    ["sizeof - (X) - a", "[sizeof [- [cast [- a]]]]", "[- [sizeof [- X]] a]"],
  ]
) {
  Deno.test(`${expression} is ${asType} or ${asValue}`, () => {
    assert.equal(groupingUnder(AS_TYPE, expression), asType);
    assert.equal(groupingUnder(AS_VALUE, expression), asValue);
  });
}

Deno.test("(X) && name is the address of a label, or a conjunction", () => {
  assert.equal(groupingUnder(AS_TYPE, "(X) && l"), "[cast &&l]");
  assert.equal(groupingUnder(AS_VALUE, "(X) && a"), "[&& X a]");
});

for (
  const [code, ambiguous, asType, asValue] of [
    [
      "void f(int y) { { X * y; } }",
      "AmbiguousDeclarationOrStatement",
      "Declaration",
      "ExpressionStatement",
    ],
    [
      "void f(int y) { { X(y) = 1, *y = 2; } }",
      "AmbiguousDeclarationOrStatement",
      "Declaration",
      "ExpressionStatement",
    ],
    [
      "void f(int y) { for (X * y;;); }",
      "AmbiguousDeclarationOrStatement",
      "Declaration",
      "BinaryExpression",
    ],
    ["int n = __alignof__(X);", "AmbiguousSizeof", "AlignofType", "AlignofExpression"],
    ["typeof(X) y;", "AmbiguousTypeOrExpression", "TypeName", "Identifier"],
    ["_Alignas(X[2]) int y;", "AmbiguousTypeOrExpression", "TypeName", "SubscriptExpression"],
    ["int f(int (X));", "AmbiguousDeclarator", "FunctionDeclarator", "ParenthesizedDeclarator"],
    [
      "int f(X) { return 0; }",
      "AmbiguousFunctionDeclarator",
      "FunctionDeclarator",
      "OldStyleFunctionDeclarator",
    ],
  ]
) {
  Deno.test(`${code} holds a ${asType} or a ${asValue}`, () => {
    const [open] = nodesOf(parser.parseAmbiguous(`${AS_VALUE}\n${code}`).ast, /^Ambiguous/);
    assert.equal(open.type, ambiguous);
    for (const [declaration, type] of [[AS_TYPE, asType], [AS_VALUE, asValue]]) {
      const { ast, decisions, text } = parseValid(`${declaration.padEnd(20)}\n${code}`);
      assert.equal(decisions.length, 1);
      const [{ start, declaration: place, basis, name }] = decisions;
      assert.deepEqual([name, text.slice(place.start, place.end), basis], ["X", "X", "declared"]);
      assert.ok(nodesOf(ast, new RegExp(`^${type}$`)).some((node) => node.start === start), type);
    }
  });
}

Deno.test("a name before an abstract declarator is a type, or is declared with implicit int", () => {
  const declared = (source: string) =>
    textsOf(parseValid(source, { std: "c89" }), /IdentifierDeclarator/).slice(1);
  assert.deepEqual(declared("typedef int X; static X(y);"), ["y"]);
  assert.deepEqual(declared("int X(); static X(y);"), ["X"]);
  assert.deepEqual(declared("typedef int X; int f(const X);"), ["f"]);
  assert.deepEqual(declared("int X; int f(const X);"), ["f", "X"]);
  assert.deepEqual(declared("typedef int X; struct s { const X : 2; };"), []);
  assert.deepEqual(declared("int X; struct s { const X : 2; };"), ["X"]);
});

Deno.test("a name is an identifier or an enumeration constant", () => {
  assert.deepEqual(textsOf(parseValid("enum { X }; int a = X;"), /EnumerationConstant/), ["X"]);
  assert.deepEqual(textsOf(parseValid("int X; int a = X;"), /^Identifier$/), ["X"]);
});

Deno.test("text with one reading has no ambiguous node", () => {
  const source = `void f(int a, T *p) {
    T x; T *y = 0; T *z[]; a * 2; g(a, a); g(1); a = (T *)p + (T)a + (a) / 2 + (a)->b + (a[1]) - sizeof(a + 1);
    if (a) a * a;
  }`;
  assert.deepEqual(nodesOf(parser.parseAmbiguous(source).ast, /^Ambiguous/), []);
});

Deno.test("one ambiguous tree resolves differently under different typedefs", () => {
  const { ast } = parser.parseAmbiguous("int f(int a) { return (X) - a; }");
  const readings = [["X"], []].map((typedefs) =>
    disambiguate(ast, { typedefs }).decisions[0].reading
  );
  assert.deepEqual(readings, ["cast", "operator"]);
});

Deno.test("chooseReading gives each reading on demand", () => {
  const [chain] = nodesOf(parser.parseAmbiguous("int n = (A) - (B) - c;").ast, /^Ambiguous/);
  const under = (...types: string[]) =>
    grouping(chooseReading(chain, (name) => types.includes(name)));
  assert.deepEqual([under(), under("A"), under("B"), under("A", "B")], [
    "[- [- A B] c]",
    "[- [cast [- B]] c]",
    "[- A [cast [- c]]]",
    "[cast [- [cast [- c]]]]",
  ]);
  assert.throws(() => chooseReading(chain.parts.at(-1), () => true), /two readings/);
});
