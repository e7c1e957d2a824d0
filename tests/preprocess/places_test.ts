import assert from "node:assert/strict";
import { Preprocessor } from "../../src/preprocess/mod.ts";
import { type Options, place, run } from "./run.ts";

const MACROS = `#define N 42
#define SUM 1 + 2
#define ADD(a, b) a + b
#define SWAP(a, b) b a
#define BOTH(a, b) a b
#define CHECK(x) if (!(x)) fail()
#define CALL(f, x) f(x)
#define NEGATE(x) -x
#define ALIAS NEGATE
#define ID(x) x
`;

/** The source that `originalRange` gives for a piece of the output, with `~` if it is not exact. */
function original(source: string, piece: string, options?: Options) {
  const { text, originalRange, originalText } = run(source, options);
  const start = text.indexOf(piece);
  assert.ok(start >= 0, `${piece} is not in ${text}`);
  const range = originalRange({ start, end: start + piece.length });
  return range &&
    (range.exact ? "" : "~") + originalText(range.file)?.slice(range.start, range.end);
}

Deno.test("locate leads into an argument, or else to the call", () => {
  const result = run(`${MACROS}  CHECK(left ==\n N); /* c */ after`);
  const at = (piece: string) => place(result, result.text.indexOf(piece));
  assert.deepEqual(["if", "left", "eft", "42", "fail", "after"].map(at), [
    "main.c:11:3",
    "main.c:11:9",
    "main.c:11:10",
    "main.c:12:2",
    "main.c:11:3",
    "main.c:12:14",
  ]);
});

Deno.test("locate counts splices, trigraphs and every kind of line end", () => {
  const result = run("a\r\nb \\\r\n  c\rd ??( e\n", { std: "c11" });
  assert.deepEqual([..."abcde"].map((name) => place(result, result.text.indexOf(name))), [
    "main.c:1:1",
    "main.c:2:1",
    "main.c:3:3",
    "main.c:4:1",
    "main.c:4:7",
  ]);
});

Deno.test("the end of the text is the end of the main file", () => {
  const result = run('#include "a.h"\n// c', { files: { "a.h": "x" } });
  assert.equal(place(result, result.text.length), "main.c:2:5");
  assert.deepEqual(new Preprocessor().run("").locate(0), { file: "<input>", line: 1, column: 1 });
});

Deno.test("origins are the macros and then the includes, innermost first", () => {
  const files = {
    "a.h": '#define INNER 7\n#define OUTER(x) INNER x\n #include "b.h"',
    "b.h": "OUTER(y)",
  };
  const { text, origins } = run('\n#include "a.h"\nz', { files });
  const outer = [
    { kind: "macro", name: "OUTER", location: { file: "a.h", line: 2, column: 9 } },
    { kind: "include", location: { file: "a.h", line: 3, column: 2 } },
    { kind: "include", location: { file: "main.c", line: 2, column: 1 } },
  ];
  assert.deepEqual(origins(text.indexOf("7")), [
    { kind: "macro", name: "INNER", location: { file: "a.h", line: 1, column: 9 } },
    ...outer,
  ]);
  assert.deepEqual(origins(text.indexOf("y")), outer);
  assert.deepEqual(origins(text.indexOf("z")), []);
});

Deno.test("originalRange gives the text to edit", () => {
  const cases = [
    ["x = /* c */ y;", "x = y", "x = /* c */ y"],
    ["x = N;", "42", "N"],
    ["x = N;", "x = 42", "x = N"],
    ["x = SUM * 3;", "2 * 3", "~SUM * 3"],
    ["x = SUM;", "1", "~SUM"],
    ["ADD(p, q);", "p + q", "ADD(p, q)"],
    ["ADD(p, q * r);", "q * r", "q * r"],
    ["ADD(p, q * r);", "p + q", "~ADD(p, q * r)"],
    ["CHECK(p  ==\n N);", "p ==\n 42", "p  ==\n N"],
    ["CHECK(ADD(p, q) < r);", "p + q", "ADD(p, q)"],
    ["CHECK(ADD(p, q) < r);", "p + q < r", "ADD(p, q) < r"],
    ["CHECK(p);", "fail()", "~CHECK(p)"],
    ["SWAP(p, q);", "q p", "SWAP(p, q)"],
    ["BOTH(p,q);", "p q", "BOTH(p,q)"],
    ["CALL(NEGATE, p);", "-p", "CALL(NEGATE, p)"],
    ["CALL(ALIAS, p);", "-p", "CALL(ALIAS, p)"],
    ["CALL(ALIAS, p);", "-", "~CALL(ALIAS, p)"],
    ["ALIAS (p);", "-p", "ALIAS (p)"],
    ["ID(ALIAS)(p);", "-p", "ID(ALIAS)(p)"],
    ["x = __LINE__;", "11", "__LINE__"],
    ["lo\\\r\nng\\\n;", "long", "lo\\\r\nng"],
  ];
  for (const [source, piece, expected] of cases) {
    assert.equal(original(MACROS + source, piece), expected, source);
  }
  assert.equal(original("a??(1??);", "a[1]", { std: "c11" }), "a??(1??)");
});

Deno.test("originalRange keeps to one file, whatever #line says", () => {
  const options = { files: { "a.h": '#line 9 "other"\nint  inner;' } };
  const source = 'before\n#include "a.h"\nafter';
  assert.equal(original(source, "int  inner", options), "int  inner");
  assert.equal(original(source, "inner;\nafter", options), undefined);
});

Deno.test("preprocessed input stays as it is, and its line markers give the places", () => {
  const source =
    '# 1 "m.c"\r\n\r\n# 1 "a.h" 1 3\r\n__LINE__ x\r\n/*\n# 9 "no"\n*/\n# 3 "m.c" 2\n y\n#line 20\nz';
  const result = run(source, { preprocess: false });
  assert.equal(result.text, source);
  assert.deepEqual([..."xyz"].map((name) => place(result, source.indexOf(name))), [
    "a.h:1:10",
    "m.c:3:2",
    "m.c:20:1",
  ]);
  assert.deepEqual(result.origins(source.indexOf("x")), [
    { kind: "include", location: { file: "m.c", line: 2, column: 1 } },
  ]);
  assert.deepEqual(result.origins(source.indexOf("y")), []);
});

Deno.test("comments and macros are listed on request, with their places", () => {
  const source =
    '#include "a.h"\n#include <stddef.h>\n#define F(a, ...) a  /* b */ + 1 // c\n"/* no */"';
  const files = { "a.h": "/** d\r\n */\r\n#define E\r\n#if 0\n#define NO\n#endif" };
  assert.equal("comments" in run(source, { files }), false);
  const { comments = [], macros = [] } = run(source, {
    files,
    comments: true,
    macros: true,
    defines: { D: 1 },
  });
  assert.deepEqual(
    comments.filter(({ fileKind }) => fileKind !== "system")
      .map(({ kind, text, fileKind, location }) => [kind, text, fileKind, location.column]),
    [["block", "/* b */", "main", 22], ["line", "// c", "main", 34], [
      "block",
      "/** d\r\n */",
      "header",
      1,
    ]],
  );
  assert.deepEqual(macros.filter(({ fileKind }) => fileKind !== "system"), [
    {
      name: "E",
      parameters: null,
      body: "",
      fileKind: "header",
      location: { file: "a.h", line: 3, column: 1 },
      range: { file: "a.h", start: 12, end: 21 },
    },
    {
      name: "F",
      parameters: ["a", "..."],
      body: "a + 1",
      fileKind: "main",
      location: { file: "main.c", line: 3, column: 1 },
      range: { file: "main.c", start: 35, end: 67 },
    },
  ]);
  assert.equal(macros.find(({ name }) => name === "offsetof")?.fileKind, "system");
});
