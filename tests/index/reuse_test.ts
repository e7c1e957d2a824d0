// When the records of a header serve another includer, and when they must not.

import assert from "node:assert/strict";
import { readUnit } from "../../src/project/index/read_unit.ts";
import { ReadingStore } from "../../src/project/index/store.ts";
import { briefly, open, parser } from "./projects.ts";

Deno.test("a __COUNTER__ in a header costs only the section that has it", () => {
  const long = `_Static_assert(1, "${"-".repeat(1024)}");\n`;
  const header = `int a;\n${long}int b = __COUNTER__;\n${long}int c;\n`;
  const store = new ReadingStore(), unit = { fileName: "a.c", readFile: () => header };
  const [first, second] = [0, 10].map((uses) => {
    const source = `int own = 0${" + __COUNTER__".repeat(uses)};\n#include "a.h"\n`;
    return readUnit(parser, source, unit, store, (path) => path).readings.slice(1)
      .map((reading) => store.hold(reading));
  });
  assert.deepEqual(second.map((reading, at) => reading === first[at]), [true, false, true]);
});

const STRUCTS = "extern struct x { int m; } x;\nextern struct y { int m; } y;\n";
/** An expression, what makes it a `struct x`, and what makes it a `struct y`. */
const CHOICES = [
  ["_Generic(p, const int *: x, default: y)", "const int *p;", "int *p;"],
  ["_Generic(&p, int (*)[1]: x, default: y)", "int p[1];", "int p[2];"],
  ["_Generic(p, int (*)(int): x, default: y)", "int p(int);", "int p(long);"],
  ["__builtin_choose_expr(N, x, y)", "enum { N = 1 };", "enum { N = 0 };"],
  [
    "__builtin_choose_expr(sizeof(struct s) == 1, x, y)",
    "struct s { char c; };",
    "struct s { long c; };",
  ],
];

for (const [choice, forX, forY] of CHOICES) {
  Deno.test(`the member of ${choice} is chosen in each includer`, () => {
    const { index } = open({
      "s.h": STRUCTS,
      "get.h": `static int get(void) { return ${choice}.m; }\n`,
      "x.h": `${forX}\n`,
      "y.h": `${forY}\n`,
      "a.c": '#include "s.h"\n#include "x.h"\n#include "get.h"\n',
      // With `y.h` known, nothing but a need that fails makes `c.c` read `get.h` again.
      "b.c": '#include "s.h"\n#include "y.h"\n',
      "c.c": '#include "s.h"\n#include "y.h"\n#include "get.h"\n',
    });
    assert.deepEqual(index.entitiesNamed("m").map(briefly), [
      "member: s.h:1||get.h:1",
      "member: s.h:2||get.h:1",
    ]);
  });
}
