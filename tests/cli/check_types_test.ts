import assert from "node:assert/strict";
import { Folder } from "./run.ts";

Deno.test("check reports type errors only with --types, in order among the others", () => {
  using folder = new Folder({
    "a.c": "struct s { int count; } s;\nint f(void) { return s.cuont; }\n#warning last\n",
  });
  assert.equal(folder.clearc("check a.c").status, 0);
  const { status, stderr } = folder.clearc("check --types a.c");
  assert.equal(status, 1);
  assert.match(stderr, /^a\.c:2:24: error: .*did you mean 'count'\? \[unknown-member\][^]*warning/);
});
