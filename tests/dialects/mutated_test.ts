// Damaged code of each dialect, read in any dialect, must give a sound tree and never throw.
import assert from "node:assert/strict";
import fc from "fast-check";
import { print } from "../../mod.ts";
import { parser } from "../parser/parse.ts";
import { outline } from "../print/outline.ts";
import { assertSpansNest } from "../properties/invariants.ts";
import { DIALECT_CASES } from "./cases.ts";

const RUNS = 50;

for (const { source, dialect: own } of DIALECT_CASES) {
  Deno.test(`damaged ${own}.c gives a sound tree, which prints as itself if it has no error`, () => {
    const tokens = source.match(/\s*(\w+|\S)/g)!;
    const place = fc.integer({ min: 0, max: tokens.length - 1 });
    const edit = fc.tuple(place, fc.nat(2), fc.array(fc.constantFrom(...tokens), { maxLength: 2 }));
    const dialects = fc.constantFrom(own, own, own, ...DIALECT_CASES.map(({ dialect }) => dialect));
    const edits = fc.array(edit, { minLength: 1, maxLength: 2 });
    const property = fc.property(edits, dialects, fc.boolean(), (chosen, dialect, infers) => {
      const damaged = [...tokens];
      for (const [at, count, added] of chosen) damaged.splice(at, count, ...added);
      const options = {
        dialect,
        preprocess: false,
        undeclared: infers ? "infer" : "error",
      } as const;
      const { ast, text, diagnostics } = parser.parse(damaged.join(""), options);
      assertSpansNest(ast, text);
      const printed = print(ast);
      if (diagnostics.length > 0) return;
      assert.deepEqual(outline(parser.parse(printed, options).ast), outline(ast), printed);
    });
    fc.assert(property, { seed: 11, numRuns: RUNS, endOnFailure: true });
  });
}
