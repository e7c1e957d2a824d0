import assert from "node:assert/strict";
import fc from "fast-check";
import { createParser, disambiguate, print, transform, walk } from "../../mod.ts";
import { outline } from "../print/outline.ts";
import type { Program } from "./author.ts";
import { programs } from "./generate.ts";
import { assertSpansNest, nodesOf, RUNS } from "./invariants.ts";

const parser = await createParser();
const parse = (text: string) => parser.parse(text, { preprocess: false });
const parseAmbiguous = (text: string) => parser.parseAmbiguous(text, { preprocess: false });

function property(name: string, check: (program: Program) => void) {
  Deno.test(name, () => fc.assert(fc.property(programs, check), RUNS));
}

Deno.test("the generator writes both readings of every ambiguity, and every ambiguous node", () => {
  const sample = fc.sample(programs, RUNS);
  const readings = sample.flatMap(({ readings }) =>
    readings.map((each) => `${each.ambiguity} ${each.reading}`)
  );
  assert.equal(new Set(readings).size, 7 * 2);
  const types = sample.flatMap(({ text }) =>
    nodesOf(parseAmbiguous(text).ast).map(({ type }) => type)
  );
  assert.equal(new Set(types.filter((type) => type.startsWith("Ambiguous"))).size, 8);
});

property("a valid program has no error, and no ambiguous node remains", ({ text }) => {
  const { ast, diagnostics } = parse(text);
  assert.deepEqual(diagnostics.filter(({ severity }) => severity === "error"), []);
  assert.deepEqual(
    nodesOf(ast).filter(({ type }) => /^(Ambiguous|Chain|Error|Macro)/.test(type)),
    [],
  );
});

property("every expression has the type and extent that it was written with", (program) => {
  const found = nodesOf(parse(program.text).ast)
    .filter(({ type }) =>
      /(Expression|Constant|Literal|Selection|Address|ofType|^Identifier)$/.test(type)
    )
    .map(({ type, start, end }) => `${type} ${start}-${end}`);
  assert.deepEqual(found.sort(), program.expressions.toSorted());
});

property("every name is bound to the declaration in scope", ({ text, mentions }) => {
  const { symbols } = parse(text);
  for (const { start, name, kind, declaration } of mentions) {
    const list = start === declaration ? "declarations" : "references";
    const symbol = symbols.find((symbol) => symbol[list].some((span) => span.start === start));
    assert.deepEqual(
      {
        start,
        name: symbol?.name,
        kind: symbol?.kind,
        declaration: symbol?.declarations[0]?.start,
      },
      {
        start,
        name,
        kind: kind === "typedef" || kind === "enumerator" ? kind : "object",
        declaration,
      },
    );
  }
});

property("every ambiguity has a decision with the reading that was meant", ({ text, readings }) => {
  const { decisions, symbols } = parse(text);
  for (const { mention, ambiguity, reading } of readings) {
    const decision = decisions
      .filter((each) => each.ambiguity === ambiguity && each.name === mention.name)
      .findLast(({ start, end }) => start <= mention.start && mention.start < end);
    const place = `${ambiguity} at ${mention.start}`;
    assert.equal(`${place}: ${decision?.reading}`, `${place}: ${reading}`);
    if (mention.start === mention.declaration) continue;
    // An old-style parameter has two declarations, and either may be named.
    const symbol = symbols.find(({ declarations }) =>
      declarations[0]?.start === mention.declaration
    );
    assert.ok(
      symbol?.declarations.some(({ start }) => start === decision?.declaration?.start),
      place,
    );
    assert.equal(decision?.basis, "declared");
  }
});

property("disambiguating twice changes nothing", ({ text }) => {
  const once = parse(text);
  const twice = disambiguate(once.ast);
  assert.deepEqual([twice.ast, twice.symbols, twice.decisions], [once.ast, once.symbols, []]);
});

property("disambiguate leaves its input untouched, and agrees with parse", ({ text }) => {
  const { ast } = parseAmbiguous(text);
  const before = JSON.stringify(ast);
  const resolved = disambiguate(ast);
  assert.equal(JSON.stringify(ast), before);
  assert.deepEqual(resolved.ast, parse(text).ast);
});

property("both trees survive JSON", ({ text }) => {
  const { ast } = parseAmbiguous(text);
  const stored = JSON.parse(JSON.stringify(ast));
  assert.deepEqual(stored, ast);
  const resolved = disambiguate(ast);
  assert.deepEqual(disambiguate(stored), resolved);
  assert.deepEqual(JSON.parse(JSON.stringify(resolved)), resolved);
});

property("children lie inside their parent, in order, in both phases", ({ text }) => {
  assertSpansNest(parseAmbiguous(text).ast, text);
  assertSpansNest(parse(text).ast, text);
});

property("the span of every node holds exactly its own tokens, in both phases", ({ text }) => {
  const tokens = (source: string) => source.replace(/\s/g, "");
  for (const { ast } of [parseAmbiguous(text), parse(text)]) {
    walk(ast, {
      enter: (node) => assert.equal(tokens(print(node)), tokens(text.slice(node.start, node.end))),
    });
  }
});

property("print then parse gives the same tree, in both phases", ({ text }) => {
  for (const read of [parse, parseAmbiguous]) {
    const { ast } = read(text);
    assert.deepEqual(outline(read(print(ast)).ast), outline(ast));
  }
});

property("parentheses that are taken out or put in leave the grouping as it was", ({ text }) => {
  const bare = (source: string) =>
    transform(parse(source).ast, { ParenthesizedExpression: (node) => node.expression });
  const ast = bare(text);
  for (const parenthesize of [false, true]) {
    assert.deepEqual(outline(bare(print(ast, { parenthesize }))), outline(ast));
  }
  const ambiguous = print(parseAmbiguous(text).ast, { parenthesize: true });
  assert.deepEqual(outline(bare(ambiguous)), outline(ast));
});

property("braces that are taken out of statements are put back where they matter", ({ text }) => {
  const bare = (source: string) =>
    transform(parse(source).ast, {
      CompoundStatement(node, parent) {
        const isBody = /^(If|While|Do|For)Statement$/.test(parent!.type);
        return isBody && node.items.length === 1 ? node.items[0] : node;
      },
    });
  const ast = bare(text);
  assert.deepEqual(outline(bare(print(ast))), outline(ast));
});

property(
  "inference finds no macro in a valid program, and changes only what it guesses",
  ({ text }) => {
    const { ast, diagnostics, decisions } = parser.parse(text, {
      preprocess: false,
      undeclared: "infer",
    });
    assert.deepEqual(diagnostics.filter(({ severity }) => severity === "error"), []);
    assert.deepEqual(
      nodesOf(ast).filter(({ type }) => /^(Ambiguous|Annotated|Macro)/.test(type)),
      [],
    );
    if (decisions.every(({ basis }) => basis === "declared")) {
      assert.deepEqual(
        ast.items,
        parse(text).ast.items,
      );
    }
  },
);
