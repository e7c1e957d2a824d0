// Which word is the macro, where the header that says so is missing. The header's own reading of
// each case, which gcc accepts, gives the expected types and parameters.
import assert from "node:assert/strict";
import { type ParseResult, walk } from "../../mod.ts";
import { compile, toolTest } from "../differential/tools.ts";
import { nodesOf, parseValid, problemsOf, textsOf } from "./parse.ts";

const HEADER = `
typedef long FW_STATUS, FW_HANDLE, FW_TABLE, FW_LIST, FW_TIME, FW_EVENT, UINT32, COUNT, STATE, u32;
typedef long IO_ATTRIBUTE, Widget;
struct job { int due; };
void put(int), two(int, int);
#define formats(a, b) __attribute__((format(printf, a, b)))
#define checked(kind, a, b) __attribute__((format(kind, a, b)))
#define placed(where)
#define FLAG(name) unsigned name : 1
#define flag(name) unsigned name : 1
#define ordered(a, b, op) ((a) op (b))
#define ORDERED(a, op, b) ((a) op (b))
#define pair_of(t, op) t
#define LINK_NAME(name) name##_
#define NOTHING void
#define VOID void
#define RAM_CODE
#define ROM_CODE
#define BOOT_CODE
#define CHECK_RESULT
${
  "FWAPI XYCALL CONV IN OUT STATIC KEEP_ALWAYS LIB_OPEN LIB_SHUT __early __late".split(" ")
    .map((name) => `#define ${name}`).join("\n")
}
`;

const inBody = (text: string) => `int f(struct job *a, int b) { ${text} }`;

/** Each case, with the unknown macros that it has. */
const CASES = [
  // An annotation in lower case, on the line above the name.
  ["static void formats(2, 3)\nnote(char **out, const char *text, ...)\n{ *out = 0; }", "formats"],
  ["char *formats(1, 2)\nnote(const char *, ...);", "formats"],
  ["void checked(printf, 1, 2) placed(1)\nnote(const char *text, ...) {}", "checked placed"],
  ['static void placed(".boot")\nstart() {}', "placed"],
  ["static void placed(BOOT)\nstart(void) {}", "placed"],
  ["static int placed(8)\ntable[3];", "placed"],
  ["struct ops { void placed(1)\n(*log)(const char *, ...); };", "placed"],
  ["void f(void) { extern void formats(1, 2)\nnote(const char *, ...); }", "formats"],
  // A member that a macro declares.
  ["struct s { FLAG(open); };", "FLAG"],
  [
    "struct s { int a; FLAG(open); FLAG(shut); }; int f(struct s *p) { return p->open; }",
    "FLAG FLAG",
  ],
  ["union u { struct { flag(open); flag(shut); } bits; int all; };", "flag flag"],
  ["struct s { u32 (mask); };", ""],
  ["struct s { COUNT (n); }; COUNT total;", ""],
  ["typedef int WIDE; struct s { WIDE(n); WIDE(m); };", ""],
  // An operator as an argument.
  ...["<", ">", "==", "!=", "<=", "-", "+", "&", "&&", "<<"].map((operator) => [
    inBody(`return (ordered(a->due, b, ${operator}));`),
    "ordered",
  ]),
  [inBody("return !(ORDERED(b, <, 1)) && ((ORDERED(b, >, 1))) ? 1 : 2;"), "ORDERED ORDERED"],
  [inBody("return (ordered(b, 1, <)) - 1;"), "ordered"],
  [inBody("put(ordered(b, 1, <)); two(ordered(b, 1, >), 1); return 0;"), "ordered ordered"],
  [inBody("return (pair_of(int, <))b;"), "pair_of"],
  // A type and an annotation, by spelling.
  ["FW_TIME\nFWAPI\nNow (\n  IN FW_HANDLE  Image\n  )\n{ return 0; }", "FWAPI IN"],
  ["FW_LIST XYCALL First(void);", "XYCALL"],
  ["FW_STATUS CONV Start(void);", "CONV"],
  ["LIB_OPEN FW_STATUS Start(void);", "LIB_OPEN"],
  ["LIB_OPEN STATE Start(void);", "LIB_OPEN"],
  ["CHECK_RESULT STATE Start(void);", "CHECK_RESULT"],
  ["KEEP_ALWAYS FW_TABLE table = 0;", "KEEP_ALWAYS"],
  ["void Set(IN IO_ATTRIBUTE Value);", "IN"],
  ["void Stop(IN VOID); void Wait(IN FW_EVENT Event, IN VOID *Context);", "IN IN IN"],
  // The same, by the words that they stand beside elsewhere.
  ["FW_LIST CONV First(void); UINT32 CONV Size(void);", "CONV CONV"],
  ["FW_LIST CONV First(void); STATIC FW_TIME CONV Now(void);", "CONV STATIC CONV"],
  ["FW_LIST CONV First(IN OUT FW_LIST *All);", "CONV IN OUT"],
  ["FW_LIST CONV First(void); FW_TIME CONV Now(void); FW_TIME then;", "CONV CONV"],
  ["LIB_OPEN Widget a(void); LIB_SHUT Widget b(void);", "LIB_OPEN LIB_SHUT"],
  [
    "RAM_CODE Widget a(void); ROM_CODE Widget b(void); BOOT_CODE Widget c(void); LIB_OPEN Widget d(void); LIB_SHUT Widget e(void);",
    "RAM_CODE ROM_CODE BOOT_CODE LIB_OPEN LIB_SHUT",
  ],
  ["STATE __early a(void); STATE __late b(void);", "__early __late"],
  ["LIB_OPEN STATE a(void); LIB_SHUT STATE b(void); STATE now;", "LIB_OPEN LIB_SHUT"],
  // A macro for `void`, and an old-style parameter that is spelled like one.
  ["COUNT ready(NOTHING) { return sizeof (NOTHING *) == 4; }", ""],
  ["int ready(NOTHING) { NOTHING *p = 0; (NOTHING)put(1); return !p; }", ""],
  ["int ready(VOID) { return 1; }", ""],
  ["int twice(MAX) { return MAX + MAX; } int pass(LEN) { put(LEN); return 0; }", ""],
  ["int pass(n) { put(twice(n * n)); } int last(LEN) { put(twice(LEN)); }", ""],
  ["int ready(NOTHING) { NOTHING *p; return 1; }", ""],
  ["int same(MAX) { return (MAX); } int skip(LEN) int LEN; { return 0; }", ""],
  // A macro for a function's name.
  ["void LINK_NAME(scale)(double *row, int *n) { row[*n] = 0; }", "LINK_NAME"],
  ["int LINK_NAME(sum)(a, b) int a, b; { return a + b; }", "LINK_NAME"],
];

const sourceOf = (text: string) => `#include "absent.h"\n${text}\n`;

/** What the file itself writes, of the nodes that a wrong guess would add or take away. */
function factsOf({ ast, locate, origins, text }: ParseResult) {
  const facts: string[] = [];
  const note = (what: string, offset: number) => {
    const { file, line, column } = locate(offset);
    if (file === "a.c" && origins(offset).length === 0) facts.push(`${line}:${column} ${what}`);
  };
  walk(ast, {
    TypedefName: ({ name, start }) => /^(VOID|NOTHING)$/.test(name) || note(`type ${name}`, start),
    IdentifierDeclarator: ({ name, start }) => note(`declares ${name}`, start),
    OldStyleFunctionDeclarator: ({ end }) => note("old style", end - 1),
    CastExpression: ({ start }) => note("cast", start),
    CallExpression: ({ callee }) => note(`calls ${text[callee.start]}`, callee.start),
  });
  return facts;
}

toolTest("gcc", "gcc accepts each case with its header", () => {
  for (const [text] of CASES) {
    const flags = ["-fsyntax-only", "-std=gnu89", "-w", "-x", "c", "-"];
    assert.doesNotThrow(() => compile("gcc", flags, `${HEADER}\n${text}\n`), text);
  }
});

for (const [text, macros] of CASES) {
  Deno.test(`${JSON.stringify(text)} has the macros "${macros}"`, () => {
    const whole = parseValid(sourceOf(text), { fileName: "a.c", readFile: () => HEADER });
    const alone = parseValid(sourceOf(text), { fileName: "a.c" });
    assert.deepEqual(factsOf(alone), factsOf(whole));
    const found = alone.decisions.filter(({ reading }) => reading === "macro");
    assert.equal(found.map(({ name }) => name).join(" "), macros);
    const warnings = alone.diagnostics.filter(({ code }) => code === "unknown-macro");
    assert.equal(warnings.length, found.length);
  });
}

Deno.test("a declaration outweighs the words' company and spelling", () => {
  const { decisions } = parseValid(sourceOf("typedef int FWAPI; FW_STATUS FWAPI f(void);"));
  assert.deepEqual(decisions.map(({ name, basis }) => [name, basis]), [["FW_STATUS", "declared"]]);
});

Deno.test("a prototype that has lost its ';' is still an error", () => {
  for (const text of ["void f(Widget)\nint g(void);", "void f(Widget)\nWidget g(void);"]) {
    assert.match(problemsOf(sourceOf(text)).join(), /error syntax-error/, text);
  }
});

Deno.test("with no header missing, a lone name in a definition is a parameter", () => {
  const result = parseValid("int ready(NOTHING) { return 1; }");
  assert.deepEqual(textsOf(result, /OldStyle/), ["ready(NOTHING)"]);
});

Deno.test("the body of a function that a macro names sees its parameters", () => {
  const result = parseValid(sourceOf("typedef int n; int LINK_NAME(f)(int n) { return (n) - 1; }"));
  assert.deepEqual(nodesOf(result.ast, /CastExpression/), []);
  const parameter = result.symbols.findLast(({ name }) => name === "n");
  assert.deepEqual([parameter?.kind, parameter?.references.length], ["object", 1]);
});
