import assert from "node:assert/strict";
import { type BoundItem, type LibraryDescription, writeBindings } from "../../bindings.ts";
import { Folder } from "../cli/run.ts";
import { describe } from "./describe.ts";

const BY_CONDITION = `#include "cfg.h"
#ifdef BIG
typedef long T;
#define WIDTH 64
#else
typedef short T;
#define WIDTH 16
#endif
`;

// gcc makes this 16 bytes on x86-64, and clang 8.
const FLAGS = `typedef unsigned Wide __attribute__((aligned(8)));
struct flags { unsigned on : 2; Wide off : 2; };
`;

function itemsOf(description: LibraryDescription): BoundItem[] {
  const { functions, variables, constants, records, opaqueTypes, functionTypes, typedefs } =
    description;
  return [functions, variables, constants, records, opaqueTypes, functionTypes, typedefs].flat();
}

/** What each bound name rests on. */
function restsOn(description: LibraryDescription) {
  return Object.fromEntries(
    itemsOf(description).map(({ name, assumptions }) => [
      name,
      assumptions?.map(({ name }) => name).join(" "),
    ]),
  );
}

const EVERY_KIND = `${BY_CONDITION}
struct s { T x; };
typedef struct { struct s inner; } Outer;
typedef T (*Callback)(void);
T get(void);
void by_value(struct s);
extern T variable;
enum { BY_SIZE = sizeof(T), NEXT };
static const int OBJECT = WIDTH;
#define TWICE (2 * WIDTH)
#define SIZE sizeof(struct s)
#define AGAIN NEXT
int sure(struct s *pointer);
struct plain { int x; struct s *pointer; };
typedef struct handle Handle;
enum { SURE_ENUMERATOR = 1 };
#define SURE_MACRO 2
`;
const DOUBTFUL =
  "T WIDTH s Outer Callback get by_value variable BY_SIZE NEXT OBJECT TWICE SIZE AGAIN".split(" ");
const SURE = ["sure", "plain", "Handle", "SURE_ENUMERATOR", "SURE_MACRO"];

Deno.test("every kind of declaration says what it rests on, and the others say nothing", () => {
  assert.deepEqual(
    restsOn(describe(EVERY_KIND)),
    Object.fromEntries([
      ...DOUBTFUL.map((name) => [name, "BIG cfg.h"]),
      ...SURE.map((name) => [name, undefined]),
    ]),
  );
  assert.doesNotMatch(JSON.stringify(describe({ "a.h": EVERY_KIND, "cfg.h": "" })), /assumptions/);
});

Deno.test("a long chain of macros keeps the assumption of its first link", () => {
  const links = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} (M${n} + 1)\n`).join("");
  assert.equal(restsOn(describe(`${BY_CONDITION}#define M0 (WIDTH)\n${links}`)).M40, "BIG cfg.h");
});

Deno.test("a module warns at each such declaration, and a description without the fields opens", () => {
  const description = describe(EVERY_KIND);
  const warning =
    "Warning: this assumes that the macro 'BIG' is undefined and the missing header 'cfg.h' is empty.";
  const { text } = writeBindings(description, "deno");
  assert.equal(text.split(warning).length - 1, DOUBTFUL.length);
  assert.ok(text.includes(`/** ${warning} */\nexport const TWICE = 32;`));
  for (const item of itemsOf(description)) delete item.assumptions;
  assert.doesNotMatch(writeBindings(description, "deno").text, /Warning:/);
});

Deno.test("a record that gcc and clang lay out differently says so, unless its layout is unknown", () => {
  const description = describe(`${FLAGS}
    struct same { struct flags *pointer; };
    struct hidden { union { struct flags inner; }; };
    struct unknown { struct flags inner; Missing other; };`);
  const difference = { followed: "gcc", summary: "its size is 16 bytes with gcc and 8 with clang" };
  assert.deepEqual(
    description.records.map(({ name, compilerDifference }) => [name, compilerDifference]),
    [["flags", difference], ["same", undefined], ["hidden", difference]],
  );
  assert.ok(
    writeBindings(description, "bun").text.includes(
      `/** Warning: ${difference.summary}. This is gcc's layout. */\nexport interface flags `,
    ),
  );
  assert.equal(
    describe(FLAGS, { target: "aarch64-apple-darwin" }).records[0].compilerDifference,
    undefined,
  );
});

Deno.test("a difference inside an anonymous member counts, though the owner's size is the same", () => {
  const [{ compilerDifference }] = describe(`typedef unsigned Wide __attribute__((aligned(8)));
    union u { char room[32]; struct { unsigned on : 2; Wide off : 2; }; };`).records;
  assert.match(compilerDifference?.summary ?? "", /^in an anonymous member, its size is 16 /);
});

Deno.test("the command names each declaration, in one warning for each set of assumptions", () => {
  const names = Array.from({ length: 500 }, (_, n) => `f${n}`);
  using folder = new Folder({
    "a.h": FLAGS + BY_CONDITION + names.map((name) => `T ${name}(void);\n`).join(""),
  });
  const { status, stderr } = folder.clearc("bindings --for json --target x86_64-linux-gnu a.h");
  assert.equal(status, 0, stderr);
  assert.deepEqual(stderr.match(/\bf\d+\b/g), names);
  assert.deepEqual(stderr.match(/^clearc: .*/gm), [
    "clearc: warning: 502 declarations rest on an assumption, and may not match the library:",
    "clearc: warning: gcc and clang lay out 1 struct or union differently; the bindings follow gcc:",
  ]);
  assert.ok(stderr.includes("  macros taken to be undefined: BIG\n  missing headers: cfg.h\n"));
  assert.match(stderr, /^ {2}flags: its size is 16 bytes with gcc and 8 with clang$/m);
  assert.ok(stderr.split("\n").length < 50, stderr);
});

Deno.test("a header's name stays text in the module and on the terminal", () => {
  using folder = new Folder({
    "a.h": '#include "x*/y\x1b[2J.h"\n#ifndef BIG\nint f(void);\n#endif\n',
  });
  const { stdout, stderr } = folder.clearc("bindings --for deno a.h");
  assert.ok(stdout.includes("the missing header 'x*\\/y [2J.h' is empty"));
  assert.ok(stderr.includes("missing headers: x*/y<U+001B>[2J.h"), stderr);
  assert.ok(!(stdout + stderr).includes("\x1b") && !stdout.includes("x*/y"));
});

Deno.test("a comment in an #include does not hide the header", () => {
  const { functions } = describe({
    "a.h": '#include /* the core */ "core.h"\nint top(void);\n',
    "core.h": "int core_fn(void);\n",
  });
  assert.deepEqual(functions.map(({ name }) => name), ["core_fn", "top"]);
});

Deno.test("a struct that includes a missing header by a macro has no layout", () => {
  const description = describe('#define MORE "more.h"\nstruct s { char c;\n#include MORE\n};\n');
  assert.deepEqual([description.records, description.opaqueTypes[0].name], [[], "s"]);
  assert.equal(restsOn(description).s, "more.h");
});

Deno.test("blanks at the end of many #if lines do not stop the bindings", () => {
  const { variables, constants } = describe(
    `/* c */\n${"#if 1      \n".repeat(40)}int x;\n#define A 1\n${"#endif\n".repeat(40)}`,
  );
  assert.deepEqual([variables[0].name, constants[0].value], ["x", 1]);
});
