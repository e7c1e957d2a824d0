import assert from "node:assert/strict";
import { attachComments } from "../../bindings.ts";
import { walk } from "../../mod.ts";
import { parser } from "./describe.ts";

/** The comments of the macros, and then of the declarations, members and enumerators. */
function comments(source: string) {
  const result = parser.parse(source, { comments: true, macros: true });
  const commentOf = attachComments(result);
  const found = result.macros!.filter(({ fileKind }) => fileKind === "main").map(commentOf);
  const add = (node: { start: number; end: number }) => void found.push(commentOf(node));
  walk(result.ast, { Declaration: add, MemberDeclaration: add, Enumerator: add });
  return found.map((text) => text ?? null);
}

const CASES: [string, string, (string | null)[]][] = [
  ["above", "/* A. */\nint a;\nint b;", ["A.", null]],
  ["before a macro that expands to nothing", "#define API\n/* A. */\nAPI int a;", [null, "A."]],
  ["before such a call", "#define GONE(x)\n/* A. */\nGONE(1)\nint a;", [null, "A."]],
  ["not over a macro that declares", "#define D(x) int x;\n/* A. */\nD(a)\nint b;", [
    null,
    "A.",
    null,
  ]],
  ["not over a definition", "/* A. */\n#define A 1\nint b;", ["A.", null]],
  ["into a condition, but not out", "/* A. */\n#if 1\nint a;\n/* B. */\n#endif\nint b;", [
    "A.",
    null,
  ]],
  ["a plain one not over a blank line", "/* Licence. */\n\nint a;\n\n/** B. */\n\nint b;", [
    null,
    "B.",
  ]],
  ["not the file's own", "/** @file a.h */\n\nint a;", [null]],
  ["beside", "struct s {\n  int a; /**< A. */\n  int b; // B.\n  int c;\n};", [
    null,
    "A.",
    "B.",
    null,
  ]],
  ["beside enumerators", "enum {\n  A, /* A. */\n  B,\n  /** C. */ C, D\n};", [
    null,
    "A.",
    null,
    "C.",
    null,
  ]],
  ["beside a macro", "#define A 1 /* A. */\n#define B 2\n", ["A.", null]],
  ["under, with a blank line after", "int a;\n/* A. */\n\nint b;\n/* C. */\nint c;", [
    "A.",
    null,
    "C.",
  ]],
  ["lines that follow each other", "// Not this.\n\n/// One,\n///   two.\nint a;", [
    "One,\n  two.",
  ]],
  ["a margin of stars", "/*\n** One.\n**\n**   Two.\n*/\nint a;", ["One.\n\n  Two."]],
  ["with CR LF", "/**\r\n * One.\r\n * Two.\r\n */\r\nint a;", ["One.\nTwo."]],
  ["a rule is no text", "/*********/\nint a;", [null]],
];

for (const [name, source, expected] of CASES) {
  Deno.test(`a comment: ${name}`, () => assert.deepEqual(comments(source), expected));
}

Deno.test("a result with no comments is refused", () => {
  assert.throws(() => attachComments(parser.parse("")), /comments: true/);
});
