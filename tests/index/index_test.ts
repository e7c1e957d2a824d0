import assert from "node:assert/strict";
import { createProject } from "clearc/edit";
import { ProjectFiles } from "../../src/project/files.ts";
import { readUnit } from "../../src/project/index/read_unit.ts";
import { ReadingStore } from "../../src/project/index/store.ts";
import { briefly, open, parser } from "./projects.ts";

const FILES = {
  "list.h": "struct list { int size; };\nint count(struct list *);\n" +
    "static inline int size_of(struct list *l) { return l->size; }\n",
  "a.c":
    '#include "list.h"\nstatic int own;\nint count(struct list *l) { return size_of(l) + own; }\n',
  "b.c":
    '#include "list.h"\nstatic int own;\nint b(struct list *l) { return count(l) + l->size + size_of(l); }\n',
  "c.c": "struct list { int size; };\nint count();\nint c(void) { return count(0); }\n",
};

Deno.test("an entity is one across files by its linkage, or by a declaration that they share", () => {
  const { index } = open(FILES);
  const named = (name: string) => index.entitiesNamed(name).map(briefly);
  assert.deepEqual(named("count"), ["function: a.c:3|c.c:2 list.h:2|b.c:3 c.c:3"]);
  assert.deepEqual(named("own"), ["object: a.c:2||a.c:3", "object: b.c:2||"]);
  assert.deepEqual(named("size_of"), ["function: list.h:3||a.c:3 b.c:3"]);
  assert.deepEqual(named("size"), ["member: c.c:1||", "member: list.h:1||b.c:3 list.h:3"]);
  assert.deepEqual(named("list"), ["tag: c.c:1||", "tag: list.h:1||a.c:3 b.c:3 list.h:2 list.h:3"]);
  assert.deepEqual(
    ["count", "size_of", "size"].map((name) => index.entitiesNamed(name)[0].linkage),
    ["external", "internal", "none"],
  );
  assert.deepEqual(index.incompleteFiles(), []);
});

Deno.test("a place gives what its name denotes, in each includer", () => {
  const { index } = open({
    "get.h": "static int get(struct s *p) { return p->x; }\n",
    "a.c": 'struct s { int x; };\n#include "get.h"\n',
    "b.c": '\nstruct s { int y, x; };\n#include "get.h"\n',
  });
  const at = (column: number) =>
    index.entitiesAt({ file: "./get.h", line: 1, column }).map(briefly);
  assert.deepEqual(at(41), ["member: a.c:1||get.h:1", "member: b.c:2||get.h:1"]);
  assert.deepEqual(at(38), ["object: get.h:1||get.h:1"]);
  assert.deepEqual(at(33), []);
});

Deno.test("a name that a macro makes is at its call, and an argument where it is typed", () => {
  const { index } = open({
    "a.c": "int n, m;\n#define ADD(x) (x + x + m)\nint f(void) { return ADD(n); }",
  });
  const uses = (name: string) =>
    index.entitiesNamed(name)[0].references.map(({ column, inMacro }) => [column, inMacro]);
  assert.deepEqual([uses("n"), uses("m")], [[[26, false]], [[22, true]]]);
});

Deno.test("a change puts out of date only the files that looked for that path", () => {
  const { index, write, asked } = open({ ...FILES, "d.c": '#include "new.h"\nint d = LATE;' });
  assert.deepEqual([index.build(0), index.build(3), index.build()], [4, 1, 0]);
  assert.deepEqual(index.incompleteFiles(), ["d.c"]);
  write("unrelated.h", "");
  assert.equal(index.build(0), 0);
  write("./list.h", "");
  assert.equal(index.build(0), 2);
  assert.deepEqual(index.entitiesNamed("count", { partial: true }).map(briefly), [
    "function: |c.c:2|c.c:3",
  ]);
  index.build();
  asked.length = 0;
  write("new.h", "enum { LATE };");
  assert.equal(index.build(0), 1);
  assert.deepEqual(index.entitiesNamed("LATE").map(briefly), ["enumerator: new.h:1||d.c:2"]);
  assert.deepEqual(asked, ["new.h"]);
  write("c.c", undefined);
  assert.deepEqual(index.incompleteFiles(), ["c.c"]);
});

Deno.test("check, find and rename see a change, an added file and a removed one", () => {
  const { project, texts, write } = open({
    "a.h": "int n;",
    "a.c": '#include "a.h"\nint *p = &n;',
  });
  const state = () => ({
    errors: project.check("a.c").diagnostics.length,
    found: project.find("&$x").matches.map(({ file }) => file),
    renamed: project.rename({ file: "a.h", line: 1, column: 5 }, "k").changes.map(({ text }) =>
      text
    ),
  });
  assert.deepEqual(state().found, ["a.c"]);
  write("a.h", "int m, n;");
  texts.set("b.c", '#include "a.h"\nint *q = &m;');
  project.addFile("b.c");
  assert.deepEqual(state().found, ["a.c", "b.c"]);
  assert.deepEqual(state().renamed.sort(), ['#include "a.h"\nint *q = &k;', "int k, n;"]);
  project.removeFile("a.c");
  write("a.h", "int m;");
  assert.deepEqual([state().errors, state().found], [1, ["b.c"]]);
});

Deno.test("a change reaches a file under each of its names", () => {
  const texts = new Map([["a.c", '#include "link/x.h"\nint *p = &n;']]);
  const real = (path: string) => path.replace("link/", "real/");
  const { index, fileChanged } = createProject(parser, {
    files: ["a.c"],
    readFile: (path) => texts.get(real(path)),
    realPath: (path) => texts.has(real(path)) ? real(path) : undefined,
  });
  for (
    const [text, lines] of [[undefined, []], ["int n;", [1]], ["\nint n;", [2]], [
      undefined,
      [],
    ]] as const
  ) {
    if (text === undefined) texts.delete("real/x.h");
    else texts.set("real/x.h", text);
    fileChanged("real/x.h");
    assert.deepEqual(index.entitiesNamed("n").map(({ definitions }) => definitions[0].line), lines);
  }
});

Deno.test("a header's records are kept once, and go with their last holder", () => {
  const store = new ReadingStore(), texts = new Map(Object.entries(FILES));
  const [a, b] = ["a.c", "b.c"].map((fileName) => {
    const unit = { fileName, readFile: (path: string) => texts.get(path) };
    const { readings } = readUnit(parser, texts.get(fileName)!, unit, store, (path) => path);
    return { given: readings, held: readings.map((reading) => store.hold(reading)) };
  });
  assert.equal(b.given[0], a.held[0], "the header was read again");
  a.held.forEach((reading) => store.release(reading));
  assert.equal(store.byFile.get("list.h").length, 1);
  b.held.forEach((reading) => store.release(reading));
  assert.deepEqual([store.byFile.get("list.h"), store.byName.get("count")], [[], []]);
});

Deno.test("borrowed contents are dropped when many follow, and kept ones never", () => {
  const asked: string[] = [], large = " ".repeat(1 << 20);
  const files = new ProjectFiles({ readFile: (path) => (asked.push(path), large) });
  files.keep("kept");
  files.borrow("borrowed");
  for (let count = 0; count < 40; count++) files.borrow(`${count}`);
  asked.length = 0;
  for (const path of ["kept", "borrowed", "39"]) files.borrow(path);
  assert.deepEqual(asked, ["borrowed"]);
});

Deno.test("a wrapped parser gives the same answers, and a wrong call a TypeError", () => {
  const { index, texts } = open(FILES);
  const wrapped = createProject({ ...parser, parse: (...call) => parser.parse(...call) }, {
    files: ["a.c", "b.c", "c.c"],
    readFile: (path) => texts.get(path),
  });
  assert.deepEqual(wrapped.index.entitiesNamed("size"), index.entitiesNamed("size"));
  assert.throws(() => index.build(NaN), TypeError);
  assert.throws(() => index.entitiesAt({ file: "a.c" } as never), TypeError);
  assert.throws(() => index.entitiesNamed("n", { partly: true } as never), TypeError);
});
