import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const EXAMPLE = fileURLToPath(new URL("../../examples/codemod.ts", import.meta.url));

const program = (...conditions: string[]) =>
  `#include <stddef.h>
#define SAME(x, y) (x == y)
/* This comment stays. */
int f(int a, int b, int *p) {
${conditions.map((condition) => `\tif (${condition})   return 1;\n`).join("")}}
`;

Deno.test("the codemod rewrites conditions and keeps the rest of the file", () => {
  const path = Deno.makeTempFileSync({ suffix: ".c" });
  const kept = ["!(a < b)", "!(a /* why */ == b)", "!SAME(a, b)"];
  try {
    Deno.writeTextFileSync(
      path,
      program("!(a == b || !p)", "!(a && a < b) && p", "!(p == NULL)", ...kept),
    );
    const { stdout, stderr } = spawnSync(Deno.execPath(), ["run", "--allow-read", EXAMPLE, path]);
    assert.equal(
      `${stdout}`,
      program("a != b && p", "(!a || !(a < b)) && p", "p != NULL", ...kept),
      `${stderr}`,
    );
  } finally {
    Deno.removeSync(path);
  }
});
