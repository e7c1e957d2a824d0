import assert from "node:assert/strict";
import fc from "fast-check";
import {
  analyze,
  type AnalyzeOptions,
  type Entity,
  type Node,
  type ParseResult,
  printType,
  type Program,
  type Type,
  walk,
} from "../../mod.ts";
import { parser } from "./analyzed.ts";

/** Pieces of programs, right and wrong, that all speak of the same few names. */
const AT_FILE_SCOPE = [
  "extern int a[];",
  "int a[10];",
  "static int x;",
  "const int x = 3;",
  "_Thread_local int x;",
  "double k(void);",
  "static int k(void) { return 0; }",
  "struct s;",
  "struct s { int one; };",
  "Unknown x;",
  "int broken = ;",
  "struct s { int one; } k = ;",
  "union u { int *p; long *q; };",
  "struct { int one; } v;",
  "enum e;",
  "int take(union u);",
];
const IN_BODY = [
  "extern int a[];",
  "extern int a[10];",
  "extern int a[5];",
  "sizeof a;",
  "a[0];",
  "k();",
  "extern double k(void);",
  "int k();",
  "void k(int) __attribute__((noreturn));",
  "extern int k;",
  "extern int x;",
  'extern int x __asm__("y");',
  'extern int x __asm__("z");',
  "int x(void);",
  "extern int x __attribute__((aligned(64)));",
  "__alignof__(x);",
  "extern _Thread_local int x;",
  "extern int x = 1;",
  "x + 1;",
  "int x;",
  "int __own(void);",
  "__own();",
  "struct s *p;",
  "union s *q;",
  "struct s { char two; };",
  "sizeof(struct s);",
  "v.onr;",
  "out: goto out;",
  "__builtin_va_list list;",
  "take((int *)0);",
  "typedef __typeof__(v) Own;",
  "typedef union u Clear __attribute__((transparent_union));",
  "enum e : char;",
  "sizeof(enum e);",
];
const statements = fc.array(fc.constantFrom(...IN_BODY), { minLength: 1, maxLength: 3 });
const item = fc.oneof(
  { weight: 2, arbitrary: fc.constantFrom(...AT_FILE_SCOPE) },
  {
    weight: 3,
    arbitrary: fc.tuple(fc.constantFrom("void", "void", "struct s *s"), statements)
      .map(([parameters, body]) => `void @(${parameters}) { ${body.join(" ")} }`),
  },
);
const sources = fc.tuple(fc.boolean(), fc.array(item, { minLength: 3, maxLength: 7 })).map((
  [lacksHeader, items],
) =>
  [
    lacksHeader ? '#include "absent.h"' : "",
    ...items.map((text, at) => text.replace("@", `f${at}`)),
  ].join("\n")
);

/** Each question gives plain data, and reads no more than one field that may check bodies. */
function questionsAbout(result: ParseResult): [string, (program: Program) => unknown][] {
  const questions: ReturnType<typeof questionsAbout> = [];
  const shown = (program: Program, type: Type | undefined) => [
    printType(type),
    program.layoutOf(type),
    program.memberOf(type, "two")?.name,
    type?.kind === "pointer" && program.layoutOf(type.pointee),
  ];
  const starts = (nodes: readonly Node[] | undefined) => nodes?.map(({ start }) => start);
  const askOfEntity = (what: string, find: (program: Program) => Entity | undefined) =>
    questions.push(
      [what, (program) => {
        const { kind, linkage, storage, value, type, scope, definition } = find(program) ?? {};
        return [
          kind,
          linkage,
          storage,
          value,
          shown(program, type),
          scope?.start,
          definition?.start,
        ];
      }],
      [`${what}.asmLabel`, (program) => find(program)?.asmLabel],
      [`${what}.declarations`, (program) => starts(find(program)?.declarations)],
      [`${what}.references`, (program) => starts(find(program)?.references)],
      [`${what} attributes`, (program) => program.attributesOf(find(program))],
    );
  walk(result.ast, {
    enter(node) {
      const at = `${node.type} at ${node.start}`;
      questions.push([at, (program) => [
        shown(program, program.typeOf(node)),
        printType(program.convertedTypeOf(node)),
        program.evaluate(node),
        program.declarationOf(node)?.start,
      ]]);
      if (/^(Identifier|Name)/.test(node.type)) {
        askOfEntity(`entity of ${at}`, (program) => program.entityOf(node));
      }
      if (node.type !== "FunctionDefinition") return;
      for (const offset of [node.start, node.end - 1, Infinity]) {
        for (
          const [name, space] of [["a"], ["k"], ["x"], ["s", "tag"], ["out", "label"]] as const
        ) {
          askOfEntity(
            `lookup ${name} at ${offset}`,
            (program) => program.lookup(name, offset, space),
          );
        }
      }
    },
  });
  questions.push(
    ["diagnostics", (program) => program.diagnostics],
    [
      "entities",
      (program) => program.entities.map(({ name, kind, type }) => [name, kind, printType(type)]),
    ],
  );
  return questions;
}

/** Most shuffles soon check every body, so a second run keeps the questions that do so for last. */
function assertOrderless(source: string, seed: number, options: AnalyzeOptions = {}) {
  const result = parser.parse(source), questions = questionsAbout(result);
  const whole = analyze(result, options);
  assert.ok(whole.entities);
  const expected = new Map(questions.map(([what, ask]) => [what, ask(whole)]));
  assert.deepEqual(analyze(result, options).diagnostics, whole.diagnostics);
  const shuffles = fc.sample(fc.shuffledSubarray(questions, { minLength: questions.length }), {
    seed,
    numRuns: 2,
  });
  const isEager = ([what]: [string, unknown]) =>
    Number(/\.|attributes|^diagnostics|^entities/.test(what));
  shuffles[1].sort((a, b) => isEager(a) - isEager(b));
  for (const shuffled of shuffles) {
    const program = analyze(result, options);
    for (const [what, ask] of shuffled) {
      assert.deepEqual([what, ask(program)], [what, expected.get(what)]);
    }
  }
  for (const [what, ask] of shuffles[1].slice(0, 20)) {
    assert.deepEqual([what, ask(analyze(result, options))], [what, expected.get(what)]);
  }
}

Deno.test("the order of questions changes no answer", () => {
  fc.assert(fc.property(sources, fc.nat(), (source, seed) => assertOrderless(source, seed)), {
    seed: 1,
    numRuns: 120,
    endOnFailure: true,
  });
});

Deno.test("each way in which bodies meet gives the same answers in any order", () => {
  const meetings = [
    "struct { int one; } v; void f(void) { typedef __typeof__(v) Own; }",
    "enum e *p; void f(void) { enum e : char; } int g(void) { return sizeof(enum e); }",
    "union u { int *p; }; int take(union u); void g(void) { take((int *)0); }\n" +
    "void f(void) { typedef union u Clear __attribute__((transparent_union)); }",
    "void f(void) { extern int a[]; } void g(void) { extern int a[10]; }",
    'int x; void f(void) { extern int x __asm__("y"); }',
    "int x; void f(void) { extern int x __attribute__((aligned(64))); } int g(void) { return __alignof__(x); }",
    "void f(void) { int __own(void); } void g(void) { __own(); }",
    "void f(struct s *p) { struct s { char two; }; out:; }",
    '#include "absent.h"\nvoid f(void) { struct s *p; } void g(void) { union s *q; }',
  ];
  for (const source of meetings) for (let seed = 0; seed < 8; seed++) assertOrderless(source, seed);
  const typos =
    "struct { int one; } v; void f(void) { v.onr; } void g(void) { v.onr; } void h(void) { v.onr; }";
  for (let seed = 0; seed < 8; seed++) assertOrderless(typos, seed, { limits: { diagnostics: 1 } });
});

Deno.test("a call clashes with a later body's declaration, whichever is asked about first", () => {
  const source = "int h(void) { return k(); }\nint i(void) { extern double k(void); return k(); }";
  for (const offset of [undefined, source.indexOf("k()"), source.lastIndexOf("k()")]) {
    const program = analyze(parser.parse(source));
    if (offset) program.lookup("k", offset);
    assert.deepEqual(program.diagnostics.map(({ code, start }) => [code, start]), [[
      "conflicting-types",
      source.indexOf("k(void)"),
    ]]);
  }
});

Deno.test("a question about one body leaves the others unread", () => {
  const source = "int x; void f(void) { x; } int g(void) { extern int x; return x + k(); }";
  const result = parser.parse(source), [, f] = result.ast.items;
  assert.ok(f.type === "FunctionDefinition");
  const program = analyze(result);
  Object.defineProperty(f.body, "items", { get: () => assert.fail("the body of f was read") });
  assert.equal(printType(program.lookup("x", source.length - 2)?.type), "int");
  assert.throws(() => program.diagnostics, /the body of f was read/);
});
