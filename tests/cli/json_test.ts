import assert from "node:assert/strict";
import fc from "fast-check";
import { jsonPieces, jsonText } from "../../src/cli/json.ts";

const indented = (value: unknown) => [...jsonPieces(value, true)].join("");

Deno.test("JSON in pieces means what JSON.stringify's does", () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
      const expected = JSON.parse(JSON.stringify(value));
      assert.deepEqual(JSON.parse(jsonText(value)), expected);
      assert.deepEqual(JSON.parse(indented(value)), expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("its layout is JSON.stringify's too", () => {
  const value = { a: [1, [], {}, { b: null, c: undefined }], "d\n": '"\\', e: true };
  assert.equal(jsonText(value), JSON.stringify(value));
  assert.equal(indented(value), JSON.stringify(value, null, 2));
});

Deno.test("characters that a terminal may act on are escaped", () => {
  assert.equal(jsonText("\x1b\x9b\u202eé"), String.raw`"\u001b\u009b\u202eé"`);
});

Deno.test("a deep value takes linear space, in small pieces, even when indented", () => {
  let value = {};
  for (let depth = 0; depth < 100_000; depth++) value = { left: value };
  const pieces = [...jsonPieces(value, true)];
  assert(pieces.every((piece) => piece.length < 70_000));
  const text = pieces.join("");
  assert(text.length < 12 * 100_000);
  assert.equal(text.replace(/\s/g, ""), '{"left":'.repeat(100_000) + "{" + "}".repeat(100_001));
});
