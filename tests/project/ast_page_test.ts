// Holds the tables of docs/ast.md to the node types.

import assert from "node:assert/strict";
import { childKeys, createParser, walk } from "clearc";
import { read } from "./repository.ts";

const ROWS = [...read("docs/ast.md").matchAll(/^\| `([A-Z]\w+)` +\|(.*?)\| `(.*)` +\|$/gm)]
  .map(([, type, fields, example]) => ({
    type,
    fields: fields.match(/[\w[\]?]+/g) ?? [],
    example,
  }));

Deno.test("docs/ast.md has one row for each node type", () => {
  assert.deepEqual(ROWS.map(({ type }) => type).sort(), Object.keys(childKeys).sort());
});

Deno.test("each row has the fields that the schema has", () => {
  const { definitions } = JSON.parse(read("schema/ast.schema.json"));
  for (const { type, fields } of ROWS) {
    // Two types have several forms, all with the same fields.
    const definition = definitions[type] ?? definitions[`${type}Declaration`];
    const { properties, required } = definition.allOf?.[0].then ?? definition;
    const expected = Object.keys(properties).filter((key) =>
      !/^(type|start|end|pragmas)$/.test(key)
    )
      .map((key) => {
        const { else: unlessNull } = properties[key];
        const isList = (unlessNull ?? properties[key]).type === "array";
        return `${key}${isList ? "[]" : ""}${unlessNull || !required.includes(key) ? "?" : ""}`;
      });
    assert.deepEqual(fields, expected, type);
  }
});

Deno.test("each row's example holds a node of its type", async () => {
  const parser = await createParser();
  const typesIn = (source: string, ambiguous: boolean) => {
    const options = {
      std: "gnu23",
      dialect: "gnu+microsoft+apple",
      undeclared: "infer",
      typedefs: ["T"],
    } as const;
    const types: string[] = [];
    const { ast } = parser[ambiguous ? "parseAmbiguous" : "parse"](source, options);
    walk(ast, { enter: ({ type }) => types.push(type) });
    return types;
  };
  const wrong = ROWS.filter(({ type, example }) => {
    const inBlock = `void outer(void) {\n${example}${/[;}]$/.test(example) ? "" : ";"}\n}`;
    return ![example, inBlock, `int outer = ${example};`].some((source) => {
      const types = typesIn(source, /^(Ambiguous|Chain)/.test(type));
      return types.includes(type) && (type === "ErrorNode" || !types.includes("ErrorNode"));
    });
  });
  assert.deepEqual(wrong, []);
});
