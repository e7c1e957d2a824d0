import assert from "node:assert/strict";
import { likeliestHeader } from "../../src/cli/overview/blame.ts";
import { Folder, headings } from "./run.ts";

const TOLD_ONCE =
  "Each problem is told once; --all-diagnostics shows every diagnostic of every file.";

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index));

Deno.test("an error in a header is told once, by whichever path the header was reached", () => {
  using folder = new Folder({
    "bad.h": "#define BOTH (one + two)\nint x = BOTH;\n",
    "a.c": '#include "bad.h"\n',
    "sub/b.c": 'int once;\n#include "../bad.h"\n',
  });
  const { status, stdout, stderr } = folder.clearc("check a.c sub/b.c");
  assert.equal(status, 1);
  assert.equal(stdout, "Checked 2 files: 4 errors in 2 files, no warnings.\n");
  assert.deepEqual(stderr.match(/error: '\w+'/g), ["error: 'one'", "error: 'two'"]);
  assert.match(stderr, /^ {4}the same in 2 files that include this$/m);

  const all = folder.clearc("check --all-diagnostics a.c sub/b.c");
  assert.equal(
    all.stderr,
    folder.clearc("check a.c").stderr + folder.clearc("check sub/b.c").stderr,
  );
});

Deno.test("a missing header is told once, with what rests on it and a flag that mends it", () => {
  using folder = new Folder({
    "include/zoo/api.h": "#define ZOO_API\n#define ZOO_FAST 1\n#define ZOO_BITS 64\n",
    "a.c": '#include "rare.h"\n#include <zoo/api.h>\nint ZOO_API f(void);\nint ZOO_API g(void);\n',
    "b.c": "#include <zoo/api.h>\nint a, b;\n#ifdef ZOO_FAST\nint c;\n#endif\n" +
      "#if ZOO_BITS != 64\n#error no\n#endif\n#if 0\nint d;\nint e;\n#endif\n",
  });
  const { status, stderr } = folder.clearc("check --no-discovery -I nowhere -DX a.c b.c");
  assert.equal(status, 0);
  assert.deepEqual(stderr.split("\n"), [
    "a.c:2:10: warning: cannot find the header <zoo/api.h> [missing-header]",
    "    missing from 2 files; it may explain 3 warnings and 1 skipped line",
    "    unknown macros: ZOO_API (2 uses)",
    "    errors unless it defines: ZOO_BITS (1 place)",
    "    skipped lines depend on: ZOO_FAST (1 line)",
    "    to mend: -I include would find include/zoo/api.h",
    'a.c:1:10: warning: cannot find the header "rare.h" [missing-header]',
    "    missing from 1 file",
    "    to mend: generate or install it, and name its folder with -I DIR",
    TOLD_ONCE,
    "#if skipped 3 of 16 lines (18%), which were not checked; a missing header may switch on 1 of them.",
    "",
  ]);
  assert.doesNotMatch(folder.clearc("check --no-discovery -I include a.c b.c").stderr, /ZOO|zoo/);
});

Deno.test("an unknown macro is told once, and its flag mends it", () => {
  using folder = new Folder({
    "a.c": "int API f(void);\nint g(void) NONNULL(1);\n",
    "b.c": "int h(void) NONNULL(1);\nint i(void) NONNULL(2);\n",
  });
  const { stderr } = folder.clearc("check --undeclared infer a.c b.c");
  assert.deepEqual(stderr.match(/warning: '\w+'/g), ["warning: 'NONNULL'", "warning: 'API'"]);
  assert.match(stderr, /^ {4}3 uses in 2 files$/m);
  const flags = Array.from(stderr.matchAll(/-D '?([^' ]+)/g), ([, macro]) => `-D${macro}`);
  assert.deepEqual(flags, ["-DNONNULL(...)=", "-DAPI="]);
  assert.equal(folder.clearc(["check", ...flags, "a.c", "b.c"]).stderr, "");
});

Deno.test("a header's line is skipped only if every file skips it", () => {
  using folder = new Folder({
    "h.h": "#ifdef A\nint a;\n#ifdef B\nint b;\r\nint c;\r\n#endif\n#else\nint d;\n#endif\n",
    "a.c": '#define A\n#include "h.h"\n',
    "b.c": '#include "h.h"\n#include <stdio.h>',
  });
  const { stderr } = folder.clearc("check a.c b.c");
  assert.equal(stderr, "#if skipped 2 of 13 lines (15%), which were not checked.\n");
});

Deno.test("any number of problems fits in 400 lines, and every error is shown or counted", () => {
  const source = (file: number) =>
    [
      ...times(20, (at) => `#include "absent${file}_${at}.h"`),
      ...times(20, (at) => `#warning number ${at}`),
      ...times(20, (at) => `#error number ${at}`),
    ].join("\n");
  using folder = new Folder(
    Object.fromEntries(times(30, String).map((at) => [`f${at}.c`, source(+at)])),
  );
  const { status, stdout, stderr } = folder.clearc("check -j1 .");
  assert.equal(status, 1);
  assert.equal(stdout, "Checked 30 files: 600 errors in 30 files, 1200 warnings.\n");
  assert.ok((stderr + stdout).split("\n").length <= 400);
  const count = (kind: string, rest: RegExp) =>
    headings(stderr).filter((line) => line.endsWith(`[${kind}]`)).length +
    Number(rest.exec(stderr)?.[1]);
  assert.equal(
    count("error-directive", /^(\d+) more errors are not shown; --all-diagnostics/m),
    600,
  );
  assert.equal(count("warning-directive", /^(\d+) more warnings are not shown/m), 600);
  assert.equal(count("missing-header", /^(\d+) more headers are missing/m), 600);
  assert.equal(stderr.match(/error: #error number 0 /g)?.length, 30, "each file's first error");
  assert.equal(folder.clearc("check -j3 .").stderr, stderr);
});

Deno.test("the JSON of a diagnostic keeps its fields", () => {
  using folder = new Folder({
    "a.c": '#include "no.h"\n#ifndef A\n#error\n#endif\nint API f();\n',
  });
  const [{ diagnostics }] = JSON.parse(folder.clearc("check --format json .").stdout).files;
  assert.equal(diagnostics.length, 3);
  for (const diagnostic of diagnostics) {
    assert.equal(
      Object.keys(diagnostic).sort().join(" "),
      "code column end file line message origins related severity start",
    );
  }
});

Deno.test("a macro is counted under the header that its name suggests, or else the first", () => {
  const headers = ["first.h", "netinet/ip.h", "zlib/api.h", "myconfig.h"];
  assert.equal(likeliestHeader(["ZLIB_EXPORT"], headers), "zlib/api.h");
  assert.equal(likeliestHeader(["HAVE_NETINET_IP_H"], headers), "myconfig.h");
  assert.equal(likeliestHeader(["H_OTHER"], headers), "first.h");
  assert.equal(likeliestHeader(["ANY"], []), undefined);
});

Deno.test("an overview of all configurations has their errors, and skips what none reaches", () => {
  const source = (name: string) =>
    `#include "h.h"\n#ifdef EXTRA\nint ${name} = ;\n#endif\n#if 0\nint never;\n#endif\n`;
  using folder = new Folder({ "h.h": '#include "no.h"\n', "a.c": source("a"), "b.c": source("b") });
  const { stderr } = folder.clearc("check --all-configurations a.c b.c");
  assert.equal(
    stderr.match(/^[ab]\.c:3:.* \(with -DEXTRA\) \[syntax-error\]$/gm)?.length,
    2,
    stderr,
  );
  assert.match(stderr, /^ {4}missing from 2 files$/m);
  assert.match(stderr, /^#if skipped 2 of 15 lines /m);
});

Deno.test("each file of one call keeps its own source, also when another includes it", () => {
  using folder = new Folder({ "a.c": '#include "b.c"\nint *a = &b;\n', "b.c": "int b;\n" });
  const { stdout, stderr } = folder.clearc("check --types -DX a.c - ./b.c", {
    input: "int c = d;",
  });
  assert.deepEqual(stderr.match(/^\S+ error: '\w+'/gm), ["<stdin>:1:9: error: 'd'"]);
  assert.match(stdout, /: 1 error in 1 file, no warnings/);
});
