import assert from "node:assert/strict";
import { headerless } from "./analyzed.ts";

Deno.test("each definition that a macro names is a function of its own", () => {
  const { program, result } = headerless(`
    void LINK_NAME(scale_row)(double *row, int *n) { row[*n] = 0; }
    static char *LINK_NAME( scale,  SCALE )(a) int a; { return 0; }
    static TEST(sums) { int n = 0; }`);
  const functions = program.entities.filter(({ kind }) => kind === "function");
  assert.deepEqual(functions.map(({ name, linkage }) => [name, linkage]), [
    ["LINK_NAME(scale_row)", "external"],
    ["LINK_NAME(scale, SCALE)", "internal"],
    ["TEST(sums)", "internal"],
  ]);
  assert.deepEqual(
    functions.map(({ definition }) => program.declarationOf(definition!)),
    result.ast.items,
  );
  const { start, end } = functions[0].definition!;
  assert.equal(result.text.slice(start, end), "LINK_NAME(scale_row)");
  assert.deepEqual(program.diagnostics, []);
});

Deno.test("a macro may give a new name each time, so two equal calls do not clash", () => {
  const { program } = headerless(
    "void UNIQUE(f)(void) {} static int UNIQUE(f)(int n) { return n; }",
  );
  assert.deepEqual(program.diagnostics, []);
});

Deno.test("a macro for a definition's parameter list is no parameter", () => {
  const { program } = headerless(`
    int ready(NOTHING) { return sizeof (NOTHING *) == 4; }
    int run(ARGUMENTS) { return argc; }
    int main(void) { return ready() + run(1, 2); }`);
  for (const name of ["ready", "run"]) {
    const { type } = program.lookup(name)!;
    assert.deepEqual(type?.kind === "function" && type.parameters, []);
  }
  assert.deepEqual(program.diagnostics, []);
});

Deno.test("a member that a macro declares may be used, and leaves the layout unknown", () => {
  const { program, layoutOf } = headerless(
    "struct s { int a; FLAG(open); }; int f(struct s *p) { return p->open; }",
  );
  assert.deepEqual(program.diagnostics, []);
  assert.equal(layoutOf("s"), undefined);
});
