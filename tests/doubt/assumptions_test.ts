import assert from "node:assert/strict";
import { analyze, printType } from "../../mod.ts";
import { read } from "./read.ts";

const BY_BIG = "? | #ifdef BIG | typedef long T; | #else | typedef short T; | #endif";

Deno.test("a typedef from a doubtful group, and all that follows from it, rests on its macro", () => {
  const { program, node, tag, restsOn } = read(
    `${BY_BIG} | struct s { T x; int y; }; T get(void); typedef T U[2]; enum { N = sizeof(U), M }; | ` +
      "int sure; struct s *p; int f(void) { return get() * 2 + (sure - 1); }",
  );
  assert.deepEqual(program.assumptionsOf(program.lookup("T")?.type), [
    { kind: "macro", name: "BIG" },
    { kind: "header", name: "cfg.h" },
  ]);
  assert.equal(program.layoutOf(program.lookup("T")?.type)?.size, 2);
  const product = node("get() * 2");
  const doubtful = [
    ...["T", "get", "U", "N", "M"].map((name) => program.lookup(name)),
    ...["T", "get", "U"].map((name) => program.lookup(name)?.type),
    program.lookup("get")?.declarations[0],
    tag("s"),
    program.memberOf(tag("s"), "x")?.type,
    product,
    program.typeOf(product),
    program.convertedTypeOf(product),
  ];
  assert.deepEqual(doubtful.map(restsOn), doubtful.map(() => "BIG cfg.h"));
  const sure = [
    ...["sure", "p", "f"].flatMap((name) => [program.lookup(name), program.lookup(name)?.type]),
    program.memberOf(tag("s"), "y"),
    node("sure - 1"),
    program.typeOf(node("sure - 1")),
    undefined,
  ];
  assert.deepEqual(sure.map(restsOn), sure.map(() => ""));
});

Deno.test("nothing rests on anything when no header is missing", () => {
  const { program, restsOn } = read(BY_BIG, { files: { "cfg.h": "" } });
  assert.equal(restsOn(program.lookup("T")), "");
});

Deno.test("a layout keeps its answer, and says what may change it", () => {
  const members = "struct s { char c; int i; }";
  const cases = [
    ["#ifndef N | #define N 4 | #endif | struct s { int i; char c[N]; };", 8, "N"],
    [
      "#ifndef N | #define N 4 | #endif | struct s { int i; | #if N > 2 | char c; | #endif | };",
      8,
      "N",
    ],
    [`#ifndef LOOSE | #pragma pack(1) | #endif | ${members};`, 5, "LOOSE"],
    [
      `#ifdef A | #define P __attribute__((packed)) | #else | #define P | #endif | ${members} P;`,
      8,
      "A",
    ],
    [
      `#ifndef A | #define P __attribute__((packed)) | #else | #define P | #endif | ${members} P;`,
      5,
      "A",
    ],
    [`${members} | #ifdef A | __attribute__((packed)) | #endif | ;`, 8, "A"],
    [`#ifdef TIGHT | #pragma pack(1) | #endif | ${members};`, undefined, "TIGHT"],
    [`#ifdef TIGHT | _Pragma("pack(1)") | #endif | ${members};`, undefined, "TIGHT"],
    [`#ifdef TIGHT | # /**/ pragma /**/ pack(1) | #endif | ${members};`, undefined, "TIGHT"],
    ["struct s { char c; | #ifdef A | int i; | #endif | };", undefined, "A"],
  ] as const;
  for (const [source, size, macro] of cases) {
    const { program, tag, restsOn } = read(`? | ${source}`);
    assert.deepEqual(
      [program.layoutOf(tag("s"))?.size, restsOn(tag("s"))],
      [size, `${macro} cfg.h`],
      source,
    );
  }
});

Deno.test("a pragma that was undone, a later one and one in a comment leave a layout sure", () => {
  const members = "struct s { char c; int i; };";
  for (
    const source of [
      `#ifndef A | #pragma pack(push, 1) | #pragma pack(pop) | #endif | ${members}`,
      `${members} | #ifdef A | #pragma pack(1) | #endif`,
      `#ifdef A | /* #pragma pack(1) */ | #endif | ${members}`,
    ]
  ) {
    const { program, tag, restsOn } = read(`? | ${source}`);
    assert.deepEqual([program.layoutOf(tag("s"))?.size, restsOn(tag("s"))], [8, ""], source);
  }
});

Deno.test("a header that a macro names, and that is missing, leaves a struct's size unknown", () => {
  const { program, tag, restsOn } = read(
    '#define MORE "more.h" | struct s { char c; | #include MORE | };',
  );
  assert.deepEqual([program.layoutOf(tag("s")), restsOn(tag("s"))], [undefined, "more.h"]);
});

Deno.test("a header has the doubt of its #include, unless a sure one reads it too", () => {
  const files = { "t.h": "#ifndef T_H | #define T_H | typedef int T; | #endif" };
  const doubtful = '? | #ifndef A | #include "t.h" | #endif';
  const byMacro = '? | #ifndef H | #define H "t.h" | #endif | #include H';
  const found = [doubtful, `${doubtful} | #include "t.h"`, byMacro, doubtful].map((source) => {
    const { program, restsOn } = read(source, { files });
    return restsOn(program.lookup("T"));
  });
  assert.deepEqual(found, ["A cfg.h", "", "H cfg.h", "A cfg.h"]);
});

Deno.test("a system header's type rests on the macros that configure it", () => {
  const { program, restsOn } = read("? | #include <sys/types.h> | #include <stdint.h>", {
    target: "i686-linux-gnu",
  });
  const found = ["off_t", "size_t", "uint32_t", "pid_t"].map((name) =>
    restsOn(program.lookup(name))
  );
  assert.deepEqual(found, ["_FILE_OFFSET_BITS cfg.h", "", "", ""]);
});

Deno.test("an unknown type rests on the missing header, and a declaration on its unknown macro", () => {
  const { program, restsOn } = read("? | Widget *w; API long count;");
  assert.deepEqual(["w", "count"].map((name) => restsOn(program.lookup(name))), [
    "cfg.h",
    "API cfg.h",
  ]);
});

Deno.test("a program that passes only the released fields still gets no guessed layout", () => {
  const { ast, missingHeaders, skippedRanges, originalRange } =
    read("? | struct s { char c; | #ifdef A | int i; | #endif | } v; struct t { int i; } w;")
      .result;
  const program = analyze({ ast, missingHeaders, skippedRanges, originalRange });
  const sizes = ["v", "w"].map((name) => program.layoutOf(program.lookup(name)?.type)?.size);
  assert.deepEqual(sizes, [undefined, 4]);
});

Deno.test("a marked type is the same type", () => {
  const { program, node } = read(
    "? | #ifndef A | const int v[2] = { 1 }; | #endif | int n = sizeof v;",
  );
  assert.equal(printType(program.typeOf(node("v"))), "const int[2]");
  assert.equal(program.typeOf(node("v")), program.typeOf(node("v")));
  assert.throws(() => program.assumptionsOf("v" as never), TypeError);
});

Deno.test("a result lists its includes and its conditional groups", () => {
  const { result } = read(
    '#include /* c */ "a.h" | #define B <b.h> | #include B | #include "a.h" | #ifdef X | #elif 1 | #endif',
    { files: { "a.h": "#pragma once" } },
  );
  assert.deepEqual(
    result.includes().map((
      { location, name, angled, file },
    ) => [location.line, name, angled, file]),
    [[1, "a.h", false, "a.h"], [3, "b.h", true, null], [4, "a.h", false, "a.h"]],
  );
  assert.deepEqual(
    result.conditionalGroups().map((it) => [it.location.line, it.taken, it.doubtfulMacros]),
    [[5, false, ["X"]], [6, true, ["X"]]],
  );
});
