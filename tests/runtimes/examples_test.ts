import assert from "node:assert/strict";
import { join } from "node:path";
import worker from "../../examples/worker/worker.ts";
import { attempt, ROOT, scratch } from "./run.ts";

async function listFunctions(files: Record<string, string>, ...words: string[]) {
  using folder = scratch();
  for (const [name, text] of Object.entries(files)) {
    Deno.writeTextFileSync(join(folder.path, name), text);
  }
  const script = join(ROOT, "examples/list_functions.ts");
  return await attempt(folder.path, [Deno.execPath(), "run", "--allow-read", script, ...words]);
}

Deno.test("list_functions lists a header's own functions, and nothing that looks like one", async () => {
  const files = {
    "other.h": "#define API extern\nint other(void);\ntypedef int Handler(int);\n",
    "a.h": `#include <stdio.h>
#include <other.h>
API int put(FILE *file, const char *format, ...), count, *find(void);
int (*pointer)(int), (wrapped)(int);
void (*handle(int, void (*)(int)))(int);
typedef void Callback(void);
Handler on_signal, *not_a_function;
static inline int twice(int x) { return 2 * x; }
int *find(void);
`,
  };
  assert.deepEqual(await listFunctions(files, "a.h", "."), {
    code: 0,
    stderr: "",
    stdout: `a.h:3: extern int put(FILE *file, const char *format, ...)
a.h:3: extern int *find(void)
a.h:4: int (wrapped)(int)
a.h:5: void (*handle(int, void (*)(int)))(int)
a.h:7: Handler on_signal
a.h:8: static inline int twice(int x)
`,
  });
});

Deno.test("list_functions reports bad C and a missing file", async () => {
  const broken = await listFunctions({ "a.h": "int = ;\nint f(void);\n" }, "a.h");
  assert.deepEqual([broken.code, broken.stdout], [1, "a.h:2: int f(void)\n"]);
  assert.match(broken.stderr, /^a\.h:1:\d+: error: /);
  const missing = await listFunctions({}, "a.h");
  assert.equal(missing.code, 2);
  assert.match(missing.stderr, /^a\.h: no such file\n/);
});

function post(body: string, query = "") {
  return worker.fetch(new Request(`http://localhost/${query}`, { method: "POST", body }));
}

Deno.test("the worker answers C with its tree and located diagnostics", async () => {
  const { ast, diagnostics } = await (await post("int x;\nint y = z;", "?std=c99")).json();
  assert.deepEqual([ast.std, ast.items.length], ["c99", 2]);
  assert.deepEqual(diagnostics[0].location, { file: "<input>", line: 2, column: 9 });
});

Deno.test("the worker refuses what it cannot serve", async () => {
  assert.equal((await worker.fetch(new Request("http://localhost/"))).status, 405);
  assert.equal((await post("int x;", "?std=c++")).status, 400);
  assert.equal((await post(" ".repeat(500_001))).status, 413);
});
