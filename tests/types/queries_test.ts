import assert from "node:assert/strict";
import { analyze, compatible, type Node, printType, transform } from "../../mod.ts";
import { analyzed, parser } from "./analyzed.ts";

Deno.test("printType writes a declarator as C does, and that reads back as the same type", () => {
  const spellings = [
    "unsigned long long",
    "const char *const *",
    "int *[3]",
    "int (*)[3]",
    "void (*(int, void (*)(int)))(int)",
    "int (*const[2])(void)",
    "char *restrict",
    "int ()",
    "int (const char *, ...)",
    "_Atomic(int) *",
    "_Complex long double",
    "unsigned _BitInt(9)",
    "volatile struct s[]",
  ];
  for (const spelling of spellings) {
    const { program, last } = analyzed(`struct s { int a; }; typedef typeof(${spelling}) T;`);
    const type = program.typeOf(last(spelling));
    assert.equal(printType(type), spelling);
    const again = analyzed(`struct s { int a; }; extern ${printType(type, { name: "x" })};`);
    assert.equal(again.typeOf("x"), spelling);
  }
});

Deno.test("a type remembers its typedef name, which resolve replaces at every depth", () => {
  const { program, last, typeOf } = analyzed(`typedef const long Id; typedef struct { int a; } Box;
    typedef Id (*Get)(Box *, Id[]); Get get; Id id; void f(void) { id + 0; get(0, 0); }`);
  assert.deepEqual([typeOf("get"), typeOf("id"), typeOf("id + 0")], ["Get", "Id", "long"]);
  assert.equal(
    printType(program.typeOf(last("get")), { resolve: true }),
    "const long (*)(Box *, const long *)",
  );
  assert.equal(compatible(program.typeOf(last("id")), program.typeOf(last("id + 0"))), false);
  assert.equal(compatible(program.typeOf(last("get(0, 0)")), program.typeOf(last("id + 0"))), true);
});

Deno.test("convertedTypeOf gives the type that each place makes of its operand", () => {
  const { program, last } = analyzed(
    `int print(long, ...); char a, b, c, e, text[4], whole[4]; float real;
    double f(void) { print(a, b, real, text); sizeof whole; e = 1; return c; }`,
  );
  const converted = ["a", "b", "real", "text", "whole", "1", "c"].map((text) =>
    printType(program.convertedTypeOf(last(text)))
  );
  assert.deepEqual(converted, ["long", "int", "double", "char *", "char[4]", "char", "double"]);
});

Deno.test("a function type has its parameters' names and its calling convention", () => {
  const { program } = analyzed(
    `void *__stdcall open(int, char mode); void *__stdcall open(int flags, char);
    void (__fastcall *hook)(void); int renamed(void) __asm__("_real" "64") __attribute__((cdecl));`,
    { target: "i686-windows-msvc" },
  );
  const [open, hook, renamed] = ["open", "hook", "renamed"].map((name) =>
    program.lookup(name, Infinity)!
  );
  assert.ok(open.type?.kind === "function" && hook.type?.kind === "pointer");
  assert.deepEqual(open.type.parameters.map(({ name }) => name), ["flags", "mode"]);
  const conventions = [open.type, hook.type.pointee, renamed.type].map((type) =>
    type?.kind === "function" && type.convention
  );
  assert.deepEqual([...conventions, renamed.asmLabel], ["stdcall", "fastcall", "cdecl", "_real64"]);
});

Deno.test("evaluate gives the value of every literal", () => {
  const values = {
    "0xffffffffffffffff": 2n ** 64n - 1n,
    "'\\377'": -1n,
    "0.1f": Math.fround(0.1),
    "0x1p-1074": 5e-324,
    "1e4000L / 1e3999L": 10,
    '"a\\0" "\\u00e9"': "a\0é",
    'u"\\U0001F600"': "😀",
    '"\\xff"': Uint8Array.of(255),
    'L"\\xd800"': Uint32Array.of(0xd800),
  };
  for (const [text, value] of Object.entries(values)) {
    assert.deepEqual(analyzed(`void f(void) { ${text}; }`).valueOf(text), value, text);
  }
  const latin1 = Uint8Array.from('char a[] = "café";', (character) => character.charCodeAt(0));
  assert.equal(printType(analyze(parser.parse(latin1)).lookup("a", Infinity)?.type), "char[5]");
});

Deno.test("evaluate gives nothing for what is no constant", () => {
  for (
    const text of [
      "x",
      "fixed + 1",
      "1 / 0",
      "1 << 40",
      "(int)1e30",
      "(void *)0",
      "&x",
      "sizeof(int[x])",
      "x = 1",
      "1, 2",
    ]
  ) {
    assert.equal(
      analyzed(`int x = 1; const int fixed = 2; void f(void) { ${text}; }`).valueOf(text),
      undefined,
      text,
    );
  }
  const { valueOf } = analyzed(
    'static const int a = 2, b = a * 2; const char s[] = "x"; enum { E = b + 1, F };',
  );
  assert.deepEqual(["a * 2", "s", "F"].map(valueOf), [4n, "x", 6n]);
});

Deno.test("layoutOf lists each member as declared, and gives nothing for an incomplete type", () => {
  const { layoutOf, program, last } = analyzed(
    "struct s { char a; int : 3, b : 2; union { long c; }; char d[]; }; struct t; extern int u[];",
  );
  assert.deepEqual(layoutOf("s"), {
    size: 16,
    alignment: 8,
    members: [
      { name: "a", bitOffset: 0, bitWidth: undefined },
      { name: undefined, bitOffset: 8, bitWidth: 3 },
      { name: "b", bitOffset: 11, bitWidth: 2 },
      { name: undefined, bitOffset: 64, bitWidth: undefined },
      { name: "d", bitOffset: 128, bitWidth: undefined },
    ],
  });
  assert.deepEqual([layoutOf("t"), program.layoutOf(program.typeOf(last("u")))], [
    undefined,
    undefined,
  ]);
});

Deno.test("a tree that went through JSON keeps its target and pragmas, and is left unchanged", () => {
  const { ast } = parser.parse(
    "void f(void) {\n#pragma pack(2)\n}\nstruct s { char a; long b; };",
    { target: "i686-linux-gnu" },
  );
  const frozen = JSON.parse(JSON.stringify(ast), (_, value) => Object.freeze(value));
  const program = analyze({ ast: frozen });
  assert.equal(program.layoutOf(program.lookup("s", Infinity, "tag")?.type)?.size, 6);
  assert.deepEqual(program.diagnostics, []);
});

Deno.test("a tree whose items were moved is still answered for", () => {
  const { result, last } = analyzed("long f(void) { return 1 + 2l; } int g(void) { return 0; }");
  const ast = transform(result.ast, {
    TranslationUnit: (node) => ({ ...node, items: node.items.toReversed() }),
  });
  assert.equal(printType(analyze({ ast }).typeOf(last("1 + 2l"))), "long");
});

Deno.test("a question checks only the body that it is about", () => {
  const { result, last } = analyzed(
    "struct s { int a; }; int f(void) { return 1 + 2; } int g(void) { return 3; }",
  );
  const read: Node[] = [];
  for (const item of result.ast.items) {
    if (item.type !== "FunctionDefinition") continue;
    const { items } = item.body;
    Object.defineProperty(item.body, "items", { get: () => (read.push(item), items) });
  }
  const [tag, sum] = [last("s"), last("1 + 2")];
  read.length = 0;
  const program = analyze(result);
  assert.equal(program.layoutOf(program.typeOf(tag))?.size, 4);
  assert.equal(read.length, 0);
  assert.equal(program.evaluate(sum), 3n);
  assert.deepEqual(read, [result.ast.items[1]]);
});

Deno.test("a body sees only the declarations above it, whenever it is checked", () => {
  const { program, all } = analyzed(`extern int a[]; struct s *p;
    void f(void) { a; p->m; } int a[] = {1, 2}; struct s { int m; }; void g(void) { a; p->m; }`);
  assert.deepEqual(all("a").toReversed().map((node) => printType(program.typeOf(node))), [
    "int[2]",
    "int[2]",
    "int[]",
    "int[]",
  ]);
  assert.deepEqual(program.diagnostics.map(({ code }) => code), ["incomplete-type"]);
});

Deno.test("what older compilers only warn of is a warning", () => {
  const { program } = analyzed("int *p; int f(void) { p = 1; p = 0; return; }");
  assert.deepEqual(program.diagnostics.map(({ severity, code }) => `${severity} ${code}`), [
    "warning integer-conversion",
    "warning return-mismatch",
  ]);
});

Deno.test("on a target of unknown sizes, names resolve and nothing else is claimed", () => {
  const { program, last } = analyzed(
    "struct s { int a; } v; int f(void) { return v.a + sizeof(int); }",
    { dialect: "sdcc" },
  );
  assert.equal(program.entityOf(last("v.a"))?.kind, "member");
  assert.deepEqual([program.evaluate(last("sizeof(int)")), program.entityOf(last("v"))?.type], [
    undefined,
    undefined,
  ]);
  assert.deepEqual(program.diagnostics.map(({ code }) => code), ["unknown-data-model"]);
});

Deno.test("the dialects' own constructs have types", () => {
  const apple = analyzed("void f(int n) { long (^b)(int) = ^(int x) { return x + 1l; }; b(n); }", {
    target: "aarch64-apple-darwin",
  });
  assert.deepEqual([apple.typeOf("^(int x) { return x + 1l; }"), apple.typeOf("b(n)")], [
    "long (^)(int)",
    "long",
  ]);
  const microsoft = analyzed(
    "struct a { __int64 x; }; struct b { int *__ptr32 p; struct a; } v; int f(void) { return v.x; }",
    { target: "x86_64-windows-msvc" },
  );
  assert.deepEqual([microsoft.typeOf("v.x"), microsoft.layoutOf("b")?.size], ["long long", 16]);
  assert.equal(
    analyzed("__packed struct s { char a; int b; };", { target: "arm-none-eabi", dialect: "armcc" })
      .layoutOf("s")?.size,
    5,
  );
});

Deno.test("a wrong call throws a TypeError that says what is needed", () => {
  const result = parser.parse("int a;"), wrong = result.ast as never;
  assert.throws(() => analyze(wrong), /TypeError: analyze needs the result of parse/);
  assert.throws(
    () => analyze(result, { target: "avr" } as never),
    /TypeError: Unknown option "target"/,
  );
  assert.throws(() => analyze(result).typeOf(result as never), /TypeError: Expected a node/);
  assert.throws(() => printType(wrong), /TypeError: Expected a type/);
  const ambiguous = parser.parseAmbiguous("void f(void) { a * b; }") as never;
  assert.throws(() => analyze(ambiguous).diagnostics, /TypeError: .*disambiguate/);
});
