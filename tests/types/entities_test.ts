import assert from "node:assert/strict";
import { analyzed } from "./analyzed.ts";

/** For each `x` in the source, the index of the first `x` that denotes the same entity. */
function groupsOf(source: string) {
  const { program, all } = analyzed(source);
  // The last body is asked about first, which must not change the answers.
  const entities = all("x").toReversed().map((node) => program.entityOf(node)).toReversed();
  for (const entity of new Set(entities)) {
    assert.deepEqual(
      [...entity!.declarations, ...entity!.references].sort((a, b) => a.start - b.start),
      all("x").filter((_, index) => entities[index] === entity),
    );
  }
  return entities.map((entity) => entities.indexOf(entity)).join(" ");
}

const CASES = {
  "int x; void f(int x) { x; { extern int x; x; } }": "0 1 1 0 0",
  "void f(void) { extern int x; } void g(void) { extern int x; x; } int x;": "0 0 0 0",
  "static int x; void f(void) { static int x; x; } int *p = &x;": "0 1 1 0",
  "void f(void) { x(); } int x() { return x(); }": "0 0 0",
  "int f(x) char x; { return x; }": "0 0 0",
  "typedef int x; typedef int x; x a; void f(void) { enum { x }; x; }": "0 0 0 3 3",
  "struct x { struct x *x; } x; void f(void) { x: x.x->x; goto x; }": "0 0 2 3 4 3 2 2 4",
  "struct x; void f(void) { struct x *a; struct x; struct x *b; }": "0 0 2 2",
  "struct a { int x; }; struct b { union { int x; }; } v = { .x = 1 }; int n = __builtin_offsetof(struct a, x);":
    "0 1 1 0",
  "struct a { int x; }; struct b { struct a in[2]; } v = { .in[0].x = 1, { .x = 2 } }, w = { { { .x = 3 } } };":
    "0 0 0 0",
  'void f(void) { x: { __label__ x; x: &&x; } asm goto("" :::: x); }': "0 1 1 1 0",
  "void x(int *); void f(void) { int a __attribute__((cleanup(x))); }": "0 0",
  "struct s { int x; char a[] __attribute__((counted_by(x))); };": "0 0",
};

Deno.test("every name leads to its entity", () => {
  for (const [source, groups] of Object.entries(CASES)) {
    assert.equal(groupsOf(source), groups, source);
  }
});

Deno.test("an entity has its kind, linkage, storage, scope and definition", () => {
  const { program } = analyzed(
    `static int hidden; extern int shared; int shared = 1; _Thread_local int own;
    struct tag { union { int member; }; }; enum { ONE }; typedef int Type; void declared(int unused);
    void f(int parameter) { label: for (static int kept;;) { extern int hidden; } }`,
  );
  assert.deepEqual(
    program.entities.map((each) =>
      [
        each.name,
        each.kind,
        each.linkage,
        each.storage,
        each.scope.type,
        each.declarations.indexOf(each.definition!),
      ].join(" ")
    ),
    [
      "hidden object internal static TranslationUnit 0",
      "shared object external static TranslationUnit 1",
      "own object external thread TranslationUnit 0",
      "tag tag none  TranslationUnit 0",
      "member member none  StructOrUnionSpecifier 0",
      "ONE enumerator none  TranslationUnit 0",
      "Type typedef none  TranslationUnit 0",
      "declared function external  TranslationUnit -1",
      "unused object none automatic FunctionDeclarator 0",
      "f function external  TranslationUnit 0",
      "parameter object none automatic FunctionDefinition 0",
      "label label none  FunctionDefinition 0",
      "kept object none static ForStatement 0",
    ],
  );
  const tag = program.lookup("tag", Infinity, "tag")!,
    member = program.memberOf(tag.type, "member")!;
  assert.equal(member.scope, program.declarationOf(tag.definition!));
  assert.equal(program.declarationOf(member.definition!)?.type, "MemberDeclaration");
});

Deno.test("lookup tells what a name would denote at a place", () => {
  const { program, last, all } = analyzed(
    "int a = 1; int x; void f(int p) { 2; int x; 3; { 4; x: ; } } int b = 5;",
  );
  const found = (at: string, space?: "label") =>
    all("x").indexOf(program.lookup("x", last(at).start, space)?.declarations[0]!);
  assert.deepEqual(["1", "2", "3", "4", "5"].map((at) => found(at)), [-1, 0, 1, 1, 0]);
  assert.deepEqual(["2", "5"].map((at) => found(at, "label")), [2, -1]);
  assert.deepEqual(["2", "5"].map((at) => program.lookup("p", last(at).start)?.name), [
    "p",
    undefined,
  ]);
});
