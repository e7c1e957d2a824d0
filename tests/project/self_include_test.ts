import assert from "node:assert/strict";
import { createProject } from "../../edit.ts";
import { createParser } from "../../mod.ts";

const parser = await createParser();

function codesWith(written: string): string[] {
  const files: Record<string, string> = {
    "src/a.c": `#include ${written}\nT t;\n`,
    "src/own.h": "#ifndef OWN\n#define OWN\n#include <own.h>\ntypedef int T;\n#endif\n",
  };
  const project = createProject(parser, { paths: Object.keys(files), readFile: (p) => files[p] });
  return project.check("src/a.c").diagnostics.map(({ code }) => code);
}

Deno.test("a header that is reached as <name> finds itself by that name", () => {
  assert.deepEqual(codesWith("<own.h>"), []);
});

Deno.test("a header that wraps an absent one of its name still lacks it", () => {
  assert.deepEqual(codesWith('"own.h"'), ["missing-header"]);
});
