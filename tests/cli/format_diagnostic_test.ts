import assert from "node:assert/strict";
import { createParser, formatDiagnostic, type ParseOptions } from "../../mod.ts";
import { headings } from "./run.ts";

const parser = await createParser();

/** Renders an error on the last `word` of the preprocessed text. */
function render(source: string, word: string, options: ParseOptions = {}, message = "bad") {
  const places = parser.preprocess(source, { fileName: "a.c", ...options });
  const start = places.text.lastIndexOf(word);
  assert(start >= 0);
  const diagnostic = { severity: "error", message, start, end: start + word.length } as const;
  return formatDiagnostic(diagnostic, places).split("\n");
}

Deno.test("a diagnostic has a heading, its line, an underline and notes", () => {
  const places = parser.preprocess("int one;\r\nlong one;\r\n", { fileName: "a.c" });
  const at = (start: number) => ({ start, end: start + 3 });
  const related = [{ ...at(places.text.indexOf("one")), message: "first" }];
  const place = at(places.text.lastIndexOf("one"));
  const finding = { ...place, severity: "warning", code: "again", message: "no", related } as const;
  const plain = formatDiagnostic(finding, places);
  assert.deepEqual(plain.split("\n"), [
    "a.c:2:6: warning: no [again]",
    "    2 | long one;",
    "      |      ^~~",
    "a.c:1:5: note: first",
    "    1 | int one;",
    "      |     ^~~",
  ]);
  const colored = formatDiagnostic(finding, places, { color: true });
  assert.notEqual(colored, plain);
  assert.equal(colored.replaceAll("\x1b", "").replace(/\[[\d;]+m/g, ""), plain);
});

Deno.test("the caret follows tabs, wide characters and combining marks", () => {
  assert.deepEqual(render("\tint\t名前;", "名前").slice(1), [
    "    1 |         int     名前;",
    "      |                 ^~~~",
  ]);
  // Two columns each for 日 and the emoji, and none for the accent.
  assert.equal(render('f("日😀e\u0301", x);', "x")[2], `      | ${" ".repeat(11)}^`);
});

Deno.test("controls and bidirectional marks are spelled out, wherever they stand", () => {
  const lines = render('f("\x1b[2J\u202e", x);', "x", { fileName: "a\n\x9b.c" }, "b\x07\u2066");
  assert.deepEqual(lines, [
    "a<U+000A><U+009B>.c:1:12: error: b<U+0007><U+2066>",
    '    1 | f("<U+001B>[2J<U+202E>", x);',
    "      |                          ^",
  ]);
});

Deno.test("a long line is cut around the caret, between characters", () => {
  for (const gap of ["", " "]) {
    const wide = `"${"😀".repeat(5000)}"${gap}`;
    const [, line, caret] = render(`f(${wide}, here, ${gap}${wide});`, "here");
    assert.match(line, /^ {4}1 \| \.\.\.(😀)+" ?, here, +"(😀)+\.\.\.$/u);
    assert(line.length < 140);
    // An emoji is two units long and two columns wide.
    assert.equal(caret.indexOf("^~~~"), line.indexOf("here"));
  }
});

Deno.test("a span of several lines is underlined to the end of the first", () => {
  assert.equal(render("x = a +\n  b;", "a +\n  b", { preprocess: false })[2], "      |     ^~~");
});

Deno.test("an empty span at the end of a file has a caret", () => {
  assert.deepEqual(render("int x", "", { preprocess: false }), [
    "a.c:1:6: error: bad",
    "    1 | int x",
    "      |      ^",
  ]);
});

Deno.test("after #line or a line marker, the line shown is the one that was read", () => {
  assert.deepEqual(render("int a;\n#line 1\nint b;\n", "b").slice(0, 2), [
    "a.c:1:5: error: bad",
    "    1 | int b;",
  ]);
  assert.deepEqual(render('# 70 "gone.c"\nint b;\n', "b", { preprocess: false }).slice(0, 2), [
    "gone.c:70:5: error: bad",
    "   70 | int b;",
  ]);
});

Deno.test("the macros and includes that led to a place are notes", () => {
  const header = "#define INNER oops\n#define OUTER INNER\nint x = OUTER;\n";
  const readFile = (path: string) => path === "b.h" ? header : undefined;
  const lines = render('\n#include "b.h"\n', "oops", { readFile });
  assert.deepEqual(lines.slice(0, -1), [
    "b.h:3:9: error: bad",
    "    3 | int x = OUTER;",
    "      |         ^~~~~",
    "b.h:1:9: note: from the macro 'INNER'",
    "    1 | #define INNER oops",
    "      |         ^~~~~",
    "b.h:2:9: note: from the macro 'OUTER'",
    "    2 | #define OUTER INNER",
    "      |         ^~~~~",
  ]);
  assert.match(lines[9], /^a\.c:2:\d+: note: included from here$/);
});

Deno.test("the caret is in a macro's argument, on whichever line that stands", () => {
  const lines = render("#define TWICE(a, b) a + b + b\nint x = TWICE(1,\n  oops);\n", "oops");
  assert.deepEqual(lines.slice(0, 2), ["a.c:3:3: error: bad", "    3 |   oops);"]);
  assert.match(lines[2], /^ {6}\| {3}\^~~~/);
});

Deno.test("a long chain keeps its ends", () => {
  const chain = Array.from({ length: 50 }, (_, n) => `#define M${n + 1} M${n}\n`).join("");
  const notes = headings(render(`${chain}int x = M50;`, "M0").join("\n"));
  assert.equal(notes.length, 10);
  assert.match(notes[1], /'M1'/);
  assert.match(notes[5], /42 more/);
  assert.match(notes[9], /'M50'/);
});
