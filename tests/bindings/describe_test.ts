import assert from "node:assert/strict";
import { type DescribeOptions, type LibraryDescription, writeBindings } from "../../bindings.ts";
import { describe } from "./describe.ts";

const names = (items: { name: string }[]) => items.map(({ name }) => name);
const values = ({ constants }: LibraryDescription) =>
  Object.fromEntries(constants.map(({ name, value }) => [name, value]));
const reasons = ({ skipped }: { skipped: LibraryDescription["skipped"] }) =>
  Object.fromEntries(skipped.map(({ name, reason }) => [name, reason]));

Deno.test("constants keep their exact values in JSON", () => {
  const description = describe(String.raw`
    #define MAX 0xffffffffffffffff
    #define WRAPPED (-1u)
    #define CAST ((signed char)200)
    #define SHIFT(n) (1LL << (n))
    #define CALLED SHIFT(LATER)
    #define LATER 53
    #define HUGE (1.0 / 0.0)
    #define ZERO -0.0
    #define JOINED "a" "\n" "é"
    #define BYTES "\xff"
    #define WIDE L"é"
    #define TEXT ((const char *)"t")
    #define COMMA ','
    #define SENTINEL ((void (*)(void))-1)
    enum { FIRST = 5, SAME, HIDDEN };
    #define SAME SAME
    #define HIDDEN 99
    #define FROM_ENUM (FIRST * 2)
    static const unsigned char SMALL = 257;
    static const char NAME[] = "n";
  `);
  assert.deepEqual(values(JSON.parse(JSON.stringify(description))), {
    MAX: "18446744073709551615",
    WRAPPED: 4294967295,
    CAST: -56,
    CALLED: "9007199254740992",
    LATER: 53,
    HUGE: "Infinity",
    ZERO: "-0",
    JOINED: "a\né",
    BYTES: [255],
    WIDE: "é",
    TEXT: "t",
    COMMA: 44,
    SENTINEL: "18446744073709551615",
    FIRST: 5,
    SAME: 6,
    HIDDEN: 99,
    FROM_ENUM: 10,
    SMALL: 1,
    NAME: "n",
  });
});

Deno.test("no bad macro is a constant, or spoils the one after it", () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `#define D${n + 1} D${n} + D${n}\n`);
  const bodies: [string, RegExp][] = [
    ["", /nothing/],
    ["__LINE__", /where or when/],
    ['"at " QUOTE(__LINE__)', /where or when/],
    ["sizeof __FILE__", /where or when/],
    ["__COUNTER__", /where or when/],
    ["__DATE__", /where or when/],
    ["QUOTE(", /call open/],
    ["QUOTE((((((((((((", /cannot be expanded|call open/],
    ["QUOTE(1, 2)", /cannot be expanded/],
    ["1, 2", /not expand to an expression/],
    ["1) + (2", /not expand to an expression/],
    ["1; int x = 2", /not expand to an expression/],
    ["}", /not expand to an expression/],
    ["{ 1, 2 }", /initializer/],
    ["unsigned long", /not/],
    ["extern", /not/],
    ["1 +", /not/],
    ["1 / 0", /not a constant/],
    ["variable", /not a constant/],
    ["absent(1)", /not a constant/],
    ["'", /./],
    ['_Pragma("pop_macro(\\"ONE\\")")', /nothing/],
    ["D40", /too much/],
    ["QUOTE(D40)", /too much/],
    [
      "FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(FOUR(1))))))))))))))",
      /too much/,
    ],
  ];
  const description = describe(
    `#pragma push_macro("ONE")\n#define ONE 1\n#define D0 1\n${doubling.join("")}` +
      "#define QUOTE_(x) #x\n#define QUOTE(x) QUOTE_(x)\n#define FOUR(x) (x + x + x + x)\n" +
      "static int variable = 1;\n#define GONE 1\n#undef GONE\n" +
      bodies.map(([body], n) => `#define BAD${n} ${body}\n#define GOOD${n} (ONE + ${n})\n`).join(
        "",
      ),
  );
  bodies.forEach(([body, reason], n) => {
    assert.match(reasons(description)[`BAD${n}`] ?? "", reason, body);
    assert.equal(values(description)[`GOOD${n}`], n + 1, body);
  });
  assert.deepEqual([values(description).D8, reasons(description).GONE], [
    256,
    "it is undefined again",
  ]);
  assert.match(reasons(description).variable, /static/);
});

Deno.test("each link of a long chain of macros has its value, its type and its text", () => {
  const chain = (name: string, count: number, link: (before: string) => string) =>
    Array.from({ length: count }, (_, n) => `#define ${name}${n + 1} ${link(name + n)}\n`).join("");
  const { A2000, B1000, C30, D30, TEXT, NARROW, PRODUCT } = values(describe(`
    #define QUOTE_(x) #x
    #define QUOTE(x) QUOTE_(x)
    #define NEXT(x) (x + 1)
    #define A0 0xffffffffu
    #define B0 0
    #define C0 ((char)1)
    #define D0 1
    ${chain("A", 2000, (before) => `(${before} + 1)`)}
    ${chain("B", 1000, (before) => `NEXT(${before})`)}
    ${chain("C", 30, (before) => before)}
    ${chain("D", 30, (before) => `${before} + 1`)}
    #define TEXT QUOTE(C30)
    #define NARROW sizeof(C30)
    #define PRODUCT (D30 * 2)
  `));
  assert.deepEqual([A2000, B1000, C30, D30, TEXT, NARROW, PRODUCT], [
    1999,
    1000,
    1,
    31,
    "((char)1)",
    1,
    32,
  ]);
});

Deno.test("a function has its parameters' names, its label and its aliases", () => {
  const header = `
    int f(int first, char *);
    int f(int, char *second) __asm__("_g");
    #define also_f f
    typedef void handler(int signal);
    handler on_signal;
    #define on_signal(x) on_signal(x)`;
  const { functions: [f, onSignal], skipped } = describe(header);
  assert.deepEqual([f.parameters.map(({ name }) => name), f.symbol, f.aliases], [
    ["first", "second"],
    "_g",
    ["also_f"],
  ]);
  assert.deepEqual([onSignal.declaration, skipped], ["void on_signal(int signal)", []]);
  assert.equal(describe(header, { target: "aarch64-apple-darwin" }).functions[0].symbol, "g");
});

Deno.test("a macro that turns one function into another is listed", () => {
  const description = describe("void old(void), fresh(void);\n#define old fresh\n");
  assert.match(reasons(description).old, /stands for fresh/);
});

Deno.test("a comment on a run of functions goes to those that it names", () => {
  const { functions } = describe(
    "/** Like get_b(). */\nint get_a(void);\nint get_b(void);\nint get(void);",
  );
  assert.deepEqual(functions.map(({ comment }) => comment), [
    "Like get_b().",
    "Like get_b().",
    undefined,
  ]);
});

Deno.test("each record has a name of its own, and a spelling in C", () => {
  const { records, opaqueTypes, typedefs } = describe(`
    typedef struct node_s { struct { int x; } inner[2]; } node, other_name;
    typedef struct { char c; } *handle;
    struct clash { int a; };
    typedef int clash;
    typedef struct hidden hidden;
    typedef void token;`);
  assert.deepEqual(Object.fromEntries(records.map(({ name, spelling }) => [name, spelling])), {
    node: "struct node_s",
    node_inner: "__typeof__((*((struct node_s *)0)->inner))",
    handle_target: "__typeof__((*(*(handle *)0)))",
    struct_clash: "struct clash",
  });
  assert.deepEqual([names(opaqueTypes), names(typedefs)], [["hidden", "token"], [
    "other_name",
    "handle",
    "clash",
  ]]);
});

Deno.test("sizes and constants follow the target", () => {
  const header = "struct s { char c; long n; };\n#define ALL (~0UL)\n";
  const facts = (target: string) => {
    const { records, constants } = describe(header, { target });
    return [records[0].size, constants[0].value];
  };
  assert.deepEqual(facts("aarch64-apple-darwin"), [16, "18446744073709551615"]);
  assert.deepEqual(facts("x86_64-windows-msvc"), [8, 4294967295]);
});

Deno.test("what rests on a missing header or broken text is listed, not guessed", () => {
  const description = describe(`#include <absent.h>
    struct holder { Widget widget; int after; };
    void by_pointer(Widget *w, struct holder *h);
    void by_value(Widget w);
    #define SIZE sizeof(Widget)
    int broken = = 1;
    int after(void);`);
  const left = reasons(writeBindings(description, "deno"));
  assert.deepEqual([description.missingHeaders, description.records], [["absent.h"], []]);
  assert.deepEqual(Object.keys(left).sort(), ["SIZE", "by_value", "holder", "int broken = = 1;"]);
  assert.deepEqual(names(description.functions), ["by_pointer", "by_value", "after"]);
});

Deno.test("what cannot be called correctly is listed", () => {
  const description = describe(`
    struct wide { _Alignas(16) int n; };
    struct two { long a, b; };
    struct huge { long words[100]; };
    long double precise(void);
    void aligned(struct wide);
    __attribute__((ms_abi)) void foreign(int);
    void large(struct huge);
    typedef struct two (*make)(void);
    static inline int local(void) { return 1; }
    extern _Thread_local int each;`);
  const left = (runtime: "deno" | "bun" | "koffi") =>
    names(writeBindings(description, runtime).skipped);
  const always = ["precise", "aligned", "foreign"];
  assert.deepEqual(left("deno"), [...always, "local", "each"]);
  assert.deepEqual(left("bun"), [...always, "make", "local", "each"]);
  assert.deepEqual(left("koffi"), [...always, "large", "local", "each"]);
  assert.match(
    writeBindings(description, "deno").text,
    /precise \(function\): it passes long double/,
  );
});

Deno.test("koffi's callbacks on ARM take only what fits in registers", () => {
  const header = `typedef struct { float x, y, z; } v;
    typedef void fits(v, v, float, float, int); typedef void spills(v, v, v);`;
  const left = (target: string) =>
    names(writeBindings(describe(header, { target }), "koffi").skipped);
  assert.deepEqual([left("aarch64-linux-gnu"), left("x86_64-linux-gnu")], [["spills"], []]);
});

const INSTALLED = {
  "/inc/lib.h": `#include <stdio.h>
    #include "string.h"
    #include <other.h>
    #include "conf.h"
    #include <lib/all.h>
    #include <lib_extra.h>
    void lib_open(FILE *file);
    void lib_close(void);`,
  "/inc/stdio.h":
    "typedef struct { int fd; } FILE; struct unused { int n; }; int puts(const char *);",
  "/inc/string.h": "#define NOT_OURS 1\n",
  "/inc/other.h": "void other(void);",
  "/inc/conf.h": "#define CONFIGURED 1\n",
  "/inc/lib/all.h": '#include "part.h"\n',
  "/inc/lib/part.h": "void part(void);",
  "/inc/lib_extra.h": "void extra(void);",
};

Deno.test("a library has its own headers, and the system types that they need", () => {
  for (const paths of ["includePaths", "systemIncludePaths"]) {
    const description = describe(INSTALLED, { [paths]: ["/inc"] });
    assert.deepEqual(names(description.functions), ["part", "extra", "lib_open", "lib_close"]);
    assert.deepEqual([names(description.constants), names(description.records)], [["CONFIGURED"], [
      "FILE",
    ]]);
    assert.deepEqual(description.otherFiles.sort(), [
      "/inc/other.h",
      "/inc/stdio.h",
      "/inc/string.h",
    ]);
  }
});

Deno.test("names and files are included and excluded", () => {
  const outcome = (options: DescribeOptions) => {
    const { functions, skipped } = describe(INSTALLED, {
      systemIncludePaths: ["/inc"],
      ...options,
    });
    return [names(functions).join(), names(skipped).join()];
  };
  assert.deepEqual(outcome({ include: ["lib_*"], exclude: ["*_c?ose"] }), [
    "lib_open",
    "part,extra,lib_close,CONFIGURED",
  ]);
  assert.deepEqual(outcome({ excludeFiles: ["lib/*", "b.h"] }), [
    "extra,lib_open,lib_close",
    "part",
  ]);
  assert.deepEqual(outcome({ includeFiles: ["other.h", "lib.h"] }), [
    "other,lib_open,lib_close",
    "part,extra,CONFIGURED",
  ]);
  assert.throws(
    () => outcome({ include: "lib_*" as never }),
    /include must be an array of strings/,
  );
});

Deno.test("long chains of types and macros take no stack", () => {
  const lines = Array.from(
    { length: 3000 },
    (_, n) =>
      `struct s${n} { struct s${n + 1} *next; }; ` +
      (n < 300 ? `typedef void f${n + 1}(f${n} *);` : ""),
  );
  const description = describe(`typedef void f0(void);\n${lines.join("\n")}`);
  assert.deepEqual([description.records.length, description.functionTypes.length], [3000, 301]);
  assert.deepEqual(writeBindings(description, "deno").skipped, []);
});

Deno.test("a header's text stays text", async () => {
  const description = describe(
    "// */ throw 1; /* \u2028 @ts-expect-error \x1b[2J\n" +
      '#define TEXT "\\"; throw 2; \u2028 ${x} \\033"\n' +
      'int f(void) __asm__("\\"]]); throw 3; //");\n' +
      "#define BAD */ throw\n",
  );
  const { text } = writeBindings({ ...description, headers: ["*/ throw 4;\n"] }, "deno");
  const module = await import(`data:application/typescript,${encodeURIComponent(text)}`);
  assert.equal(module.TEXT, '"; throw 2; \u2028 ${x} \x1b');
  assert.deepEqual(["\x1b", "\u2028", "@ts-"].filter((part) => text.includes(part)), []);
  using library = module.load("libc.so.6");
  assert.throws(() => library.f(), /has no symbol "\]\]\); throw 3; \/\//);
});

Deno.test("a constant condition chooses a macro's string or address", () => {
  const description = describe(`
    extern int later;
    #define BITS (sizeof(long) == 8 ? "64" : "32")
    #define NONE (0 ? "text" : (char *)0)
    #define UNSURE (later ? "a" : "b")`);
  assert.deepEqual(values(description), { BITS: "64", NONE: 0 });
  assert.deepEqual(names(description.skipped), ["UNSURE"]);
});

Deno.test("with a header missing, a macro is not said to be no constant", () => {
  const description = describe('#include "absent.h"\n#define NEXT (ABSENT | 1)');
  assert.match(reasons(description).NEXT, /or needs a header that was not found/);
});
