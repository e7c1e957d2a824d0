import assert from "node:assert/strict";
import { print } from "../../mod.ts";
import { CLANG, clangTest, compile } from "../differential/tools.ts";
import { parseValid } from "../parser/parse.ts";
import { gives, run } from "./run.ts";

const MACROS = "#define N 2\n#define TWICE(x) (2 * x)\n#define DO(x) _Pragma(#x)\n";

Deno.test("macros are expanded in the pragmas in which a compiler expands them", () => {
  const cases = [
    ["omp parallel num_threads(TWICE(N))", "omp parallel num_threads((2 * 2))"],
    ["acc loop gang(N)", "acc loop gang(2)"],
    ["pack(push, N)", "pack(push, 2)"],
    ["unroll N", "unroll 2"],
    ["GCC unroll N", "GCC unroll 2"],
    ["clang loop unroll_count(N)", "clang loop unroll_count(2)"],
    ["vector=N", "vector=2"],
    ["omp TWICE", "omp TWICE"],
    ["STDC FP_CONTRACT N", "STDC FP_CONTRACT N"],
    ["GCC diagnostic N", "GCC diagnostic N"],
    ["mark N", "mark N"],
  ];
  for (const [written, expected] of cases) {
    for (const form of [`#pragma ${written}`, `_Pragma("${written}")`, `DO(${written})`]) {
      assert.equal(
        run(`${MACROS}${form}\n(N)`).text.replace("\n\n", "\n"),
        `#pragma ${expected}\n(2)`,
      );
    }
  }
});

Deno.test("the words that name a pragma stay, and a macro goes on after its _Pragma", () => {
  gives(
    "#define pack 1\n#define unroll 2\n#pragma pack(pack)\n#pragma GCC unroll unroll",
    "#pragma pack(1)\n#pragma GCC unroll 2",
  );
  gives(
    `${MACROS}#define LOOP(n) a DO(unroll n LOOP(1)) N\nLOOP(N)`,
    "a\n#pragma unroll 2 LOOP(1)\n2",
  );
});

Deno.test("each token of an expanded pragma keeps its place", () => {
  const source = `${MACROS}#pragma omp for private(i) collapse(N)\n`;
  const { text, originalRange } = run(source);
  const written = (piece: string) => {
    const start = text.indexOf(piece);
    const range = originalRange({ start, end: start + piece.length })!;
    return source.slice(range.start, range.end);
  };
  assert.deepEqual(["(i)", "2", text.trim()].map(written), [
    "(i)",
    "N",
    source.slice(MACROS.length, -1),
  ]);
});

clangTest("clang makes the same code of the print as of the source", () => {
  const source = `${MACROS}#pragma pack(N)
    struct s { char c; long l; };
    int f(int a) {
    #pragma omp parallel num_threads(TWICE(N))
      a++;
      DO(unroll N) for (int i = 0; i < 8; i++) a += sizeof(struct s);
      return a;
    }`;
  const code = (c: string) =>
    compile(CLANG, ["-fopenmp", "-S", "-emit-llvm", "-o-", "-xc", "-"], c);
  assert.equal(code(print(parseValid(source).ast)), code(source));
});
