// After any changes an index equals a fresh one, and says what `analyze` says of whole trees.

import assert from "node:assert/strict";
import fc from "fast-check";
import { entitiesOfWholeTrees, open, placesOf } from "./projects.ts";

const HEADERS = ["a.h", "b.h", "inc/a.h", "inc/c.h"], MAINS = ["x.c", "y.c", "z.c"];
const OPTIONS = { includePaths: ["inc"] };

/** Lines that share few names, so that what one means depends on which others came before. */
const LINES = [
  "struct s;",
  "struct s { int m; struct t *next; };",
  "struct s { struct u *next; int m; };",
  "struct t { int m; };",
  "struct u { char pad; int m; };",
  "typedef struct s T;",
  "typedef struct { union { int m; }; struct t *next; } T;",
  "extern struct s *p;",
  "extern struct t *p;",
  "extern T *q;",
  "int n;",
  "static int n = 1;",
  "enum { n };",
  "int f(void);",
  "static int f(void) { return 1; }",
  "static inline int g(void) { return p->m + n + f(); }",
  "static inline int h(struct s *v) { return v->next->m; }",
  "static int k(void) { int n = q->m; again: if (n) goto again; return n + g(); }",
  "void w(void) { extern int n; struct s { int m; } v = { .m = n }; T * p; }",
  "struct s o = { { .m = 1 } };",
  "struct s { struct t in; };",
  "struct s { struct u in; };",
  "#define GET(x) ((x)->m)",
  "#define GET(x) (x)",
  "int get(void) { return !GET(p); }",
  "#define WIDE",
  "#ifdef WIDE\nlong n2;\n#else\nlong n2;\n#endif",
  'enum e {\n#include "list.def"\n};',
  "/* a comment */",
  `_Static_assert(1, "${"long enough to end a section ".repeat(40)}");`,
];
const NAMES = "s t u T m next in p q n n2 f g h k v w o e one again get".split(" ");

const include = fc.constantFrom("a.h", "b.h", "c.h").map((name) => `#include "${name}"`);
const line = fc.constantFrom(...LINES);
const textOf = (includes: number) =>
  fc.array(fc.oneof({ arbitrary: line, weight: 5 }, { arbitrary: include, weight: includes }), {
    minLength: 1,
    maxLength: 7,
  }).map((lines) => `${lines.join("\n")}\n`);
const header = textOf(1).map((text) => `#pragma once\n${text}`), main = textOf(4);

const change = fc.oneof(
  fc.tuple(fc.constantFrom(...HEADERS), fc.option(header, { nil: undefined, freq: 3 })),
  fc.tuple(fc.constantFrom(...MAINS.slice(1)), fc.option(main, { nil: undefined, freq: 4 })),
  fc.tuple(fc.constant("list.def"), fc.constantFrom("one,", "n, one")),
);

Deno.test("an updated index equals a fresh one, and agrees with whole trees", () => {
  const start = fc.record({
    "a.h": header,
    "b.h": header,
    "inc/c.h": header,
    "x.c": main,
    "y.c": main,
  });
  let shared = 0;
  fc.assert(
    fc.property(
      start,
      fc.array(fc.tuple(change, fc.nat(3)), { maxLength: 4 }),
      (files, changes) => {
        const { project, index, texts, write } = open({ ...files, "list.def": "one" }, OPTIONS);
        index.build();
        for (const [[path, text], slice] of changes) {
          const wasThere = texts.has(path);
          write(path, text);
          if (path.endsWith(".c") && text === undefined) project.removeFile(path);
          else if (path.endsWith(".c") && !wasThere) project.addFile(path);
          index.build(slice);
        }
        const fresh = open(Object.fromEntries(texts), OPTIONS).index;
        const whole = entitiesOfWholeTrees(MAINS.filter((path) => texts.has(path)), {
          ...OPTIONS,
          readFile: (path) => texts.get(path),
        });
        for (const name of NAMES) {
          const entities = index.entitiesNamed(name);
          assert.deepEqual(entities, fresh.entitiesNamed(name), name);
          assert.deepEqual([name, placesOf(entities)], [name, whole(name)]);
          shared += entities.filter(({ declarations: [first], references }) =>
            references.some(({ file }) =>
              file !== first?.file
            )
          ).length;
        }
        assert.deepEqual(index.incompleteFiles(), fresh.incompleteFiles());
      },
    ),
    { seed: 19, numRuns: 60 },
  );
  assert(shared > 60, `only ${shared} entities were used outside their files`);
});
