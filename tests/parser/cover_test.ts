// A declarator after a typedef name is parsed as an expression and converted, and one after `int` is
// parsed as a declarator. Both must give the type that the generator spelled out.
import assert from "node:assert/strict";
import fc from "fast-check";
import { declaredName, derivations } from "../../core.ts";
import { nodesOf, parseValid } from "./parse.ts";

const { steps } = fc.letrec((tie) => ({
  // No function returns a function (6.7.7.4).
  steps: fc.array(tie("step"), { maxLength: 4 }).map((steps) =>
    steps.filter(({ kind }, i) => kind !== "Function" || steps[i - 1]?.kind !== kind)
  ),
  step: fc.oneof(
    { depthSize: "small", maxDepth: 3 },
    fc.record({
      kind: fc.constant("Pointer"),
      text: fc.constantFrom(
        "",
        "",
        "const ",
        "__attribute__((a)) ",
        "const volatile ",
        "__attribute__((a)) restrict ",
      ),
    }),
    fc.record({
      kind: fc.constant("Array"),
      text: fc.constantFrom("", "2", "n", "n * n", "(T) - 1"),
    }),
    fc.record({ kind: fc.constant("Parentheses") }),
    fc.record({
      kind: fc.constant("Function"),
      parameters: fc.array(tie("parameter"), { maxLength: 2 }),
    }),
  ),
  parameter: fc.record({
    base: fc.constantFrom("T", "T", "int", "const T", "T const"),
    named: fc.boolean(),
    steps: tie("steps"),
  }),
}));

function spell(steps, name: string) {
  let text = name;
  for (const step of steps) {
    const operand = text.startsWith("*") ? `(${text})` : text;
    if (step.kind === "Pointer") text = `*${step.text}${text}`;
    else if (step.kind === "Parentheses") text = text && `(${text})`;
    else if (step.kind === "Array") text = `${operand}[${step.text}]`;
    else {text = `${operand}(${
        step.parameters.map((each, i) =>
          `${each.base} ${spell(each.steps, each.named ? `p${i}` : "")}`
        ).join(", ")
      })`;}
  }
  return text;
}

function meant(steps, name: string) {
  const parts = steps.filter(({ kind }) => kind !== "Parentheses").map((
    { kind, parameters = [] },
  ) => `${kind}(${parameters.map((each, i) => meant(each.steps, each.named ? `p${i}` : ""))})`);
  return `${name}:${parts}`;
}

function read(declarator) {
  const parts = derivations(declarator).map(({ type, parameters = [] }) =>
    `${type.replace("Declarator", "")}(${parameters.map((each) => read(each.declarator))})`
  );
  return `${declaredName(declarator)?.name ?? ""}:${parts}`;
}

function first(code: string, type: RegExp) {
  const { ast } = parseValid(`typedef int T; int n; void f(void) { ${code} }`, {
    preprocess: false,
  });
  return nodesOf(ast.items[2].body, type)[0];
}

Deno.test("any declarator reads the same after a typedef name as after int", () => {
  fc.assert(
    fc.property(steps, steps, fc.constantFrom("", " = 0", " = {0}"), (one, other, initializer) => {
      for (const base of ["T", "int"]) {
        const { declarators } = first(
          `${base} ${spell(one, "a")}${initializer}, ${spell(other, "b")};`,
          /^Declaration$/,
        );
        assert.deepEqual(declarators.map(({ declarator }) => read(declarator)), [
          meant(one, "a"),
          meant(other, "b"),
        ]);
      }
    }),
    { seed: 6, numRuns: 1500 },
  );
});

Deno.test("any type name reads the same after a typedef name as after int", () => {
  fc.assert(
    fc.property(steps, (outer) => {
      const pointer = [{ kind: "Pointer", text: "" }, ...outer];
      for (const base of ["T", "int"]) {
        for (
          const [code, steps] of [
            ["sizeof(@);", outer],
            ["typeof(@) a;", outer],
            ["(@){0};", outer],
            ["(@) - n;", pointer],
            ["(@)(n);", pointer],
            ["(T)(@) & n;", pointer],
          ]
        ) {
          const text = `${base} ${spell(steps, "")}`;
          const holder = first(
            code.replace("@", text),
            code.startsWith("(T)") ? /CastExpression/ : /TypeName/,
          );
          assert.equal(
            read((holder.argument?.typeName ?? holder).declarator),
            meant(steps, ""),
            text,
          );
        }
      }
    }),
    { seed: 7, numRuns: 500 },
  );
});
