import assert from "node:assert/strict";
import { Ajv } from "ajv";
import { childKeys, createParser, disambiguate, print, walk } from "clearc";
import { generateSchema } from "../../schema/generate.ts";
import { DIALECT_CASES } from "../dialects/cases.ts";
import { filesUnder, read } from "./repository.ts";

const schema = JSON.parse(read("schema/ast.schema.json"));
const ajv = new Ajv({ strict: true, inlineRefs: false }).addSchema(schema);
const anyTree = ajv.getSchema(schema.$id)!;
const resolvedTree = ajv.getSchema(`${schema.$id}#/definitions/TranslationUnit`)!;
const parser = await createParser();

const stored = (tree: unknown) => JSON.parse(JSON.stringify(tree));

/** Where validation first fails, and why. */
function fault(validate: typeof anyTree, tree: unknown) {
  if (validate(tree)) return undefined;
  const [{ instancePath, message }] = validate.errors!;
  return `${instancePath} ${message}`;
}

const BROKEN = "int a = ; struct s { int 1; int b; }; void f(void) { if (a +) b; return; }";
const UNKNOWN_MACROS = `#include "missing.h"
  API int f(int n) NONNULL(1);
  int g(struct list *list) {
    for_each(item, list) { puts("a" FORMAT "b"); }
    CHECK(n, <, 2);
    CASE(1): puts(list EXTRA);
    int NAME(x) = 1;
    return container_of(list, struct box, link)->size;
  }`;
const RARE = `;
  #pragma pack(1)
  typedef int T, U;
  static T(y);
  _BitInt(7) bits [[maybe_unused]];
  struct s { const T(m); } s, *p;
  inline void k(_Atomic(int) a) { __label__ l; l: for (;;) { goto l; continue; } }
  struct s t = { .m = 1 };
  int f(const T, int (U)), g(T, U);
  int n = (T) - (char)(T)(s).m + (f)(1, 0) + (p)[0].m + __alignof__ n + __alignof__(T);`;

Deno.test("the committed schema is what `npm run schema` gives", () => {
  assert(JSON.stringify(schema) === JSON.stringify(generateSchema()), "run `npm run schema`");
});

Deno.test("real trees of both phases validate, and between them hold every node type", () => {
  const sources = [
    ...filesUnder("tests/cases", /\.c$/).map((path) => [path, read(path)]),
    ...Object.entries({ BROKEN, UNKNOWN_MACROS, RARE }),
    ...DIALECT_CASES.map(({ dialect, source }) => [dialect, source, dialect]),
  ];
  const unseen = new Set(Object.keys(childKeys));
  for (const [name, source, dialect] of sources) {
    const std = /\.(\w+)\.c$/.exec(name)?.[1];
    const ambiguous = parser.parseAmbiguous(source, { std, dialect }).ast;
    const resolved = parser.parse(source, { std, dialect }).ast;
    assert.equal(fault(anyTree, stored(ambiguous)), undefined, name);
    assert.equal(fault(anyTree, stored(resolved)), undefined, name);
    assert.equal(fault(resolvedTree, stored(resolved)), undefined, name);
    for (const tree of [ambiguous, resolved]) walk(tree, { enter: (n) => unseen.delete(n.type) });
  }
  assert.deepEqual([...unseen], []);
});

Deno.test("a wrong tree is rejected at the field that is wrong", () => {
  const at = "/items/0/declarators/0/initializer";
  const faultAfter = (change: object) => {
    const tree = stored(parser.parse("int a = 1 + 2;").ast);
    Object.assign(tree.items[0].declarators[0].initializer, change);
    return fault(anyTree, stored(tree));
  };
  const notAllowed = "must be equal to one of the allowed values";
  assert.equal(faultAfter({}), undefined);
  assert.equal(faultAfter({ operator: "**" }), `${at}/operator ${notAllowed}`);
  assert.equal(faultAfter({ type: "BreakStatement" }), `${at}/type ${notAllowed}`);
  assert.equal(faultAfter({ left: undefined }), `${at} must have required property 'left'`);
  assert.equal(faultAfter({ left: null }), `${at}/left must be object`);
  assert.equal(faultAfter({ extra: 1 }), `${at} must NOT have additional properties`);
  assert.equal(faultAfter({ start: -1 }), `${at}/start must be >= 0`);
  const later = { ...parser.parse("").ast, formatVersion: 2 };
  assert.equal(fault(anyTree, later), "/formatVersion must be equal to constant");
});

Deno.test("an ambiguous node is rejected in a resolved tree", () => {
  const { ast } = parser.parseAmbiguous("void f(void) { T * x; }");
  assert.equal(fault(anyTree, ast), undefined);
  assert.match(fault(resolvedTree, ast)!, /^\/items\/0\/body\/items\/0\/type /);
});

Deno.test("validation reads each level of a deep tree a fixed number of times", () => {
  const readsAt = (depth: number) => {
    const source = `int n = ${"sizeof(a[".repeat(depth)}1${"])".repeat(depth)};`;
    let reads = 0;
    const tree = JSON.parse(
      JSON.stringify(parser.parseAmbiguous(source).ast),
      (_, value) => value?.type ? new Proxy(value, { get: (n, key) => (reads++, n[key]) }) : value,
    );
    assert.equal(fault(anyTree, tree), undefined);
    return reads;
  };
  assert.equal(readsAt(12) - readsAt(8), readsAt(8) - readsAt(4));
});

// The file stands for trees that users have stored. Never write it again: mend the reader instead.
Deno.test("a stored tree of format 1 still validates, disambiguates and prints", () => {
  const tree = JSON.parse(read("tests/project/format_1.json"));
  assert.equal(fault(anyTree, tree), undefined);
  const { ast, diagnostics, decisions } = disambiguate(tree);
  assert.deepEqual(diagnostics, []);
  assert.equal(fault(resolvedTree, ast), undefined);
  assert.deepEqual(decisions.map(({ reading }) => reading), [
    "typedef-name",
    "parameter-types",
    "abstract-declarator",
    "declaration",
    "expression",
    "cast",
    "call",
    "type",
  ]);
  assert.equal(
    print(ast, { parenthesize: true }).replace(/\s+/g, " "),
    "typedef int T; static T (y); int *g(T), h(int (T)); int f(int *a) { T *p; typeof(a) q; " +
      "return ((T)(-((char)((g)(1)[0])))) * (sizeof(T)); } ",
  );
});
