import assert from "node:assert/strict";
import { Folder } from "../cli/run.ts";

Deno.test("threads give what one thread does, though they meet a header under two paths", () => {
  using folder = new Folder({
    "src/h.h": "int f(int);\nstatic int h(void) { return f(1); }\n",
    "src/a.c": '#include "h.h"\nint a(void) { return f(2); }\n',
    "src/sub/b.c": '#include "../h.h"\nint b(void) { return f(3); }\n',
    "src/sub/c.c": '#include "../h.h"\nint c(void) { return 0; }\n',
  });
  const [one, three] = [1, 3].map((threads) =>
    folder.clearc(`find f($x) --replace f(-$x) --format json -j ${threads} src`)
  );
  assert.deepEqual([three.status, three.stdout], [0, one.stdout]);
  const { matches, changes } = JSON.parse(three.stdout);
  assert.deepEqual(matches.map(({ text }: { text: string }) => text), ["f(2)", "f(1)", "f(3)"]);
  assert.equal(changes.length, 3);
});
