import assert from "node:assert/strict";
import { TARGET_NAMES } from "../../src/target/triple.ts";
import { clangTest } from "../differential/tools.ts";
import { parser } from "./analyzed.ts";
import { compareGenerated } from "./generated.ts";

TARGET_NAMES.forEach((target, index) => {
  clangTest(`generated records and constants agree with clang on ${target}`, () => {
    const { values, differences } = compareGenerated(parser, 1000 + index, target, 80);
    assert.ok(values > 500);
    assert.deepEqual(differences, []);
  });
});
