// A search skips the files, functions and headers that it need not read. These tests hold it to a
// search of every item in the whole tree of every file.

import assert from "node:assert/strict";
import fc from "fast-check";
import { SnippetReader } from "../../src/edit/find/pattern.ts";
import { identityOf, matchOf } from "../../src/edit/find/match.ts";
import { Query, TreeSearch } from "../../src/edit/find/query.ts";
import { byPlace, inOrder } from "../../src/edit/text/notice.ts";
import { Workspace } from "../../src/edit/workspace.ts";
import { Finder } from "../../src/edit/find/find.ts";
import { assembledOf, briefly, type Files, parser, projectOf } from "./project.ts";

function searchWholeTrees(files: Files, pattern: string, where: Record<string, string> = {}) {
  const workspace = new Workspace(parser, { readFile: (path) => files[path] });
  const query = new Query(new SnippetReader(parser, {}), pattern, where);
  const matches = new Map(), notices = [];
  for (const fileName of Object.keys(files).filter((name) => name.endsWith(".c"))) {
    const tree = workspace.tree({ fileName });
    const withLines = (lines: string) =>
      workspace.preprocess({ fileName }, new Map([[fileName, files[fileName] + lines]])).text;
    const types = new Map(
      [...query.constraints].map(([name, each]) => [
        name,
        each.meaningIn(tree.result, withLines).type,
      ]),
    );
    const area = { items: tree.result.ast.items, calls: tree.result.macroCalls() };
    const search = new TreeSearch(query, tree, types, area);
    notices.push(...search.notices);
    for (const hit of search.hits) {
      const key = `${identityOf(hit, search.code)} ${hit.range.file}`;
      if (!matches.has(key)) matches.set(key, matchOf(hit, search.code, []));
    }
  }
  return { matches: [...matches.values()].sort(byPlace), notices: inOrder(notices) };
}

const COMMON = `typedef long wide; int f(); int g(int); extern int n;
#define CALL(x) f(x)
#define PASTE(a, b) a##b
#define DROP(x)
#define ID(x) x
#define FUNCTION(name, x) static int name(void) { return g(x); }
int f1(int);
`;

/** What a file says before it includes the header, which gives the header's code its meaning. */
const SETTINGS = [
  ["typedef int T;", "int T;", "enum { T };"],
  ["typedef int U;", "typedef long U;"],
  ["#define V 1", "#define V n", "#define V f(2)"],
  ["#define A", ""],
  ["#define g(x) g(x)", "", ""],
];

const STATEMENTS = [
  "f(1);",
  "n = (T) - n;",
  "n = (T) + f(V);",
  "CALL(n);",
  "PASTE(f, 1)(n);",
  "DROP(f(3) == 1);",
  "ID(g(ID(n)));",
  "{ U u = 0; f(u); }",
  "f(1L); g(2);",
  "if (n == n) return 0;",
  "\n#ifdef A\nf(4);\n#else\nf(4);\n#endif\n",
  "n = V;",
  "f\\\n1(5);",
  "n++;",
];

const PATTERNS: [string, Record<string, string>?][] = [
  ["f($x)"],
  ["f1($x)"],
  ["g($$$)"],
  ["$f($x)"],
  ["$a - $b"],
  ["(T) - $x"],
  ["($T) $x"],
  ["$x == $x"],
  ["CALL($x)"],
  ["DROP(f($x) == $y)"],
  ["ID(g($x))"],
  ["V"],
  ["f($x); g($y);"],
  ["f($x); $$$ return $y;"],
  ["if ($c) $s"],
  ["static int $f(void) { $$$body }"],
  ["FUNCTION($name, $x);"],
  ["int f(); int g(int);"],
  ["extern $T $x;"],
  ["f($x)", { $x: "wide" }],
  ["f($x)", { $x: "int" }],
];

const code = (prefix: string) =>
  fc.array(fc.array(fc.constantFrom(...STATEMENTS), { maxLength: 3 }), { maxLength: 3 })
    .map((bodies) =>
      bodies.map((body, index) =>
        body.length === 0
          ? `FUNCTION(${prefix}${index}, n)\n`
          : `static int ${prefix}${index}(void) { ${body.join(" ")} return 1; }\n`
      ).join("")
    );

const mainFile = fc.tuple(fc.tuple(...SETTINGS.map((each) => fc.constantFrom(...each))), code("m"))
  .map(([settings, own]) =>
    `#include "common.h"\n${settings.join("\n")}\n#include "inline.h"\n${own}`
  );

Deno.test("a search finds what it would in whole trees", () => {
  const matched = new Set();
  fc.assert(
    fc.property(code("h"), fc.array(mainFile, { minLength: 2, maxLength: 4 }), (header, mains) => {
      const files: Files = { "common.h": COMMON, "inline.h": header };
      mains.forEach((text, index) => files[`${index}.c`] = text);
      for (const [pattern, where] of PATTERNS) {
        const found = projectOf(files).find(pattern, { where });
        assert.deepEqual(found, searchWholeTrees(files, pattern, where), pattern);
        if (found.matches.length > 0) matched.add(pattern);
      }
    }),
    { seed: 19, numRuns: 25, endOnFailure: true },
  );
  assert.deepEqual(PATTERNS.filter(([pattern]) => !matched.has(pattern)), []);
});

function finderOf(files: Record<string, string>, pattern: string, replacement?: string) {
  const { workspace, units } = assembledOf(files).sources;
  return new Finder(workspace, units, pattern, replacement, {});
}

Deno.test("a header's code is searched once for each meaning that it has", () => {
  const files = {
    "h.h": "static int h(int n) { return (T) - n; }",
    "a.c": 'typedef int T;\n#include "h.h"',
    "b.c": 'typedef int T;\n#include "h.h"',
    "c.c": 'int T;\n#include "h.h"',
    "d.c": 'int T;\n#include "h.h"',
  };
  const counts = (pattern: string) => {
    const finder = finderOf(files, pattern);
    return [0, 1, 2, 3].map((index) => finder.searchFile(index).matches.length);
  };
  assert.deepEqual(counts("-$x"), [1, 0, 0, 0]);
  assert.deepEqual(counts("$a - $b"), [0, 0, 1, 0]);
});

Deno.test("a syntax error is told only where it may hide a match", () => {
  const text = "void a(void) { f(1 +); }\nvoid b(void) { g(1 +); }";
  assert.deepEqual(briefly(projectOf(text).find("g($x)").notices), [
    "warning incomplete-search a.c:2",
  ]);
});

Deno.test("findings from several projects add up to those of one", () => {
  const files = {
    "h.h": "int f(int); static int h(void) { return f(1); }",
    "a.c": '#include "h.h"\nint a(void) { return f(2); }',
    "b.c": '#include "h.h"\nint b(void) { return f(3); }',
  };
  const start = () => finderOf(files, "f($x)", "f($x + 1)");
  const findings = [0, 1].map((index) => structuredClone(start().searchFile(index)));
  assert.deepEqual(start().finish(findings), projectOf(files).replace("f($x)", "f($x + 1)"));
  assert.throws(() => start().finish([]), RangeError);
});

Deno.test("a macro is found as it is written, wherever it is defined", () => {
  const count = (text: string, pattern: string, options = {}) =>
    projectOf(text, options).find(pattern).matches.length;
  assert.equal(count("int n = N;", "N", { defines: { N: "1" } }), 1);
  assert.equal(count("int n = __STDC__;", "__STDC__"), 1);
  assert.equal(count("#include <stddef.h>\nvoid *p = NULL;", "NULL"), 1);
  assert.equal(count("#def\\\nine /**/ N 1\nint n = N;", "N"), 1);
});
