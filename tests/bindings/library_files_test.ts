import assert from "node:assert/strict";
import { describeLibrary } from "../../bindings.ts";
import { parser } from "./describe.ts";

function functionsWith(directive: string) {
  const files = new Map([
    ["/sys/lib/api.h", `#include <setup.h>\n${directive}\nint api(void);`],
    ["/sys/setup.h", "#include <lib/names.h>\nint outside(void);"],
    ["/sys/lib/names.h", "#define PART <lib/part.h>\nint names(void);"],
    ["/sys/lib/part.h", "int part(void);"],
  ]);
  const options = { systemIncludePaths: ["/sys"], readFile: (path: string) => files.get(path) };
  return describeLibrary(parser, ["lib/api.h"], options).description.functions.map(({ name }) =>
    name
  );
}

Deno.test("a library that names headers by macros owns its folder, however the directive is spelled", () => {
  for (
    const start of ["#include ", "# /* c */ include /* c */ ", "#inc\\\nlude \\\n", "%:include "]
  ) {
    assert.deepEqual(functionsWith(`${start}PART`), ["names", "part", "api"], start);
    assert.deepEqual(functionsWith(`${start}<lib/part.h>`), ["part", "api"], start);
  }
});
