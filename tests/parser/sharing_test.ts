// A file that is read with only what it needs of its headers must get the answers of the whole text,
// whatever files came before it.
import assert from "node:assert/strict";
import fc from "fast-check";
import { analyze, createParser, type ParseResult, printType, walk } from "../../mod.ts";
import { openFile } from "../../src/parser/open_file.ts";
import { checkFile } from "../../src/project/check.ts";
import { parser as whole } from "./parse.ts";

/** These share a few names, so that their order and their clashes matter. */
const DECLARATIONS = [
  "typedef int T;",
  "typedef struct s T;",
  "typedef struct s *P;",
  "struct s;",
  "struct s { int a; struct t *next; };",
  "struct s { char c; long a; };",
  "union s { int a; };",
  "struct t { struct s *back; int b; };",
  "struct u { T inner; struct t *next; };",
  "struct v { union { int a; struct t *link; }; };",
  "enum { N = 2, M };",
  "enum { N = sizeof(T) };",
  "extern char room[M - 3];",
  "extern int count;",
  "extern long count;",
  "extern T *current;",
  "T tentative;",
  "static const int limit = 4;",
  "int f(struct s *);",
  "int f(T);",
  "struct t *get(void);",
  "static inline int peek(P p) { return p->next->b; }",
  "static inline int call(void) { return later(count); }",
  "static inline int outer(void) { extern double count; return 0; }",
  "static inline int guess(int x) { return (W) - x + sizeof(FLAG); }",
  '_Static_assert(sizeof(struct s) == 16, "");',
  "#pragma pack(1)",
  "#pragma GCC diagnostic push",
  "#ifndef SMALL\ntypedef long W;\n#endif",
  "struct w { char c;\n#ifdef BIG\nint extra;\n#endif\n};",
  "API int exported(void);",
  "struct flags { int FLAG; };",
  "int broken = ;",
  "W (made);",
  "extern int counter;",
  "static inline void step(struct s *z) { z + 1; }",
  "static inline int s(struct s *x) { return x->a; }",
  "void h(int (T));",
  `enum { ${Array.from({ length: 210 }, (_, at) => at === 99 ? "K99 = -7" : `K${at}`)} };`,
];
const USES = [
  "T mine; int one(void) { return mine.a; }",
  "int two(P p) { return p->next->back->a + sizeof *p->next; }",
  "int three(struct u *u) { return u->next->missing + get()->b; }",
  "int four(struct v *v) { return v->link->b + peek(0) + limit; }",
  "int f(struct s *p) { return count + N; }",
  "double later(int);",
  "int five(void) { return countr + made; }",
  "int six(struct w *w) { return w->extra + pek(); }",
  "void seven(int x) { W * x; FLAG(x); current++; }",
  "int eight(void) FLAG; struct s { int z; };",
  "char check[sizeof(struct t) - 13];",
  "typedef int count;",
  "int nine(int x) { switch (x) { case K50: case K156: case K3: return K200 + K30x; } }",
];

const header = fc.array(fc.constantFrom(...DECLARATIONS), { minLength: 1, maxLength: 4 });
const line = fc.oneof(
  { weight: 12, arbitrary: fc.nat(4).map((number) => `#include "${number}.h"`) },
  { weight: 1, arbitrary: fc.constantFrom('#include "absent.h"', ...DECLARATIONS) },
);
// The item just before a file's own code is always read in full, so it is one that bears on nothing.
const last = fc.constant(['#include "last.h"']);
const source = fc.tuple(fc.array(line, { maxLength: 6 }), last, fc.subarray(USES, { maxLength: 3 }))
  .map((parts) => `${parts.flat().join("\n")}\n`);
const project = fc.record({
  headers: fc.array(header, { minLength: 5, maxLength: 5 }),
  sources: fc.array(source, { minLength: 4, maxLength: 8 }),
  undeclared: fc.constantFrom(undefined, "infer" as const),
});

function readerOf(headers: string[][]) {
  return (path: string) => {
    const lines = path === "last.h" ? ["extern int neutral;"] : headers[parseInt(path)];
    return lines && `#pragma once\n${lines.join("\n")}\n`;
  };
}

/** What is known about each node of the items that hold the offsets. */
function factsAt(result: ParseResult, offsets: number[]) {
  const program = analyze(result), facts: unknown[] = [];
  for (const item of result.ast.items) {
    if (!offsets.some((offset) => item.start <= offset && offset < item.end)) continue;
    walk(item, {
      enter(node) {
        const entity = program.entityOf(node);
        const declared = entity?.kind === "tag" ? undefined : entity?.declarations[0]?.start;
        const type = printType(program.typeOf(node), { resolve: true });
        facts.push([node.type, node.start, type, program.evaluate(node), declared]);
      },
    });
  }
  return facts;
}

const SEED = { seed: 19, numRuns: 80 };

Deno.test("checking with shared headers gives the diagnostics of parse and analyze", async () => {
  const parser = await createParser();
  fc.assert(
    fc.property(project, ({ headers, sources, undeclared }) => {
      const options = { readFile: readerOf(headers), undeclared };
      for (const text of sources) {
        const fresh = whole.parse(text, options);
        const all = [...fresh.diagnostics, ...analyze(fresh).diagnostics];
        assert.deepEqual(parser.check(text, options).diagnostics, fresh.diagnostics, text);
        assert.deepEqual(
          checkFile(parser, text, options, { types: true }).diagnostics,
          all.sort((a, b) => a.start - b.start),
          text,
        );
      }
    }),
    SEED,
  );
});

Deno.test("the items in focus have the nodes, entities and types of the whole tree", async () => {
  const parser = await createParser();
  const word = fc.constantFrom("count", "next", "T", "x");
  fc.assert(
    fc.property(project, word, ({ headers, sources, undeclared }, name) => {
      const options = { readFile: readerOf(headers), undeclared };
      for (const text of sources) {
        const { preprocessed, read } = openFile(parser, text, options);
        const words = preprocessed.text.matchAll(new RegExp(`\\b${name}\\b`, "g"));
        const focus = Array.from(words, ({ index }) => index);
        const fresh = whole.parse(text, options);
        const inBodies = focus.filter((offset) =>
          !fresh.ast.items.some((item) =>
            item.type === "FunctionDefinition" && item.start <= offset && offset < item.body.start
          )
        );
        assert.deepEqual(factsAt(read({ focus }), inBodies), factsAt(fresh, inBodies), text);
      }
    }),
    SEED,
  );
});

Deno.test("a file's tree lacks what it does not reach, also with a header missing", async () => {
  const parser = await createParser();
  const readFile = readerOf([[
    "struct far { int b; };",
    "struct near { struct far *far_one; int a; };",
    "int unused(void);",
    "static inline int used(void) { return unused(); }",
    "extern int last;",
  ]]);
  for (const before of ["", '#include "absent.h"\n']) {
    const itemsFor = (code: string) => {
      const { text, ast } = openFile(parser, `${before}#include "0.h"\n${code}`, { readFile })
        .read();
      return ast.items.map(({ start, end }) => /(\w+) ?[({;]/.exec(text.slice(start, end))?.[1]);
    };
    assert.equal(itemsFor("int first;").length, 6);
    assert.deepEqual(itemsFor("int f(void) { return used(); }"), ["used", "last", "f"]);
    assert.deepEqual(itemsFor("struct near own;"), ["far", "near", "last", "own"]);
  }
});
