// A comment, a splice or the text of a literal changes no answer about the code around it.

import assert from "node:assert/strict";
import { attachComments } from "../../bindings.ts";
import { createEditor } from "../../edit.ts";
import { versionOf } from "../../src/source/standard.ts";
import { predefinedMacros } from "../../src/target/macros/mod.ts";
import { namedPlatform } from "../../src/target/platform.ts";
import { describe, parser } from "../bindings/describe.ts";
import { projectOf } from "../edit/project.ts";

function commentOfMacro(source: string) {
  const result = parser.parse(source, { comments: true, macros: true });
  return attachComments(result)(result.macros!.find(({ name }) => name === "A")!);
}

function commentOfLast(source: string) {
  const result = parser.parse(source, { comments: true });
  return attachComments(result)(result.ast.items.at(-1)!);
}

Deno.test("a comment reaches into a group however the #if is spelled", () => {
  const spellings = [
    "#if 1",
    "#if 1 && \\\n  1",
    "%:if 1",
    "#i\\\nf 1",
    "# /* x */ if 1",
    "#if 1 /* x\n\n#else */",
    "#if 1 // x",
  ];
  for (const line of spellings) {
    assert.equal(commentOfMacro(`/* c */\n${line}\n#define A 1\n#endif\n`), "c", line);
    assert.equal(commentOfLast(`/* c */\n${line}\nint a;\n#endif\n`), "c", line);
  }
});

Deno.test("a comment reaches over no other directive, and out of none", () => {
  assert.equal(commentOfLast("/* c */\n%:define A 1\nint a;"), undefined);
  assert.equal(commentOfLast("#define A 1 \\\n  /* c */\nint a;"), undefined);
});

Deno.test("a macro's value may be a raw string or have digit separators", () => {
  const header = `#define A R"(say "hi)"\n#define B (1'000 + ')')\n`;
  const { constants } = describe(header, { std: "gnu23" });
  assert.deepEqual(constants.map(({ value }) => value), ['say "hi', 1041]);
});

function replaced(body: string, pattern: string, replacement: string) {
  const start = "#define GONE(x)\nint f(), g(); void h(int a) { ";
  const { changes } = projectOf(`${start}${body} }`).replace(pattern, replacement);
  return changes[0]?.text.slice(start.length, -2);
}

Deno.test("an empty run takes its comma from behind a comment", () => {
  assert.equal(replaced("f();", "f($$$rest)", "g(1, /* more */ $$$rest)"), "g(1);");
  assert.equal(replaced("f();", "f($$$rest)", "g($$$rest /* first */, 1)"), "g(1);");
});

Deno.test("a macro's call takes its semicolon from behind a comment", () => {
  const text = replaced("if (a) GONE(a) /* c */; else g();", "GONE($x)", "return;");
  assert.equal(text?.replace("/* c */", "").replaceAll(" ", ""), "if(a)return;elseg();");
});

Deno.test("a line comment in new code does not swallow the old, even after a backslash", () => {
  const result = parser.parse("int a; int b;");
  const editor = createEditor(result);
  editor.replace(result.ast.items[0], "int c; // C:\\");
  assert.equal(parser.parse(editor.changes()[0].text).ast.items.length, 2);
});

Deno.test("a string or comment does not make SDCC's dialect the old one", () => {
  const source = 'char *data = "_endasm"; /* _endasm */';
  for (const preprocess of [true, false]) {
    assert.deepEqual(parser.parse(source, { dialect: "sdcc", preprocess }).diagnostics, []);
  }
});

Deno.test("a comment or a raw string does not make a header C++", () => {
  const codesOf = (source: string, preprocess: boolean) =>
    parser.parse(source, { fileName: "a.h", preprocess }).diagnostics.map(({ code }) => code);
  assert.deepEqual(codesOf("int a = /* std::max */ 1 +;", false), ["syntax-error"]);
  assert.deepEqual(codesOf('char *a = R"(" std::max ")" +;', true), ["syntax-error"]);
});

Deno.test("comments and splices among a compiler's macros do not change its target", () => {
  const plain = predefinedMacros(namedPlatform("aarch64-linux-gnu"), versionOf("gnu17"));
  const spellings = [
    plain,
    plain.replaceAll("\n", " /* why */\n"),
    plain.replaceAll("#define ", "#define \\\n"),
    `${plain}\n/*\n#define __SIZEOF_LONG__ 4\n*/\n`,
  ];
  for (const macros of spellings) {
    const { ast } = parser.parse("int a;", { target: { macros, includePaths: [] } });
    assert.equal(ast.target, "aarch64-linux-gnu");
  }
});
