import assert from "node:assert/strict";
import { Folder, headings, testWith } from "../cli/run.ts";
import { DENO_RUN, pathOf } from "./repository.ts";

const example = (name: string, ...words: string[]) => [
  ...DENO_RUN,
  pathOf(`examples/${name}.ts`),
  ...words,
];

Deno.test("the linter reports each rule at its place, and nothing in a header", () => {
  using folder = new Folder({
    "a.h": "static int helper(void) { int idle; return 0; }\ntypedef int T;\n",
    "a.c": `#include "a.h"
int count;
int f(int count, int y) {
  T * unused;
  if (y = count) return 1;
  for (int y = 0; y < 2; y++) {}
  if (y);
  return 0;
}
`,
  });
  const { status, stdout } = folder.run(example("lint", "a.c"));
  assert.deepEqual(headings(stdout), [
    "a.c:3:11: warning: 'count' hides an outer declaration [shadow]",
    "a.c:2:5: note: the outer one is here",
    "a.c:4:7: warning: 'unused' is never used [unused-local]",
    "a.c:5:7: warning: this assigns; did you mean '=='? [assignment-as-condition]",
    "a.c:6:12: warning: 'y' hides an outer declaration [shadow]",
    "a.c:3:22: note: the outer one is here",
    "a.c:7:9: warning: this ';' is the whole body of the 'if' [empty-body]",
  ]);
  assert.equal(status, 1);
});

Deno.test("the linter's typed rules follow members and typedefs, and pass what is right", () => {
  using folder = new Folder({
    "a.c": `#include <string.h>
typedef unsigned char byte;
struct box { char *p, a[8], **list; };
int f(struct box *b, int i, size_t n, byte small) {
  memset(b->p, 0, sizeof(b->p));
  memset(b->a, 0, sizeof(b->a));
  memcpy(b->list, &b->p, sizeof(b->p));
  small = 256;
  small = -1;
  return i < n || 0 < n || small < n;
}
`,
  });
  assert.deepEqual(headings(folder.run(example("lint", "a.c")).stdout), [
    "a.c:5:19: warning: this is the size of 'char *', not of what it points to [sizeof-pointer]",
    "a.c:8:11: warning: 256 does not fit in 'byte' [overflow]",
    "a.c:10:10: warning: this 'int' is compared as 'size_t' [sign-compare]",
  ]);
});

Deno.test("the linter passes code that only looks wrong", () => {
  using folder = new Folder({
    "a.c": `#include <stdio.h>
int count;
void prototype(int count);
int old(a) int a; { return 0; }
int f(int T, int y) {
  extern int count;
  int spare __attribute__((unused)), z = 1;
  T * z;
  while ((y = getchar())) {}
  for (int i = 0; i < count; i++) {}
  for (int i = 0; i < count; i++) {}
  return y;
}
`,
  });
  assert.deepEqual(folder.run(example("lint", "a.c")), { status: 0, stdout: "", stderr: "" });
});

const HEADER = `#include <stdint.h>
/** How many sides. */
#define SIDES (1 << 2)
#define CORNERS (SIDES * 2)
#define MODE 0644
#define NAME "shapes"
#define ALL_BITS (-1u)
#define API extern
enum turn { LEFT = -1, /** Straight on. */ AHEAD, RIGHT = SIDES, BACK };
typedef struct box box;
/** A box. */
struct box { uint8_t tag; int32_t sides[2]; double weight; };
struct __attribute__((packed)) wire { char a; int b; };
typedef int visit(box *);
/** Width times height. */
API unsigned long area(box b);
visit count;
int *(*pick(enum turn, int rows[3]))(void);
int (*hook)(void);
int log_all(const char *, ...);
`;

async function generate(folder: Folder) {
  const { status, stdout, stderr } = folder.run(example("bindings", "shapes.h"));
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  const module = await import(`data:application/typescript,${encodeURIComponent(stdout)}`);
  return { stdout, ...module };
}

Deno.test("the binding generator writes constants, types, functions and their comments", async () => {
  using folder = new Folder({ "shapes.h": HEADER });
  const { stdout, constants, types, symbols } = await generate(folder);
  const turns = { LEFT: -1, AHEAD: 0, RIGHT: 4, BACK: 5 };
  assert.deepEqual(constants, { ...turns, SIDES: 4, CORNERS: 8, MODE: 420, NAME: "shapes" });
  const box = { struct: ["u8", { struct: ["i32", "i32"] }, "f64"] };
  const visit = { parameters: ["pointer"], result: "i32" };
  assert.deepEqual(types, { "enum turn": "i32", box, "struct box": box, visit });
  assert.deepEqual(symbols, {
    area: { parameters: [box], result: "u64" },
    count: visit,
    pick: { parameters: ["i32", "pointer"], result: "pointer" },
  });
  assert.deepEqual(
    [...stdout.matchAll(/\/\*\* (.*) \*\/\s+"(.*?)"/g)].map((each) => each.slice(1)),
    [
      ["Straight on.", "AHEAD"],
      ["How many sides.", "SIDES"],
      ["A box.", "struct box"],
      ["Width times height.", "area"],
    ],
  );
  assert.deepEqual(stdout.match(/(?<=Left out: ).*/g), [
    "ALL_BITS (not a simple constant)",
    "API (not a simple constant)",
    "struct wire (packed or aligned)",
    "log_all (variadic)",
  ]);
});

testWith("gcc", "the generated bindings call a real library", () => {
  using folder = new Folder({
    "shapes.h": HEADER,
    "shapes.c": `#include "shapes.h"
      unsigned long area(box b) { return b.sides[0] * b.sides[1] * b.weight; }`,
    "call.js": `import { symbols } from "./shapes.ts";
      const box = new DataView(new ArrayBuffer(24));
      box.setInt32(4, 3, true);
      box.setInt32(8, 7, true);
      box.setFloat64(16, 2, true);
      console.log(String(Deno.dlopen("./shapes.so", { area: symbols.area }).symbols.area(box)));`,
  });
  folder.write("shapes.ts", folder.run(example("bindings", "shapes.h")).stdout);
  assert.equal(folder.run(["gcc", "-shared", "-fPIC", "-o", "shapes.so", "shapes.c"]).status, 0);
  assert.deepEqual(folder.run([...DENO_RUN, "call.js"]), { status: 0, stdout: "42\n", stderr: "" });
});
