import assert from "node:assert/strict";
import { Folder, headings } from "../cli/run.ts";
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
