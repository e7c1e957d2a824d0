import assert from "node:assert/strict";
import { createProject } from "clearc/edit";
import { briefly, type Files, parser } from "./project.ts";

const FILES: Files = {
  "a.c": '#include "x.h"\nint a(struct s v) { return v.m; }\n',
  "p/x.h": "struct s { int m; };\n",
  "q/x.h": "struct s { long m; };\n",
};
const TIE = ["warning ambiguous-header a.c:1"];

const open = () =>
  createProject(parser, { paths: Object.keys(FILES), readFile: (path) => FILES[path] });

Deno.test("a search tells of a tie between headers, with or without a match", () => {
  assert.deepEqual(briefly(open().find("$v.m").notices), TIE);
  assert.deepEqual(briefly(open().find("absent()").notices), TIE);
});

Deno.test("a rename tells of a tie, whichever of the headers it starts in", () => {
  assert.deepEqual(
    briefly(open().rename({ file: "p/x.h", line: 1, column: 16 }, "k").notices),
    TIE,
  );
  assert.deepEqual(
    briefly(open().rename({ file: "q/x.h", line: 1, column: 17 }, "k").notices),
    TIE,
  );
});
