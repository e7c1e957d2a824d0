import assert from "node:assert/strict";
import { inspect } from "node:util";
import { printType, unparenthesized, unqualified } from "../../mod.ts";
import { analyzed } from "./analyzed.ts";

Deno.test("attributesOf gives those of the last x, under GNU's names", () => {
  const cases = {
    "__attribute__((__cold__)) void x(void); void x(void) __attribute__((unused)); _Noreturn void x(void) { for (;;); }":
      "cold unused noreturn",
    "[[nodiscard, maybe_unused, __gnu__::__pure__, acme::fast]] int x(void);":
      "warn_unused_result unused pure acme::fast",
    "[[_Noreturn]] void x(void);": "noreturn",
    "char *__attribute__((malloc)) x(void);": "malloc",
    "void f(void) { void x(void) __attribute__((noreturn)); } void x(void);": "noreturn",
    "int a __attribute__((unused)), x;": "",
    "__attribute__((unused)) int a, x [[deprecated]];": "unused deprecated",
    "void x(int a __attribute__((unused)));": "",
    "__attribute__((cold)) void f([[maybe_unused]] int x) {}": "unused",
    "struct s { alignas(8) int x __attribute__((packed)); };": "aligned packed",
    "struct s { int a; } __attribute__((packed)) x;": "",
    "struct [[deprecated]] x; struct x { int a; } __attribute__((packed));": "deprecated packed",
    "typedef struct { int a; } __attribute__((packed)) A [[deprecated]]; typedef A x [[maybe_unused]];":
      "unused deprecated packed",
    "typedef void F(void) __attribute__((noreturn)); F x;": "noreturn",
    "enum { x [[deprecated]] };": "deprecated",
    "void f(void) { [[maybe_unused]] x:; }": "unused",
    "void f(void) { x: __attribute__((unused)); }": "unused",
    "int [[acme::type]] *[[acme::pointer]] x;": "",
  };
  for (const [source, expected] of Object.entries(cases)) {
    const { program, last } = analyzed(source, { std: "gnu23" });
    const entity = program.entityOf(last("x"));
    assert.ok(entity, source);
    assert.equal(program.attributesOf(entity).map(({ name }) => name).join(" "), expected, source);
  }
});

Deno.test("attributesOf reads __declspec, and gives an old-style parameter none of its function's", () => {
  const source = "__declspec(noreturn) void __stdcall f(a) int a; {} __declspec(align(16)) int x;";
  const { program, last } = analyzed(source, { target: "x86_64-windows-msvc" });
  const of = (name: string) =>
    program.attributesOf(program.entityOf(last(name))).map(({ name }) => name);
  assert.deepEqual([of("f"), of("a"), of("x")], [["noreturn", "stdcall"], [], ["aligned"]]);
});

Deno.test("attributesOf follows a type's typedefs to its tag, and gives arguments as nodes", () => {
  const { program, last } = analyzed(`
    struct __attribute__((packed)) s { int a; };
    typedef struct s A; typedef struct s A __attribute__((unused)); typedef const A B;
    B b; B *p;
    int say(int, const char *, ...) __attribute__((format(printf, 1 + 1, 3)));`);
  const of = (name: string) =>
    program.attributesOf(program.lookup(name)?.type).map(({ name }) => name);
  assert.deepEqual([of("b"), of("p"), of("absent")], [["unused", "packed"], [], []]);
  const [{ arguments: [style, ...numbers], node }] = program.attributesOf(program.lookup("say"));
  assert.equal(style, last("printf"));
  assert.deepEqual(numbers.map(program.evaluate), [2n, 3n]);
  assert.equal(node, last("format(printf, 1 + 1, 3)"));
  assert.throws(() => program.attributesOf(node as never), TypeError);
});

Deno.test("unqualified drops a type's own qualifiers, and unparenthesized all parentheses", () => {
  const { program, last } = analyzed(`typedef const int C; typedef int I;
    const char *const restrict a; const volatile int b[2]; C c; const I d; _Atomic int e; int n = ((1 + (2)));`);
  assert.deepEqual([..."abcde"].map((name) => printType(unqualified(program.lookup(name)?.type))), [
    "const char *",
    "int[2]",
    "int",
    "I",
    "int",
  ]);
  assert.equal(unqualified(undefined), undefined);
  const outer = last("((1 + (2)))"), inner = last("1 + (2)");
  assert.ok(outer.type === "ParenthesizedExpression" && inner.type === "BinaryExpression");
  assert.equal(unparenthesized(outer), inner);
  assert.equal(unparenthesized(inner), inner);
});

Deno.test("the console shows an entity's public fields, and no others", () => {
  const { program } = analyzed("const int n = 3; enum e { A } e;");
  for (const show of [inspect, Deno.inspect]) {
    const text = show(program.lookup("n"));
    assert.equal(
      text.match(/(?<=^ {2})\w+(?=:)/gm)?.join(" "),
      "kind name linkage scope type storage value asmLabel definition declarations references",
    );
    assert.match(text, /value: 3n/);
    assert.doesNotMatch(show(program.lookup("e"), { depth: 20 }), /guess/);
  }
});
