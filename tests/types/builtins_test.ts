import assert from "node:assert/strict";
import { builtinResultOf } from "../../src/target/dialects/builtin_results.ts";
import { CLANG, clangTest, compile } from "../differential/tools.ts";

clangTest(
  "each x86 built-in that clang's intrinsics use has its scalar result, and no other has one",
  () => {
    const flags = [
      "--target=x86_64-linux-gnu",
      "-ffreestanding",
      "-fsyntax-only",
      "-fno-color-diagnostics",
    ];
    const dump = ["-Xclang", "-ast-dump", "-Xclang", "-ast-dump-filter=__builtin_ia32"];
    const output = compile(CLANG, [...flags, ...dump, "-x", "c", "-"], "#include <x86intrin.h>");
    const declared = [...output.matchAll(/(__builtin_ia32_\w+) '([^(]*?) ?\(/g)];
    assert.ok(declared.length > 1000);
    // `_Float16` is left out of the table, as vectors are.
    const expected = (type: string) => /^(__attribute__|_Float16)/.test(type) ? undefined : type;
    const wrong = declared.filter(([, name, type]) => builtinResultOf(name) !== expected(type));
    assert.deepEqual(wrong.map(([declaration]) => declaration), []);
  },
);
