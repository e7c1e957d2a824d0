// Each case is read with a header that defines its macros, which a compiler accepts, and without it.
import assert from "node:assert/strict";
import { disambiguate, type ParseResult, print, walk } from "../../mod.ts";
import { compile, toolTest } from "../differential/tools.ts";
import { assertSpansNest } from "../properties/invariants.ts";
import { parser, parseValid, problemsOf, textsOf } from "./parse.ts";

const HEADER = `
typedef unsigned char byte8, Octet;
typedef long STATUS, Num_Wide, count;
typedef struct node { int n; struct node *next; } Node, *PNODE, NODE_REC, node;
struct map_key { int n; };
extern int shared;
void hold(void), put(int), __put(int), take(const void *), two(int, int);
int get(int), *find(int);
#define TYPE(t, where) t
#define POINTER_TO(t, where) t *
#define Wide(t) Num_##t
#define map_t(name) struct map_##name
#define list_of(t) t
#define EXPORTED(t) t
#define Lib_FUNC(t) t
#define HOLD hold();
#define RELEASE_ALL hold();
#define DROP (void)
#define WHEN(x) if (x)
#define when_set(x) if (x)
#define ALWAYS if (1)
#define RARELY(x) (x)
#define rarely(x) (x)
#define each(i, n) for (i = 0; i < n; i++)
#define EACH(i, n) for (i = 0; i < n; i++)
#define OPEN(a, b) {
#define ITEM(a) put(a);
#define CLOSE() }
#define UNTIL(x) while (!(x))
#define ON(x) case x
#define GUARD(x) if (x) hold();
#define WITH_CODE(name, code) void name##_init(void) { code }
#define QUEUE(name, t) t *name
#define BITS(name) int name
#define Lib_UNUSED(name) name
#define unused(name) name
#define NAMED(a) named_##a
#define TEST(name) void test_##name(void)
#define DEFINE_LOCK(name) int name
#define PUBLISH(name) extern int published
#define register_driver(name) extern int registered
#define check_that(a, op, b) put(a op b)
#define only_debug(code)
#define _In_reads_(n)
#define ALIGNED(n)
#define __holds(x)
#define CONTEXT_ 0,
#define _CONTEXT , 0
#define LINK(p, t) ((t **)p)
#define SIZE(t) sizeof(t)
#define setting(name, t, mode) extern t name
#define CHIP(id) 0x##id
#define A_B 1
#define ALIGNED_VAR(n, t, name) t name
#define LOCAL(t, name, size) t name size
#define OPTION(code) code
#define attribute_packed
#define RETURN_NOW return
#define PREFIX "a"
#define Prefix_b "b"
#define HEAD_FIELDS int refs;
${
  `START_C END_C SINCE_2 KEEP LATE OPTIONAL MINE IN OUT _In_ _Out_ osKEEP __user __force __init
  __cold rom cold CALLCONV PACKED TIGHT`.split(/\s+/).map((name) => `#define ${name}`).join("\n")
}
`;

const body = (...lines: string[]) => `void f(int a, int b, int *p) {\n  ${lines.join("\n  ")}\n}`;

const CASES = [
  // Annotations around types and names.
  "void f(IN PNODE first OPTIONAL, OUT PNODE Second OPTIONAL) { take(first); }",
  "void f(IN PNODE Parent LATE) { take(Parent); }",
  "void f(MINE STATUS Code LATE);",
  "typedef STATUS (CALLCONV *Hook)(_In_ PNODE n, _Out_ Node **out);",
  "void f(_In_reads_(n) IN PNODE p, IN count n);",
  "STATUS\nCALLCONV\nStart(\n  _In_ PNODE Item,\n  _In_ count Size\n  )\n{ return 0; }",
  "osKEEP Node *f(Node *n) KEEP LATE;",
  "static void __init __cold __start(Node *n) {}",
  "static count __init start(void) __holds(x) { return 0; }",
  "static count total __cold = 1, other __cold;",
  "struct s { count n __cold; byte8 __user *data; MINE Node first; count bits LATE : 3; };",
  "int f(char __user *const __user *list, count (*hook)(Node __user *n));",
  "cold Node *f(void);",
  "SINCE_2\nNode *f(void);\nSINCE_2\nconst Node *g(void);",
  body("count x __cold = 1;", "MINE Node *n = 0;", "Node __user *m;", "put(x); take(n); take(m);"),
  body("STATUS (CALLCONV *hook)(int);", "hook(a);"),
  body("for (MINE count i = 0; i < a; i++) put(i);"),
  // In casts.
  body("a = (__force count)b + (count __force)b + (unsigned MINE)b;", "take((char __user *)p);"),
  body("a = sizeof(MINE Node) + sizeof(MINE Node *) + (__force count)(b) - (__force count)-b;"),
  body("put((__force count)get(a));", "take((const MINE Node *)p);"),
  // A typedef in sight.
  "typedef int word; word rom table[2]; rom word other; word rom *third;",
  "typedef int FAST_INT; FAST_INT rom n; struct s { FAST_INT rom m; }; void f(FAST_INT rom k);",
  "typedef int API_RESULT; API_RESULT cold f(void); cold API_RESULT g(void);",
  "typedef int word;\nSINCE_2\nword (first)(int m);\nSINCE_2\nword (*second)(int m);",
  "typedef int word;\nSINCE_2 KEEP word (first)(int m);",
  "typedef int word; void f(MINE word, IN word *);",
  "typedef int LONG_NAME;\n" + body("LONG_NAME\n  x = 1;", "LONG_NAME\n  *q = &x;", "take(q);"),
  "typedef int LONG_NAME;\n" + body("{", "LONG_NAME\n  a = 1;", "LONG_NAME\n  g(int);", "}"),
  "typedef int ANY_T; typedef int CAPITAL; CAPITAL rom a;" + body("put((rom CAPITAL)a);"),
  "typedef int word;\n" +
  body("word (*pick(int));", "take(*LINK(p, struct node));", "each(a, 3) put(get(SIZE(int)));"),
  // Macros for types.
  "TYPE(byte8, ROM) neg(TYPE(byte8, AUTO) n) { return (n) - 1; }",
  "TYPE(void, ROM)\nstart(POINTER_TO(Node, AUTO) n)\n{ take(n); }",
  "EXPORTED(int) size(list_of(Node) *all);\nLib_FUNC(Node *) _Make(Node *);",
  "Lib_FUNC(count) _Size(Node *n, int k) { return k; }",
  "int f(Wide(Wide) base, list_of(Node) n, map_t(key) *m);",
  "static map_t(key) *table; Wide(Wide) total; TYPE(int, RAM) level = 3;",
  "struct s { map_t(key) *table; Wide(Wide) total; TYPE(int, RAM) level; };",
  "int v;\n" + body("TYPE(int, AUTO) v = 3, w;", "TYPE(byte8, AUTO) list[2] = {1, 2};", "put(v);"),
  "int v;\n" + body("TYPE(byte8, AUTO) v = 3;", "TYPE(byte8, AUTO) w;", "put(v + w);"),
  body("map_t(key) *h, **g = &h;", "map_t(key) *k = 0;", "map_t(key) *const c = 0;", "h = k;"),
  body("static map_t(key) *h;", "const Wide(Wide) n = 1;", "take((map_t(key) *)p);"),
  body("for (TYPE(int, AUTO) i = 0; i < a; i++) put(i);"),
  "typedef map_t(key) Table; typedef TYPE(int, A) (*Hook)(void);",
  // Macros for names and whole declarations.
  "int f(Node *self, Node *Lib_UNUSED(other), int Lib_UNUSED(n)) { return 0; }",
  "int f(int unused(n), Node *unused(m)) { return 0; }",
  "int NAMED(a) = 1; static int NAMED(b)(int x) { return x; } int NAMED(1)[2];",
  "struct NAMED(a) { int n; }; struct NAMED(a) *first;",
  "static DEFINE_LOCK(big); int f(void) { return 0; }\nPUBLISH(f);\nregister_driver(f);",
  "int level;\nsetting(level, int, 0644);\nsetting(level, int, A | B);",
  body("each(a, 3) __put(a);", "each(a, 3)", "  *find(a) = 0;", "put(CHIP(4366C));"),
  body('__asm__("" : : "r" rarely(a));', "int __sum = 0; each(a, 3) __sum += a;"),
  "WITH_CODE(three, two(A_B, A_B););",
  body("count x LATE;", "{ put(x); }", "Node *n LATE;", "{ take(n); }"),
  "typedef struct { union { int a; } __value; int b; } __once; struct s { int a; } __cold;",
  "Node f(Node) cold; Node *g(void) cold __holds(x);",
  "int f(char *MINE, char *MINE *); int g(char *MINE s);",
  "ALIGNED_VAR(8, int, a)[2] = {1}; static ALIGNED_VAR(8, count, b)[2][3]; int *NAMED(1)(int x);",
  "struct s { ALIGNED_VAR(8, int, a)[2]; ALIGNED_VAR(A_B, count, b)[2]; int n; };",
  body("LOCAL(int, x, [2]);", "ALIGNED_VAR(A_B, count, y)[2] = { get(a) };", "put(a);"),
  "static const int sizes[] cold = {1}; typedef void CALLCONV (*Hook)(int); struct s { int MINE (*f)(int); };",
  "struct s {\n  OPTION(unsigned size;)\n  int n;\n  OPTION(int a; int b;)\n};\n" +
  body("only_debug(int x;)", "put(a);"),
  body("if ((a & 2) OPTION(|| b)) put(a);", '__asm__("" : : : PREFIX, "memory");'),
  "struct s { int a; } attribute_packed; struct t { int a; } packed_rows;",
  "Lib_FUNC(char *)\n_Text(Node *n)\n{ return 0; }",
  body("RELEASE_ALL", "RETURN_NOW;"),
  "typedef int MY_INT;\n" + body("MY_INT", "MINE x = 1;", "{", "MY_INT", "rom y;", "}"),
  body("if (a) { HOLD b = get(b); }", "{ Node a = {0}; }", "{ STATUS b = 1; STATUS p = 2; }"),
  "TEST(one) { put(1); }\nstatic TEST(two) { int x; put(x); }",
  "WITH_CODE(one, hold(); put(1);)\nWITH_CODE(two,\n  hold();\n  if (shared) { put(1); }\n)\nint z;",
  "struct s { QUEUE(events, struct node); BITS(flags); int n; };",
  "struct s {\n  HEAD_FIELDS\n  Node *first;\n  int n;\n};",
  "struct s { int a; } ROM_TABLE; enum { A } LAST_STATE; struct t { int a; } PACKED;",
  "struct s { int a; } TIGHT; struct t { int a; } TIGHT; typedef struct { int a; } TIGHT Pair;",
  "struct s { int a; } ALIGNED(8); struct ALIGNED(8) t { int a; }; enum { A } f(int x) { return A; }",
  "struct PACKED s { int a; }; union TIGHT u { int a : 2; } v;",
  "START_C\nint x;\nEND_C\nSTART_C\nEND_C",
  // Macros for statements.
  body("HOLD", "a = get(b);", "RELEASE_ALL", "put(a);"),
  body("HOLD a = get(b);", "HOLD *p = 1;"),
  body("if (a) {", "HOLD", "b = get(b);", "HOLD", "*p = 1;", "HOLD", "p[1] = 2;", "}"),
  body("RELEASE_ALL", "shared = 0;", "HOLD", "*p++ = 1;", "HOLD", "a++;", "HOLD"),
  body("HOLD", "RELEASE_ALL", "a = 1;", "HOLD", "Node *n = 0;", "take(n);"),
  body("DROP get(a);", "DROP get(1);", "DROP hold();", "if (a) DROP get(b); else DROP get(a);"),
  body("switch (a) {", "case 1: DROP get(a);", "ON(2): put(a);", "ON(3): ON(4): break;", "}"),
  body("WHEN(a) { put(a); } else { __put(a); }", "WHEN(a) put(a); else put(b);"),
  body("when_set(a) { put(a); } else when_set(b) { put(b); } else hold();", "ALWAYS { } else { }"),
  body("GUARD(a)", "else put(b);"),
  body(
    "if RARELY (a == 0) return;",
    "while rarely(a) put(a);",
    "if (a) ; else if RARELY(b) put(b);",
  ),
  body("do { put(a); } UNTIL(a);"),
  body("each(a, 3)", "  each(b, a)", "    put(b);", "EACH(a, 3) EACH(b, a) put(b);"),
  body("each(a, 3)", "  *p |= a;", "each(a, 3)", "  *p = a;", "each(a, 3)", "  *p++ = get(a);"),
  body("each(a, 3)", "  __put(a);", "each(a, 3)", "  (*p)++;", "each(a, 3)", "  (void)get(a);"),
  body("each(a, 3)", "  b = get(a);", "each(a, 3) shared = a;", "each(a, 3)", "  p[a] = 0;"),
  body("{", "each(a, 3) b = a;", "each(a, 3)", "  ++b;", "each(a, 3)", "  if (b) put(a);", "}"),
  body("if (a)", "  each(a, 3)", "    b = a;", "else", "  each(a, 3)", "    *p = a;"),
  body("OPEN(1, 1)", "  ITEM(a)", "  ITEM(b)", "CLOSE();", "put(a);"),
  // Macros in expressions.
  body("check_that(get(a), ==, b);", "only_debug(int x = a);", "only_debug(put(a); put(b););"),
  body("two(CONTEXT_ a);", "two(a _CONTEXT);", "two(CONTEXT_ a + 1);", "two(get(a) _CONTEXT);"),
  body('take(PREFIX "x");', 'take("x" PREFIX Prefix_b);', 'take(PREFIX Prefix_b PREFIX "x");'),
];

const sourceOf = (text: string) => `#include "absent.h"\n${text}\n`;

/** The names that the file declares and calls, by place, and whether a macro wrote each. */
function factsOf(result: ParseResult) {
  const facts = new Map<string, boolean>();
  const note = (what: string, offset: number) => {
    const { file, line, column } = result.locate(offset);
    if (file === "a.c") facts.set(`${line}:${column} ${what}`, result.origins(offset).length > 0);
  };
  walk(result.ast, {
    IdentifierDeclarator: ({ name, start }) => note(`declares ${name}`, start),
    CallExpression: ({ callee }) =>
      callee.type === "Identifier" && note(`calls ${callee.name}`, callee.start),
  });
  return facts;
}

toolTest("gcc", "gcc accepts each case with its header", () => {
  for (const text of CASES) {
    const flags = ["-fsyntax-only", "-w", "-x", "c", "-"];
    assert.doesNotThrow(() => compile("gcc", flags, `${HEADER}\n${text}\n`), text);
  }
});

for (const text of CASES) {
  Deno.test(`${JSON.stringify(text)} reads without its header as with it`, () => {
    const source = sourceOf(text);
    const right = factsOf(parseValid(source, { fileName: "a.c", readFile: () => HEADER }));
    const alone = parseValid(source, { fileName: "a.c" });
    const ours = factsOf(alone);
    const missed = [...right].filter(([fact, inMacro]) => !inMacro && !ours.has(fact));
    const madeUp = [...ours.keys()].filter((fact) => /declares/.test(fact) && !right.has(fact));
    assert.deepEqual({ missed, madeUp }, { missed: [], madeUp: [] });

    assertSpansNest(alone.ast, alone.text);
    const tokens = (code: string) => code.replace(/[\s()]/g, "");
    assert.equal(tokens(print(alone.ast)), tokens(text));
    const open = parser.parseAmbiguous(source, { fileName: "a.c" }).ast;
    assertSpansNest(open, alone.text);
    assert.deepEqual(disambiguate(JSON.parse(JSON.stringify(open))).ast, alone.ast);
    const macros = alone.decisions.filter(({ reading }) => reading === "macro");
    const warnings = alone.diagnostics.filter(({ code }) => code === "unknown-macro");
    assert.deepEqual(macros.map(({ start }) => start), warnings.map(({ start }) => start));
  });
}

function decided(text: string) {
  return parseValid(sourceOf(text)).decisions
    .filter(({ ambiguity }) => ambiguity === "macro-or-name")
    .map(({ name, reading, basis }) => `${name} ${reading} ${basis}`).join(", ");
}

for (
  const [text, expected] of [
    ["typedef int API; API word x;", "word macro guessed"],
    ["typedef int API; API word f(void);", "word macro declared"],
    ["API word f(void); API y;", "word macro inferred"],
    ["API word x;", "API macro guessed"],
    ["API int x;", "API macro inferred"],
    ["CAPITAL MY_WORD x;", "MY_WORD macro guessed"],
    ["typedef int MY_INT; void f(void) {\n  MY_INT\n  x = 1;\n}", "MY_INT no-macro declared"],
    ["void f(int x) {\n  HOLD\n  x = 1;\n}", "HOLD macro declared"],
    ["int x; void f(void) {\n  HOLD\n  x = 1;\n}", "HOLD macro guessed"],
    ["struct s { int a; } UNPACKED_TABLE;", "UNPACKED_TABLE no-macro guessed"],
    ["void f(void) { Node x = 1; }", ""],
  ]
) {
  Deno.test(`${JSON.stringify(text)} gives "${expected}"`, () =>
    assert.equal(decided(text), expected));
}

Deno.test("the ambiguous tree keeps the choice open", () => {
  const { ast } = parser.parseAmbiguous(sourceOf("A b c;"));
  for (const [typedef, macro] of [["A", "b"], ["b", "A"]]) {
    const { decisions } = disambiguate(ast, { typedefs: [typedef] });
    assert.deepEqual(decisions.map(({ name }) => name), [macro]);
  }
});

Deno.test("a name that is declared is never a macro", () => {
  for (
    const text of [
      "void PUT(int); void f(int a) {\n  PUT(a)\n  return;\n}",
      'void f(char *s) { puts("a" s); }',
      "typedef int A; typedef int B; int A B c;",
    ]
  ) assert.ok(problemsOf(sourceOf(text)).some((line) => /error syntax-error/.test(line)), text);
});

Deno.test("the error that macros do not explain is the one reported", () => {
  const source = sourceOf("API STATUS f(IN Node *a,\n  IN int b = 1);");
  assert.deepEqual(problemsOf(source).slice(1), ["3:12 error syntax-error"]);
});

Deno.test("a comment does not change a reading", () => {
  const options = { preprocess: false, undeclared: "infer" } as const;
  for (
    const text of [
      "struct PACKED /* c */ s { int a; };",
      "struct /* c */ PACKED s // c\n{ int a; };",
    ]
  ) {
    assert.deepEqual(textsOf(parseValid(text, options), /MacroInvocation/), ["PACKED"]);
  }
});

Deno.test("text that once made recovery spin ends", () => {
  assert.deepEqual(problemsOf("MOV #1;"), ["1:5 error syntax-error"]);
  parseValid(sourceOf("int a;\nEND_C\n#pragma GCC visibility pop"));
});

Deno.test("rare syntax and unknown macros do not use up the limit on errors", () => {
  const lines = (line: (n: number) => string) =>
    Array.from({ length: 2000 }, (_, n) => line(n)).join("\n");
  const limits = { errorRecovery: 100 };
  assert.equal(
    parseValid(lines((n) => `[[v::a(x y z)]] int a${n};`), { limits }).ast.items.length,
    2000,
  );
  for (
    const line of [(n: number) => `API T f${n}(IN U a) LATE(1);`, (n: number) => `ENTRY(${n})`]
  ) {
    assert.equal(parseValid(sourceOf(lines(line)), { limits }).ast.items.length, 2000);
  }
});

Deno.test("one note says that inference exists, unless a slip is likelier or it was refused", () => {
  const notes = (source: string, options = {}) =>
    parser.parse(source, options).diagnostics
      .filter(({ message }) => message.includes("--undeclared infer")).length;
  assert.equal(notes("Widget w; Gadget g; API int f(void);"), 1);
  assert.equal(notes("Widget w;", { undeclared: "error" }), 0);
  assert.equal(notes("int count; int n = cuont;"), 0);
  assert.equal(notes("int a = ;"), 0);
});

Deno.test("a missing header that should fill a declaration gives warnings, and any other gap an error", () => {
  const { symbols } = parseValid(
    'typedef enum {\n#include "a.def"\n} Code;\nchar s[] =\n#include "b.def"\n;',
  );
  assert.equal(symbols[0].name, "Code");
  assert.deepEqual(problemsOf(sourceOf("enum e { };")).slice(1), ["2:8 error syntax-error"]);
});

Deno.test("a pragma between an unknown name and parentheses is not lost", () => {
  const { ast } = parser.parse(sourceOf('D _Pragma("h")(_)\nint x;'));
  assert.match(print(ast), /#pragma h/);
});
