// Trees that release 0.1.0 (commit 7b902f8) stored, which between them hold each of its node types.
// A line of `trees.jsonl.gz` has a source, the tree of `parseAmbiguous`, and what that commit's
// `disambiguate` and `print` made of it. Never write the file again: mend the library instead.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Ajv } from "ajv";
import { analyze, createParser, disambiguate, print, printType, walk } from "clearc";
import { pathOf, read } from "../project/repository.ts";

const lines = gunzipSync(readFileSync(pathOf("tests/compatibility/trees.jsonl.gz"))).toString();
const schema = JSON.parse(read("schema/ast.schema.json"));
const validate = new Ajv({ strict: true, inlineRefs: false }).compile(schema);
const parser = await createParser();

const stored = (value: unknown) => JSON.parse(JSON.stringify(value));

function typesIn(ast: Parameters<typeof analyze>[0]["ast"]) {
  const program = analyze({ ast });
  const types: string[] = [];
  walk(ast, {
    IdentifierDeclarator(node) {
      const type = program.typeOf(node);
      if (type) types.push(printType(type));
    },
  });
  return { types, diagnostics: program.diagnostics };
}

for (const line of lines.trim().split("\n")) {
  const { name, source, ambiguous, resolved, printed } = JSON.parse(line);
  const parse = () => parser.parse(source, { std: ambiguous.std, readFile: () => undefined });

  Deno.test(`${name}: both stored trees follow the schema`, () => {
    for (const tree of [ambiguous, resolved.ast]) {
      assert.ok(validate(tree), JSON.stringify(validate.errors?.[0]));
    }
  });

  Deno.test(`${name}: the stored tree disambiguates and prints as it did`, () => {
    const { ast, symbols, decisions, diagnostics } = disambiguate(ambiguous);
    // The release made no decision about an unknown macro, and `parseAmbiguous` warned of it.
    const asReleased = {
      ast,
      symbols,
      decisions: decisions.filter(({ ambiguity }) => ambiguity !== "macro-or-name"),
      diagnostics: diagnostics.filter(({ code }) => code !== "unknown-macro"),
    };
    assert.deepEqual(stored(asReleased), resolved);
    assert.equal(print(resolved.ast), printed);
  });

  Deno.test(`${name}: the source gives the stored tree, key for key`, () => {
    assert.deepEqual(stored(parse().ast), resolved.ast);
  });

  Deno.test(`${name}: the stored tree has the types of a fresh one`, () => {
    const found = typesIn(resolved.ast);
    assert.ok(found.types.length > 0);
    assert.deepEqual(found, typesIn(parse().ast));
  });
}
