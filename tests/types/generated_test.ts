import assert from "node:assert/strict";
import { TARGET_NAMES } from "../../src/target/triple.ts";
import { clangTest, toolTest } from "../differential/tools.ts";
import { parser } from "./analyzed.ts";
import { compareGenerated } from "./generated.ts";
import { compareWithGcc, GCC_COMMANDS } from "./generated_gcc.ts";

TARGET_NAMES.forEach((target, index) => {
  clangTest(`generated records and constants agree with clang on ${target}`, () => {
    const { values, differences } = compareGenerated(parser, 1000 + index, target, 80);
    assert.ok(values > 500);
    assert.deepEqual(differences, []);
  });
});

clangTest("for clang, `_Atomic` drops the alignment that a struct requires", () => {
  assert.deepEqual(compareGenerated(parser, 5006, "i686-windows-msvc", 100).differences, []);
});

for (const [target, [command]] of GCC_COMMANDS) {
  toolTest(command, `generated records agree with gcc on ${target}`, () => {
    const { values, differences } = compareWithGcc(parser, 2000, target, 200);
    assert.ok(values > 1000);
    assert.deepEqual(differences, []);
  });
}

const FLAGS = [
  ["x86_64-linux-gnu", "-fpack-struct"],
  ["x86_64-linux-gnu", "-fpack-struct=2"],
  ["x86_64-linux-gnu", "-mms-bitfields"],
  ["i686-linux-gnu", "-malign-double"],
  ["x86_64-windows-gnu", "-mno-ms-bitfields"],
  ["avr", "-fshort-enums"],
];

for (const [target, flag] of FLAGS) {
  toolTest(GCC_COMMANDS.get(target)![0], `they agree with gcc on ${target} under ${flag}`, () => {
    assert.deepEqual(compareWithGcc(parser, 2001, target, 60, [flag]).differences, []);
  });
}
