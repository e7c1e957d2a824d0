// A rename reads only the files and branches that can hold its names, and still finds every one.

import assert from "node:assert/strict";
import { createProject } from "clearc/edit";
import { briefly, type Files, parser, projectOf } from "./project.ts";

const BASE = {
  "h.h": "int old(void);\n",
  "a.c": '#include "h.h"\nint old(void) { return 0; }\n',
  "idle.c": '#include "h.h"\nint idle;\n',
};
const AT = { file: "a.c", line: 2, column: 5 };

function outcome(files: Files, newName = "fresh"): string[] {
  const { changes, notices } = projectOf({ ...BASE, ...files }).rename(AT, newName);
  return [...changes.map(({ file }) => file), ...briefly(notices)];
}

Deno.test("files that only share a header are read once, and others not at all", () => {
  const files: Files = {
    ...BASE,
    "cat.h": "#define CAT(a, b) a##b\n",
    "user.c": '#include "h.h"\nint user(void) { return old(); }\n',
    "apart.c": "int older; // old\n",
    "paster.c": '#include "cat.h"\nint CAT(ol, ive);\n',
  };
  for (const n of [1, 2, 3]) files[`idle${n}.c`] = `#include "h.h"\n#if A\nint i${n};\n#endif\n`;
  const read = new Set();
  const watched = {
    ...parser,
    preprocess(source, options) {
      read.add(options?.fileName);
      return parser.preprocess(source, options);
    },
  } satisfies typeof parser;
  const told = new Set();
  const { changes } = createProject(watched, {
    files: Object.keys(files).filter((name) => name.endsWith(".c")),
    readFile: (path) => files[path],
  }).rename(AT, "fresh", { onProgress: (_done, _total, file) => told.add(file) });
  assert.deepEqual(changes.map(({ file }) => file), ["a.c", "h.h", "user.c"]);
  assert.deepEqual([...read].filter((name) => name !== undefined), ["a.c", "idle.c", "user.c"]);
  assert.ok(told.has("user.c"));
});

Deno.test("a header is found behind any condition, and behind a macro", () => {
  const use = { "use.inc": "int use(void) { return old(); }\n" };
  for (
    const text of [
      '#if A > 2\n#include "use.inc"\n#endif\n',
      '#ifdef A\n#include "between.inc"\n#endif\n',
      '#define NAME "use.inc"\n#ifdef A\n#include NAME\n#endif\n',
      "#define QUOTED(x) #x\n#include QUOTED(use.inc)\n",
    ]
  ) {
    const between = { "between.inc": '#ifndef B\n#else\n#include "use.inc"\n#endif\n' };
    assert.deepEqual(
      outcome({ ...use, ...between, "z.c": `#include "h.h"\n${text}` }),
      ["a.c", "h.h", "use.inc"],
    );
  }
  assert.deepEqual(
    outcome({ "dead.h": "int old(void);\n", "z.c": '#if 0\n#include "dead.h"\n#endif\n' }),
    ["a.c", "dead.h", "h.h"],
  );
});

Deno.test("a file without the word is read if its macros can give the name", () => {
  const pasted = (macros: string, call: string) =>
    outcome({ "m.h": macros, "z.c": `#include "h.h"\n#include "m.h"\nint (*p)() = ${call};\n` });
  const cat = "#define CAT_(a, b) a##b\n#define CAT(a, b) CAT_(a, b)\n";
  for (
    const [macros, call] of [
      [cat, "CAT(o, ld)"],
      [`${cat}#define O o\n#define P O\n`, "CAT(P, CAT(l, d))"],
      [`${cat}#define APPLY(f) f(ol, d)\n`, "APPLY(CAT)"],
    ]
  ) assert.deepEqual(pasted(macros, call), ["error pasted-name z.c:3"]);

  const template = (prefix: string) =>
    `#include "h.h"\n#define PREFIX ${prefix}\n#include "template.h"\n`;
  assert.deepEqual(
    outcome({
      "template.h": `${cat}int CAT(PREFIX, d)(void);\n`,
      "y.c": template("ad"),
      "z.c": template("ol"),
    }),
    ["error pasted-name template.h:3"],
  );
});

Deno.test("a file that differs from its like in what bears on the names is read too", () => {
  const header = '#include "h.h"\n';
  assert.deepEqual(outcome({ "z.c": `#define fresh 1\n${header}` }), ["error name-clash z.c:1"]);
  assert.match(outcome({ "z.c": `#include <stdio.h>\n${header}` }, "EOF")[0], /^error name-clash/);
  assert.deepEqual(
    outcome({ "z.c": `${header}#include "absent.h"\n` }),
    ["a.c", "h.h", "warning incomplete-search z.c:2"],
  );
  const listing = (body: string) => `${header}#define X(n) ${body}\n#include "list.inc"\n`;
  assert.deepEqual(
    outcome({
      "list.inc": "X(old)\n",
      "y.c": listing("int n(void);"),
      "z.c": listing("int n##_count;"),
    }),
    ["error pasted-name list.inc:1"],
  );
});

Deno.test("a header that only the project's own search finds is followed", () => {
  const files: Files = {
    ...BASE,
    "far/away/use.inc": "int use(void) { return old(); }\n",
    "src/z.c": '#include "h.h"\n#ifdef A\n#include "use.inc"\n#endif\n',
  };
  const { changes, notices } = createProject(parser, {
    paths: Object.keys(files),
    readFile: (path) => files[path],
  }).rename(AT, "fresh");
  assert.deepEqual(
    [changes.map(({ file }) => file), notices],
    [["a.c", "far/away/use.inc", "h.h"], []],
  );
});

function refusalOfFoo(files: Record<string, string>): string[] {
  const project = projectOf({ "a.c": "int foo(int x) { return x; }\n", ...files });
  return project.rename({ file: "a.c", line: 1, column: 5 }, "zed").notices.map(({ code }) => code);
}

Deno.test("a header inside a declaration is read in each file, as its names may differ", () => {
  const files = {
    "name.h": "foo\n",
    "foo.h": "int foo(int);\n",
    "b.c": '#include "foo.h"\nint (*p)(int) =\n#include "name.h"\n;\n',
    "c.c": '#include "foo.h"\nstruct { int first; int\n#include "name.h"\n; } v;\n',
  };
  assert.deepEqual(refusalOfFoo(files), ["shared-text"]);
});

Deno.test("a name is seen if a digraph or __VA_OPT__ pastes it", () => {
  for (
    const text of [
      "#define C(a, b) a %:%: b\nint C(fo, o)(int);",
      "#define C(a, ...) a ## __VA_OPT__(oo)\nint C(f, 1)(int);",
      "#define C(a, ...) __VA_OPT__(fo) ## a\nint C(o, 1)(int);",
    ]
  ) assert.deepEqual(refusalOfFoo({ "b.c": text }), ["pasted-name"], text);
});
