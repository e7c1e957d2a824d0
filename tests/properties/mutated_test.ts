import assert from "node:assert/strict";
import fc from "fast-check";
import { analyze, createParser, disambiguate, print, printType } from "../../mod.ts";
import { programs } from "./generate.ts";
import { assertSpansNest, nodesOf, RUNS } from "./invariants.ts";

const parser = await createParser();

const MUTATIONS: Record<string, (tokens: string[], at: number, other: number) => void> = {
  drop: (tokens, at) => tokens.splice(at, 1),
  "swap neighbours": (tokens, at) => tokens.splice(at, 2, ...tokens.slice(at, at + 2).reverse()),
  swap: (tokens, at, other) => [tokens[at], tokens[other]] = [tokens[other], tokens[at]],
  copy: (tokens, at, other) => tokens.splice(at, 0, tokens[other]),
  "cut short": (tokens, at) => tokens.splice(at + 1),
};

const place = fc.noBias(fc.nat());
const mutations = fc.array(fc.tuple(fc.constantFrom(...Object.keys(MUTATIONS)), place, place), {
  minLength: 1,
  maxLength: 3,
});

const mutants = fc.tuple(programs, mutations).map(([{ text }, steps]) => {
  const tokens = text.match(/\S+\s/g)!;
  for (const [name, at, other] of steps) {
    if (tokens.length > 0) MUTATIONS[name](tokens, at % tokens.length, other % tokens.length);
  }
  return tokens.join("");
});

function property(name: string, check: (text: string) => void) {
  Deno.test(
    name,
    () => fc.assert(fc.property(mutants, check), { ...RUNS, numRuns: RUNS.numRuns * 3 }),
  );
}

property("a mutated program gives a well-formed tree and located diagnostics", (text) => {
  const ambiguous = parser.parseAmbiguous(text, { preprocess: false });
  assertSpansNest(ambiguous.ast, text);
  for (const undeclared of ["error", "infer"] as const) {
    const { ast, diagnostics } = parser.parse(text, { preprocess: false, undeclared });
    assertSpansNest(ast, text);
    assert.deepEqual(nodesOf(ast).filter(({ type }) => /^(Ambiguous|Chain)/.test(type)), []);
    assert.deepEqual(JSON.parse(JSON.stringify(ast)), ast);
    assert.deepEqual(disambiguate(ast).ast, ast);
    for (const { start, end, message } of diagnostics) {
      assert.ok(0 <= start && start <= end && end <= text.length, message);
    }
  }
});

property("no text of a mutated program is dropped without a diagnostic", (text) => {
  // The tree does not keep a trailing comma, and the printer ends the last member with a `;`.
  const tokens = (source: string) => source.replace(/\s/g, "").replace(/[,;]}/g, "}");
  for (const read of [parser.parseAmbiguous, parser.parse]) {
    const { ast, diagnostics } = read(text, { preprocess: false });
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length === 0) assert.equal(tokens(print(ast)), tokens(text));
    // Even with errors, each name and number is still in the tree, in an error node if not elsewhere.
    assert.deepEqual(print(ast).match(/\w+/g), text.match(/\w+/g));
    for (const node of nodesOf(ast)) {
      if (node.type !== "ErrorNode") continue;
      assert.equal(node.text, text.slice(node.start, node.end));
      assert.ok(errors.length > 0, `no error explains ${node.text}`);
    }
  }
});

property("a mutated program's diagnostics do not depend on what was asked before", (text) => {
  for (const undeclared of ["error", "infer"] as const) {
    const result = parser.parse(text, { preprocess: false, undeclared }), asked = analyze(result);
    for (const node of nodesOf(result.ast).reverse()) {
      const type = asked.typeOf(node), entity = asked.entityOf(node);
      assert.equal(printType(type) === "?", type === undefined);
      assert.ok((asked.layoutOf(type)?.alignment ?? 1) >= 1);
      if (entity && node.type === "Identifier") assert.ok(entity.references.includes(node));
    }
    assert.deepEqual(asked.diagnostics, analyze(result).diagnostics);
  }
});
