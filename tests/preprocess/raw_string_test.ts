// The expected values are what gcc 12 gives with -E.

import assert from "node:assert/strict";
import { place, problems, run } from "./run.ts";

function givesText(source: string, expected: string, options?: Parameters<typeof run>[1]) {
  const { text, diagnostics } = run(source, options);
  assert.deepEqual([text.trim(), diagnostics], [expected, []]);
}

Deno.test("a raw string hides macros, comments, commas and directives", () => {
  givesText('#define R 1\nR"(R /* a */ // b)" R', 'R"(R /* a */ // b)" 1');
  givesText('#define I(x) x\nI(u8R"x(a,)"\n#if 0\n)x") y', 'u8R"x(a,)"\n#if 0\n)x" y');
  givesText('#if 0\nR"(\n#endif\n)"\n#endif\nz', "z");
  givesText('#define C(a, b) a ## b\nC(R, "(a)")', 'R"(a)"');
});

Deno.test("only a whole prefix opens one, and only in GNU C", () => {
  for (const word of ["xR", "éR", "1R", "1.R"]) {
    givesText(`#define X 1\n${word}"(" X ")"`, `${word}"(" 1 ")"`);
  }
  givesText('#define X 1\nR"(" X ")"', 'R"(" 1 ")"', { std: "c17" });
});

Deno.test("# escapes its line breaks", () => {
  givesText('#define S(x) #x\nS(R"(a\nb\\n)")', String.raw`"R\"(a\nb\\n)\""`);
});

Deno.test("its splices stay, in a definition too, and the places around it hold", () => {
  for (const end of ["\n", "\r\n"]) {
    const source = 'a\\\nb R"(c\\\nd)" e\\\nf\n#define M R"(g\\\nh)"\nM i'.replaceAll("\n", end);
    givesText(source, 'ab R"(c\\\nd)" ef\nR"(g\\\nh)" i');
    const result = run(source);
    const places = [..."dfi"].map((letter) => place(result, result.text.indexOf(letter)));
    assert.deepEqual(places, ["main.c:3:1", "main.c:4:1", "main.c:7:3"]);
  }
});

Deno.test("one with no end is an error, and in a directive takes only that line", () => {
  assert.deepEqual(problems(run('a R"x(b)"\nc')), ["main.c:1:3 error invalid-literal"]);
  const result = run('#define M R"(a\nb R"(c)"');
  assert.deepEqual(problems(result), ["main.c:1:11 error invalid-literal"]);
  assert.equal(result.text.trim(), 'b R"(c)"');
  assert.deepEqual(problems(run('#define C(a, b) a ## b\nC(R, "(a")')), [
    "main.c:2:1 error invalid-macro-call",
  ]);
});
