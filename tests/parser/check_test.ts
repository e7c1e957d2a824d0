import assert from "node:assert/strict";
import { createParser } from "../../mod.ts";
import { parser as whole } from "./parse.ts";

// Enough declarations to fill several windows, so that those around the line are the header's own.
const filler = (prefix: string) =>
  Array.from({ length: 300 }, (_, i) => `extern long ${prefix}${i * i}(int n);\n`).join("");
const HEADER = `${filler("a")}
  typedef int T; enum { E }; static int f(void) { return (U) - 1 + sizeof(U *); }
  ${filler("b")} extern int shared; ${filler("c")}`;

const file = (before: string, after = "") => `${before}\n#include "a.h"\n${after}`;
const U = "typedef int U;";

const FILES: [source: string, codes: string[], options?: object][] = [
  [file(U, "T t = E + shared;"), []],
  [file(U, "T t = E + shared;"), []],
  [file(U, "int v = T;"), ["typedef-as-value"]],
  [file(U, "E e;"), ["value-as-type"]],
  [file(U, "typedef int shared;"), ["conflicting-declaration"]],
  [file(U, "int m = n;"), ["undeclared-name"]],
  [file(U, "int m = ;"), ["syntax-error"]],
  [file("int U;"), ["value-as-type"]],
  [file(`${U} typedef int shared;`), ["conflicting-declaration"]],
  [file(`${U} extern int shared;`, "int m = shared;"), []],
  [file(""), [], { typedefs: ["U"] }],
  [file(""), ["no-valid-reading"]],
  [file(""), [], { undeclared: "infer" }],
  [file(U), ["limit-exceeded"], { limits: { nesting: 3 } }],
  [file(U, "#warning w"), ["warning-directive"]],
];

Deno.test("check gives the diagnostics of parse, whatever files came before", async () => {
  const parser = await createParser();
  for (const [source, codes, more] of [...FILES, ...FILES.toReversed()]) {
    const options = { readFile: () => HEADER, ...more };
    const { diagnostics } = parser.check(source, options);
    assert.deepEqual([...new Set(diagnostics.map(({ code }) => code))], codes, source);
    assert.deepEqual(diagnostics, whole.parse(source, options).diagnostics);
  }
});

Deno.test("check notices a header that has changed", async () => {
  const parser = await createParser();
  const codes = (header: string) =>
    parser.check(file(U, "T t;"), { readFile: () => header }).diagnostics.map(({ code }) => code);
  assert.deepEqual(codes(HEADER), []);
  assert.deepEqual(codes(HEADER.replace("typedef int T", "extern  int T")), ["value-as-type"]);
});
