import assert from "node:assert/strict";
import { nodesOf, parseValid } from "../parser/parse.ts";

Deno.test("any comments may stand between __asm and its brace", () => {
  const source = `void f(void) { __asm ${"/**/".repeat(100)} /* { **/ // a\u2028b\n{nop} }`;
  const { ast } = parseValid(source, { dialect: "microsoft", preprocess: false });
  assert.deepEqual(nodesOf(ast, /AsmBlock/).map(({ text }) => text), ["nop"]);
});
