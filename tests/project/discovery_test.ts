import assert from "node:assert/strict";
import { createProject } from "../../edit.ts";
import { createParser } from "../../mod.ts";
import { discover } from "../../src/project/discovery/discover.ts";
import { headerSearchIn } from "../../src/project/discovery/header_search.ts";
import { Folder } from "../cli/run.ts";

const parser = await createParser();

function open(files: Record<string, string>, options = {}) {
  const readFile = (path: string) => files[path];
  const shared = { readFile, ...options };
  const found = discover(parser, { paths: Object.keys(files) }, shared, readFile);
  const results = Object.fromEntries(
    found.units.map((unit) => [unit.fileName, parser.parse(files[unit.fileName], unit)]),
  );
  return { ...found, results };
}

/** The file that `main`'s one include leads to, among empty-handed `others`. */
function chosen(main: string, written: string, others: string, options = {}) {
  const files = Object.fromEntries(others.split(" ").map((path) => [path, `/* ${path} */`]));
  const result = open({ ...files, [main]: `#include ${written}\n` }, options).results[main];
  const tie = result.diagnostics.some(({ code }) => code === "ambiguous-header") ? " (tie)" : "";
  return result.includes().find(({ fileKind }) => fileKind === "main")?.file + tie;
}

Deno.test("a header is found by the end of its path, and then by nearness", () => {
  const cases = [
    ["src/a.c", "<core.h>", "src/core/core.h", "src/core/core.h"],
    ["src/a.c", '"lib/x.h"', "include/lib/x.h src/glib/x.h", "include/lib/x.h"],
    ["src/a.c", '"../gen/x.h"', "out/gen/x.h", "out/gen/x.h"],
    ["one/src/a.c", '"x.h"', "one/h/x.h two/h/x.h include/x.h", "one/h/x.h"],
    ["src/a.c", '"x.h"', "include/x.h other/x.h", "include/x.h"],
    ["src/a.c", '"x.h"', "p/x.h q/x.h", "p/x.h (tie)"],
    ["src/a.c", "<os.h>", "src/win32/os.h src/unix/os.h", "src/unix/os.h"],
    ["src/win32/b/a.c", "<os.h>", "src/win32/os.h src/unix/os.h", "src/win32/os.h"],
    ["src/a.c", '"poll_set.h"', "tests/poll_set.h", "tests/poll_set.h"],
  ];
  for (const [main, written, others, expected] of cases) {
    assert.equal(chosen(main, written, others), expected, `${written} among ${others}`);
  }
  const windows = { target: "x86_64-windows-gnu" };
  assert.equal(chosen("a.c", "<os.h>", "win32/os.h unix/os.h", windows), "win32/os.h");
});

Deno.test("a project's header does not displace the system's by accident", () => {
  const cases = [
    ["<string.h>", "include/string.h", "<clearc>/string.h"],
    ['"string.h"', "util/string.h", "<clearc>/string.h"],
    ["<unistd.h>", "win32/unistd.h", "<clearc>/unistd.h"],
    ['"glob.h"', "util/glob.h", "util/glob.h"],
    ["<glob.h>", "util/glob.h", "<clearc>/glob.h"],
    ["<sys/tree.h>", "compat/sys/tree.h", "compat/sys/tree.h"],
    ["<sys/tree.h>", "win32/sys/tree.h", "null"],
    ["<zlib.h>", "tests/stubs/zlib.h", "null"],
    ["<md5.h>", "include/crypto/md5.h", "null"],
    ["<windows.h>", "src/gui/windows.h", "null"],
    ['"config.h"', "win32/config.h", "null"],
  ];
  for (const [written, others, expected] of cases) {
    assert.equal(chosen("src/a.c", written, others), expected, `${written} among ${others}`);
  }
});

Deno.test("copies of one header are no tie", () => {
  const { results } = open({ "a.c": '#include "x.h"\n', "p/x.h": "int x;", "q/x.h": "int x;" });
  assert.deepEqual(results["a.c"].diagnostics, []);
});

Deno.test("a template is named in the warning, and wins over another part's header", () => {
  for (const template of ["config.h.in", "cmake/config.h.cmake", "config.hin"]) {
    const files = { "src/a.c": '#include "config.h"\n', [template]: "", "deps/z/config.h": "" };
    const [{ code, message }] = open(files).results["src/a.c"].diagnostics;
    assert.equal(code, "missing-header");
    assert(message.includes(`'${template}'`), message);
  }
  assert.equal(chosen("src/a.c", '"config.h"', "config.h.in build/config.h"), "build/config.h");
});

Deno.test("a shared header is reused only where the search gives the same answer", () => {
  const main = '#include "shared.h"\n';
  const files: Record<string, string> = {
    "lib/shared.h": '#include "own.h"\n',
    ...{ "one/a.c": main, "one/h/own.h": "int one;", "one/b/b.c": main },
    ...{ "two/a.c": main, "two/h/own.h": "int two;" },
  };
  const texts = Object.values(open(files).results).map(({ text }) => text.trim());
  assert.deepEqual(texts, ["int one;", "int one;", "int two;"]);
  const readFile = (path: string) => files[path];
  const alone = parser.parse('#include "lib/shared.h"\n', { readFile });
  assert.deepEqual(alone.missingHeaders, ["own.h"]);
});

Deno.test("ten times the files cost the search at most twelve times the questions about paths", () => {
  const work = (count: number) => {
    const parts = Array.from({ length: count }, (_, index) => `part${index}`);
    let asked = 0;
    const options = headerSearchIn({
      root: "/",
      paths: () => parts.map((part) => `${part}/h/own.h`),
      absolute: (path) => (asked++, `/${path}`),
    });
    for (const part of parts) {
      const { files } = parser.preprocess('#include "own.h"\n', {
        ...options,
        fileName: `${part}/a.c`,
        readFile: (path) => path.includes("/h/") ? "" : undefined,
      });
      assert.equal(files.at(-1)?.path, `${part}/h/own.h`);
    }
    return asked;
  };
  assert(work(200) <= 12 * work(20));
});

const entry = (file: string, flags: string) => ({
  directory: "/old/place/build",
  file: `/old/place/${file}`,
  command: `cc ${flags} -c /old/place/${file}`,
});

const BUILT = {
  "build/compile_commands.json": JSON.stringify([
    entry("one/a.c", "-DN=1 -I/old/place/q"),
    entry("two/a.c", "-DN=2 -I../p -std=c77"),
  ]),
  "one/a.c": '#include "x.h"\nint n = f(N, X);',
  "two/a.c": '#include "x.h"\nint n = f(N, X);',
  "two/new/b.c": '#include "x.h"\nint n = f(N, X);',
  "p/x.h": "#define X 10\nint f(int, int);",
  "q/x.h": "#define X 20\nint f(int, int);",
};

Deno.test("flags come from a database, also a moved one, or from the nearest entry", () => {
  const { results, discovery } = open(BUILT);
  const calls = Object.values(results).map(({ text }) => text.match(/\d+/g)?.join());
  assert.deepEqual(calls, ["1,20", "2,10", "2,10"]);
  assert.match(discovery.summary, /^flags from build\/compile_commands.json \(.* 1 file\)/);
  assert.match(discovery.warnings.join(), /unknown standard 'c77'/);
  assert.match(open(BUILT, { defines: { N: 7 } }).results["one/a.c"].text, /7, +10/);
});

Deno.test("compile_flags.txt serves the files under it, and a broken database is a warning", () => {
  const { results, discovery } = open({
    "compile_commands.json": "[{",
    "compile_flags.txt": "-DN=1\r\n",
    "a.c": "int n = N;",
    "sub/compile_flags.txt": "-D\nN=2\n",
    "sub/deep/b.c": "int n = N;",
  });
  assert.deepEqual(Object.values(results).map(({ text }) => text.match(/\d/)?.[0]), ["1", "2"]);
  assert.match(discovery.warnings.join(), /is not a compilation database/);
});

const PARTS = {
  "main.c": 'typedef int T;\n#include "part.c"\n#if 0\n#include "unused.c"\n#endif\n',
  "part.c": "T f(T x) { return f(x); }",
  "unused.c": "U g(U x) { return x; }",
  "lib.c": "static int h;",
  "tests/t.c": '#include "../lib.c"\n',
};

Deno.test("an included .c file is read through its includer, or else with inference", () => {
  const { results, units } = open(PARTS);
  assert.deepEqual(units.map(({ fileName, undeclared }) => [fileName, undeclared]), [
    ["main.c", undefined],
    ["unused.c", "infer"],
    ["lib.c", undefined],
    ["tests/t.c", undefined],
  ]);
  assert.deepEqual(Object.values(results).flatMap(({ diagnostics }) => diagnostics), []);
  const cycle = open({ "a.c": '#ifdef A\n#include "b.c"\n#endif', "b.c": '#include "a.c"' });
  assert.deepEqual(cycle.discovery.files, ["a.c", "b.c"]);
});

Deno.test("createProject discovers only when it is given paths, and reads each file once", () => {
  const files: Record<string, string> = { ...PARTS, "b/b.c": "#include <v.h>\nint w = V(1);" };
  files["include/v.h"] = "#define V(x) f(x)\nint f(int);";
  const asked: string[] = [];
  const readFile = (path: string) => (asked.push(path), files[path]);
  const project = createProject(parser, { paths: Object.keys(files), readFile });
  assert(project.find("f($x)").matches.some(({ file }) => file === "part.c"));
  const read = asked.filter((path) => path in files);
  assert.deepEqual(read, [...new Set(read)]);
  assert(read.includes("include/v.h"));

  asked.length = 0;
  const released = createProject(parser, { files: ["b/b.c"], headers: ["include/v.h"], readFile });
  released.find("V($x)");
  assert.equal(released.discovery, undefined);
  assert(!asked.includes("include/v.h"));
});

Deno.test("the command says what it found, and --no-discovery turns it off", () => {
  using folder = new Folder({ ...BUILT, "two/a.c": "int n = N;" });
  const { status, stderr } = folder.clearc("check -j 2 .");
  assert.equal(status, 0, stderr);
  assert.match(stderr, /^clearc: flags from build\/compile_commands.json .*under '\.'/);
  const bare = folder.clearc("check --no-discovery .");
  assert.equal(bare.status, 1);
  assert.match(bare.stderr, /cannot find the header "x.h"/);
  assert.doesNotMatch(bare.stderr, /flags from/);
  assert.match(folder.clearc("check -DN=1 one").stderr, /"x.h" is assumed to be 'p\/x.h'/);
});

Deno.test("check reads a header through an includer, unless it is named by itself", () => {
  using folder = new Folder({
    ...PARTS,
    "src/a.c": 'typedef int T;\n#include "a.h"\n',
    "include/a.h": "T a;",
    "include/lone.h": "U b;",
  });
  assert.equal(folder.clearc("check include/a.h include/lone.h").status, 0);
  assert.equal(folder.clearc("check include/a.h").status, 1);
  assert.equal(folder.clearc("check part.c").status, 0);
  assert.match(folder.clearc(["find", "f($x)", "."]).stdout, /part\.c:1:/);
});

Deno.test("named files that are sound are not checked through a file that includes them all", () => {
  using folder = new Folder({
    "a.c": "int a;",
    "b.c": "int b;",
    "host.c": 'typedef int U;\n#include "guest.c"\n',
    "guest.c": "U u;",
    "h.h": "int h;",
    "sub/s.c": "int s;",
    "part.c": "T t;",
    "all.c": 'typedef int T;\n#include "a.c"\n#include "b.c"\n#include "part.c"\nint broken = ;\n',
  });
  const sound = folder.clearc("check a.c b.c");
  assert.equal(sound.status, 0, sound.stderr);
  assert.match(sound.stdout, /^Checked 2 files: no errors/);
  const { stderr } = folder.clearc("check a.c part.c");
  assert.match(stderr, /all\.c:5:/);
  assert.doesNotMatch(stderr, /part\.c:1:/);
  for (const others of ["host.c guest.c", "h.h", "sub"]) {
    assert.equal(folder.clearc(`check a.c ${others}`).status, 0, others);
  }
});

Deno.test("an Autoconf project asks for its generated header", () => {
  const source =
    '#ifdef HAVE_CONFIG_H\n#include "config.h"\n#endif\n#if SIZE < 8\n#error\n#endif\n';
  const severities = (script: string) =>
    open({ "configure.ac": script, "lib/a.c": source }).results["lib/a.c"].diagnostics
      .map(({ severity }) => severity);
  assert.deepEqual(severities("AC_INIT\nAC_CONFIG_HEADERS([config.h])"), ["warning", "warning"]);
  assert.deepEqual(severities("AC_INIT\ndnl AC_CONFIG_HEADERS([config.h])"), ["error"]);
});

Deno.test("a project checks a header or an included file through its includer", () => {
  const files: Record<string, string> = {
    ...PARTS,
    "a.c": 'typedef int T;\n#include "a.h"\n',
    "h/a.h": "T a = missing;",
    "h/lone.h": "U b;",
  };
  const project = createProject(parser, { paths: Object.keys(files), readFile: (it) => files[it] });
  const codes = (file: string) => project.check(file).diagnostics.map(({ code }) => code);
  assert.deepEqual(["part.c", "h/a.h", "h/lone.h"].map(codes), [[], ["undeclared-name"], []]);
});

Deno.test("#include_next in a header that was searched for does not search the project again", () => {
  const { results } = open({
    "a.c": "#include <x.h>\n",
    "include/x.h": "#include_next <x.h>\n",
  });
  const [{ message }] = results["a.c"].diagnostics;
  assert.equal(message, "cannot find the header <x.h>");
});
