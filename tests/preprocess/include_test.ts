import assert from "node:assert/strict";
import { assertTokens, gives, problems, run } from "./run.ts";

Deno.test("headers are searched for in gcc's order, and #include_next goes on from there", () => {
  const next = (word: string) =>
    `${word}\n#if __has_include_next("a.h")\n#include_next "a.h"\n#endif`;
  const options = {
    fileName: "src/main.c",
    quoteIncludePaths: ["q"],
    includePaths: ["s", "i/", "./i"],
    systemIncludePaths: ["s"],
    files: { "src/a.h": next("own"), "q/a.h": next("q"), "i/a.h": next("i"), "s/a.h": next("s") },
  };
  gives('#include "a.h"', "own q i s", options);
  gives("#include <a.h>", "i s", options);
});

Deno.test("paths are relative to the including file, and normalized", () => {
  const files = { "a/b/c.h": '#include "..\\d.h"', "a/d.h": "d\n#include </e.h>", "/e.h": "e" };
  gives('#include "./a//b/c.h"', "d e", { files });
  gives('#include "a.h"', "x", { fileName: "C:\\p\\m.c", files: { "C:/p/a.h": "x" } });
});

Deno.test("a header's name may come from a macro, but one written out is left alone", () => {
  const options = { includePaths: ["i"], files: { "i/linux/a.h": "x", "i/b.h": "y" } };
  gives("#include <linux/a.h>\n#define H(n) <n.h>\n#include H(b)", "x y", options);
  gives("#if __has_include(<linux/a.h>)\nyes\n#endif", "yes", options);
});

Deno.test("the bundled headers are the last place searched", () => {
  const files = { "i/stddef.h": "mine\n#include_next <stddef.h>" };
  const result = run("#include <stddef.h>", { includePaths: ["i"], files });
  assert.match(result.text, /^mine\n[^]*size_t/);
  assert.equal(result.locate(result.text.indexOf("size_t")).file.startsWith("<clearc>/"), true);
  assert.deepEqual(run('#include "stdio.h"').diagnostics, []);
});

Deno.test("guards, #pragma once and #import keep a header from being read twice", () => {
  const twice = '#include "a.h"\n#include "./a.h"';
  const cases = {
    "#ifndef A\n#define A\nx\n#endif": "x",
    "/* c */\n#if !defined(A)\n#define A\nx\n#endif // d\n": "x",
    "#pragma once\nx": "x",
    '_Pragma("once") x': "x",
    "#ifndef A\n#define A\nx\n#endif\ny": "x y y",
    "y\n#ifndef A\n#define A\nx\n#endif": "y x y",
    "#ifndef A\n#define A\nx\n#else\ny\n#endif": "x y",
    "#if !defined(A) || 1\n#define A\nx\n#endif": "x x",
  };
  for (const [header, expected] of Object.entries(cases)) {
    gives(twice, expected, { files: { "a.h": header } });
  }
  gives('#import "a.h"\n#import "a.h"', "x", { files: { "a.h": "x" } });
  const guarded = { "a.h": "#ifndef A\n#define A\nx\n#endif" };
  gives('#include "a.h"\n#undef A\n#include "a.h"', "x x", { files: guarded });
});

Deno.test("#pragma once knows a file by its absolute and its relative path, but not its twin", () => {
  const header = "#pragma once\nx";
  const files = { "i/a.h": header, "/p/i/a.h": header, "j/a.h": header };
  gives('#include "i/a.h"\n#include "/p/i/a.h"', "x", { files });
  gives('#include "i/a.h"\n#include "j/a.h"', "x x", { files });
});

Deno.test("forced includes come after the defines and before the file", () => {
  const options = {
    forcedIncludes: ["a.h"],
    defines: { N: 1 },
    files: { "a.h": "N\n#define M 2" },
  };
  gives("M", "1 2", { ...options, fileName: "src/main.c" });
  assert.deepEqual(run("", { forcedIncludes: ["none.h"] }).missingHeaders, ["none.h"]);
});

Deno.test("a missing header is one warning, however often it is included", () => {
  const files = { "a.h": "\n#include <gone.h>" };
  const result = run('#include "a.h"\n#include <gone.h>\n#include "lost.h"\nx', { files });
  assert.deepEqual(problems(result), [
    "a.h:2:10 warning missing-header",
    "main.c:3:10 warning missing-header",
  ]);
  assert.deepEqual(result.missingHeaders, ["gone.h", "lost.h"]);
  assertTokens(result, "x");
});

Deno.test("what readFile throws is explained, and a directory does not end the search", () => {
  const readFile = (path: string) => {
    if (path === "b/name") return "x";
    const code = path.endsWith("name") ? "EISDIR" : path === "secret.h" ? "EACCES" : "ENOENT";
    throw Object.assign(new Error(code), { code });
  };
  gives("#include <name>", "x", { readFile, includePaths: ["a", "b"] });
  const result = run('#include "name"\n#include "secret.h"\n#include "none.h"', { readFile });
  assert.deepEqual(result.diagnostics.map(({ code, message }) => `${code}: ${message}`), [
    "unreadable-file: 'name' is a directory, not a file",
    "unreadable-file: cannot read 'secret.h': EACCES",
    'missing-header: cannot find the header "none.h"',
  ]);
});

Deno.test("a header ends its own line, comments and conditionals", () => {
  const files = { "a.h": "x", "b.h": "#if 1\n/* open" };
  assert.equal(run('#include "a.h"\ny', { files }).text, "x\ny");
  const result = run('#include "b.h"\ny', { files });
  assert.deepEqual(problems(result), [
    "b.h:2:1 error invalid-comment",
    "b.h:1:2 error invalid-directive",
  ]);
  assertTokens(result, "y");
});
