// Only a wrong call throws.
import assert from "node:assert/strict";
import { declaredName, derivations, disambiguate } from "../../core.ts";
import { parser, parseValid } from "./parse.ts";

Deno.test("a wrong call throws a TypeError that names the mistake", () => {
  const { ast } = parser.parseAmbiguous("int a;");
  for (
    const [call, message] of [
      [() => parser.parse(1), /string or a Uint8Array/],
      [() => parser.parse("", { std: "c77" }), /Unknown std/],
      [() => parser.parse("", { filename: "a.c" }), /did you mean "fileName"/],
      [() => parser.parse("", { typedefs: "T" }), /typedefs/],
      [() => parser.parse("", { undeclared: "guess" }), /undeclared/],
      [() => parser.parse("", { limits: { nesting: 0 } }), /limits.nesting/],
      [() => disambiguate(ast, { typedef: ["T"] }), /did you mean "typedefs"/],
      [() => disambiguate({ ast }), /TranslationUnit/],
      [() => disambiguate({ ...ast, formatVersion: 2 }), /formatVersion 1, not 2/],
      [() => disambiguate({ ...ast, items: [{ type: "Nonsense" }] }), /Nonsense/],
    ]
  ) assert.throws(call, { name: "TypeError", message });
});

Deno.test("empty input gives an empty tree", () => {
  for (const source of ["", " \n", "/* nothing */"]) {
    assert.deepEqual(parseValid(source, { preprocess: false }).ast.items, []);
  }
});

Deno.test("with preprocess: false the text is the string given", () => {
  const source = '\uFEFF# 1 "a.c"\r\nint a;\x1A';
  const { text, symbols } = parseValid(source, { preprocess: false });
  assert.deepEqual([text, symbols[0].declarations[0].start], [source, source.indexOf("a;")]);
});

Deno.test("names of JavaScript's own properties are ordinary names", () => {
  const { symbols } = parseValid(
    "typedef int constructor; constructor __proto__, toString = (constructor) - 1;",
  );
  assert.deepEqual(symbols.map(({ name }) => name), ["constructor", "__proto__", "toString"]);
});

Deno.test("a declarator is read from its name outward", () => {
  const [{ declarator }] = parseValid("int (*handlers[4])(void);").ast.items[0].declarators;
  assert.equal(declaredName(declarator).name, "handlers");
  assert.deepEqual(derivations(declarator).map(({ type }) => type), [
    "ArrayDeclarator",
    "PointerDeclarator",
    "FunctionDeclarator",
  ]);
  assert.deepEqual([declaredName(null), derivations(null)], [null, []]);
});
