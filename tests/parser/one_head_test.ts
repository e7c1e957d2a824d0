import assert from "node:assert/strict";
import { createParser, walk } from "../../mod.ts";
import { type Headed, headOf } from "../../src/ast/readings/macros/head.ts";
import { hasOneHead, headsOf } from "../../src/ast/readings/macros/heads.ts";

const parser = await createParser();

// deno-fmt-ignore
const SPECIFIERS = [
  "", "int", "T", "const T", "T const", "static T", "A T", "A int", "A(1) T", "struct s",
  "struct s { int m; }", "typedef struct { int m; }", "T __attribute__((cold))",
];
// deno-fmt-ignore
const DECLARATORS = [
  "x", "*x", "* A x", "x A", "(x)", "*(x)", "x[2]", "x()", "x(a)", "x(a, b)", "x(int a)", "*x(a)",
  "x(a)(void)", "x(a)[2]", "(*x)(a)", "(x)(void)", "x __attribute__((cold))", "x(void) A",
];
const PLACES = ["@;", "@ = 1;", "@, y;", "@ {}", "struct t { @; };", "void f(void) { @; }"];

Deno.test("a declaration that passes the quick test has no head but its own", () => {
  let passed = 0;
  for (const place of PLACES) {
    for (const start of SPECIFIERS.flatMap((a) => DECLARATORS.map((b) => `${a} ${b}`))) {
      const text = place.replace("@", start);
      const check = (node: Headed): void => {
        if (!hasOneHead(node)) return;
        passed++;
        for (const head of headsOf(node, (span) => text.slice(span.start, span.end))) {
          assert.deepEqual(head, headOf(node), text);
        }
      };
      const { ast } = parser.parseAmbiguous(text, { preprocess: false, undeclared: "infer" });
      walk(ast, { Declaration: check, MemberDeclaration: check, FunctionDefinition: check });
    }
  }
  assert.ok(passed > 0);
});
