import assert from "node:assert/strict";
import { Preprocessor } from "../../src/preprocess/mod.ts";
import { assertTokens, gives, problems, run } from "./run.ts";

const CLEAN = '#define A(x) \\\n  (x + 1) /* é */\n// ü\nchar *s = "ß";\nint a = A(2);\n';

const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

Deno.test("a file gives the same text however its lines end", () => {
  const expected = 'char *s = "ß";\nint a = (2 + 1);\n';
  const variants = [
    CLEAN,
    CLEAN.replaceAll("\n", "\r\n"),
    CLEAN.replaceAll("\n", "\r"),
    CLEAN.replace("\\\n", "\\ \t\n"),
    `\ufeff${CLEAN}\x1a`,
    `\f${CLEAN}`,
  ];
  for (const variant of variants) {
    assert.deepEqual([run(variant).text, run(variant).diagnostics], [expected, []]);
    assert.equal(run('#include "a.h"', { files: { "a.h": variant } }).text, expected);
  }
});

Deno.test("a legacy code page is a warning only where it could change the program", () => {
  gives(latin1("/* \xe9 */ a // \xfc\nb"), "a b");
  const result = run(latin1(CLEAN));
  assert.deepEqual(problems(result), ["main.c:4:12 warning unknown-encoding"]);
  assert.equal(result.text, run(CLEAN).text);
  assert.deepEqual(problems(run(latin1('#define S "é"\nS'))), [
    "main.c:1:12 warning unknown-encoding",
  ]);
  // In Shift JIS these two bytes are one character.
  assert.deepEqual(problems(run(latin1("a // \x95\x5c\nb;\n"))), [
    "main.c:1:3 warning unknown-encoding",
  ]);
});

Deno.test("an invisible character is a space, with a warning", () => {
  const result = run("int\u00a0a;\n\ufeff#define B 1\nB café");
  assert.deepEqual(problems(result), [
    "main.c:1:4 warning invalid-character",
    "main.c:2:1 warning invalid-character",
  ]);
  assert.match(result.diagnostics[0].message, /U\+00A0/);
  assertTokens(result, "int a; 1 café");
});

Deno.test("a binary file is named as one", () => {
  const binary = latin1("\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0");
  for (const preprocess of [true, false]) {
    assert.deepEqual(problems(run(binary, { preprocess })), ["main.c:1:1 error binary-file"]);
  }
  assert.deepEqual(problems(run('#include "a"', { files: { a: binary } })), [
    "main.c:1:10 error binary-file",
  ]);
});

Deno.test("C++ is named as such, once", () => {
  const sources = [
    "#include <iostream>\n#include <vector>\nusing namespace std;",
    "namespace a {}",
    "int a; using namespace b;",
    "template <typename T> T f(T);",
    'extern "C" int f();',
    "class A {\n public:\n int b; };",
    "class A : public B {};",
  ];
  const codes = (result: ReturnType<typeof run>) => result.diagnostics.map(({ code }) => code);
  for (const source of sources) assert.deepEqual(codes(run(source)), ["c-plus-plus"], source);
  assert.deepEqual(codes(run(sources[1], { preprocess: false })), ["c-plus-plus"]);
  assert.deepEqual(problems(run("int a;", { fileName: "a.cpp" })), ["a.cpp:1:1 error c-plus-plus"]);
});

Deno.test("C is never taken for C++", () => {
  const sources = [
    "int template, class, namespace; int f(void) { return\ntemplate < class; }",
    "typedef int class; enum { public = 1 }; struct s { class a : public; };",
    'char *s = "namespace a {"; /* using namespace std; */ // extern "C"',
    "#pragma note using namespace std\n",
    "struct class { int public; }; int my_namespace, subclass;",
  ];
  for (const source of sources) {
    for (const preprocess of [true, false]) {
      assert.deepEqual(run(source, { preprocess }).diagnostics, [], source);
    }
  }
  gives('#ifdef __cplusplus\nextern "C" {\n#endif\na', "a");
});

Deno.test("a wrong call throws a TypeError", () => {
  const call = (...values: unknown[]) => () => {
    const preprocessor = new Preprocessor();
    Reflect.apply(preprocessor.run, preprocessor, values);
  };
  for (const source of [undefined, 1, [1], new ArrayBuffer(1)]) {
    assert.throws(call(source), TypeError);
  }
  const wrong = [
    null,
    { fileName: 1 },
    { std: "c++17" },
    { preprocess: "no" },
    { defines: ["A"] },
    { defines: { "A=1": true } },
    { defines: { A: {} } },
    { includePaths: "include" },
    { readFile: {} },
    { readFile: () => Promise.resolve("") },
    { target: { macros: "" } },
    { limits: { nesting: 0 } },
  ];
  for (const options of wrong) assert.throws(call('#include "a.h"', options), TypeError);
  assert.throws(() => run("").locate(NaN), TypeError);
});
