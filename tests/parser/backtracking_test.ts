// Inputs on which a regular expression that backtracks would take hours. None is timed: each test
// passes by ending with the right answer.

import assert from "node:assert/strict";
import { attachComments } from "../../bindings.ts";
import { createEditor } from "../../edit.ts";
import { defaultsOfCompiler } from "../../src/project/flags/target.ts";
import { commentsOf } from "../../src/edit/text/written_file.ts";
import { describe, parser } from "../bindings/describe.ts";
import { projectOf } from "../edit/project.ts";

const MANY = 1_000_000;

Deno.test("lines of #if that end in blanks, between a comment and a macro", () => {
  const source = `/* c */\n${"#if 1      \n".repeat(40)}int x;\n#define A 1\n${
    "#endif\n".repeat(40)
  }`;
  const result = parser.parse(source, { comments: true, macros: true });
  const commentOf = attachComments(result);
  assert.equal(commentOf(result.macros!.find(({ name }) => name === "A")!), undefined);
  assert.equal(commentOf(result.ast.items[0]), "c");
});

Deno.test("a macro with an unclosed character constant full of backslashes", () => {
  const { constants, skipped } = describe(`#define A ('${"\\".repeat(100)})\n#define B 2\n`);
  assert.deepEqual([constants, skipped].map((list) => list.map(({ name }) => name)), [["B"], [
    "A",
  ]]);
});

Deno.test("a pattern of names with many stars", () => {
  const name = "a".repeat(100);
  const stars = "*a".repeat(20);
  const { functions } = describe(`int ${name}(void), ${name}b(void);`, { include: [`${stars}*b`] });
  assert.deepEqual(functions.map(({ name }) => name), [`${name}b`]);
});

Deno.test("new code with a long rule of slashes", () => {
  const code = `${"/".repeat(MANY)}\nint b;`;
  const result = parser.parse("int a;");
  const editor = createEditor(result);
  editor.replace(result.ast.items[0], code);
  assert.ok(editor.changes()[0].text === code);
  const { changes } = projectOf("int f(void) { return 1; }").replace("1", `${"/".repeat(MANY)}\n2`);
  assert.match(changes[0].text.slice(-20), /2; \}$/);
});

Deno.test("an unclosed comment that holds many openings", () => {
  assert.equal(commentsOf(`a ${"/* ".repeat(MANY)}`).length, 1);
});

Deno.test("a compiler's path with many versions or folders", () => {
  assert.equal(defaultsOfCompiler(`gcc${"-1".repeat(MANY)}x`), undefined);
  assert.equal(defaultsOfCompiler(`avr-gcc${"-1".repeat(MANY)}.exe`)?.target, "avr");
  assert.equal(defaultsOfCompiler(`c:/${"msys".repeat(MANY)}/gcc`)?.target, "x86_64-windows-gnu");
});
