// An item that was sound after one header must be checked again after another that breaks it.
import assert from "node:assert/strict";
import { createParser } from "../../mod.ts";
import { checkFile } from "../../src/project/check.ts";

const [HAS_A, LACKS_A] = ["struct s { int a; };", "struct s { int b; };"];
const CASES = [
  [HAS_A, LACKS_A, "static inline int s(struct s *x) { return x->a; }", "unknown-member"],
  [
    HAS_A,
    LACKS_A,
    "struct u { struct s *p; }; int p(struct u *x) { return x->p->a; }",
    "unknown-member",
  ],
  ["enum e { A };", "enum e { A = -1 };", "enum e f(void); unsigned f(void);", "conflicting-types"],
  [
    '#include "absent.h"',
    '#include "absent.h"\nstruct s { int *p; };',
    "struct s o = { 1 };",
    "integer-conversion",
  ],
];

Deno.test("a header's item is checked again when a tag that it rests on changes", async () => {
  for (const [sound, broken, item, code] of CASES) {
    const parser = await createParser();
    const found = [sound, broken].map((before) => {
      // The last item before a file's own text is always read, so another header follows.
      const headers = ["int first(void);", before, item, "int last(void);"];
      const source = `${headers.map((_, at) => `#include "${at}.h"\n`).join("")}int own;\n`;
      const readFile = (path: string) => headers[parseInt(path)]?.concat("\n");
      return checkFile(parser, source, { readFile }, { types: true }).diagnostics
        .map(({ code }) => code).filter((code) => code !== "missing-header");
    });
    assert.deepEqual(found, [[], [code]], item);
  }
});

Deno.test("an ambiguous item needs what each of its readings needs", async () => {
  const parser = await createParser();
  const codesAfter = (before: string, own: string) => {
    const headers = ["int first(void);", before, "void h(int (T));", "int last(void);"];
    const source = headers.map((_, at) => `#include "${at}.h"\n`).join("") + own;
    const readFile = (path: string) => headers[parseInt(path)]?.concat("\n");
    return checkFile(parser, source, { readFile }, { types: true }).diagnostics
      .map(({ code }) => code);
  };
  assert.deepEqual(codesAfter("int other(void);", "void m(void) { h(1); }"), []);
  for (let round = 0; round < 2; round++) {
    assert.deepEqual(codesAfter("typedef char T;", "int g(char); void m(void) { h(g); }"), []);
  }
});
