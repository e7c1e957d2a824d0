import assert from "node:assert/strict";
import { canonicalName, isName, nameEnd } from "../../src/lexical/names.ts";
import { numberEnd } from "../../src/lexical/numbers.ts";
import { Engine } from "../../src/cst/engine.ts";
import { loadWasm } from "../../src/cst/load.ts";
import { resolveOptions } from "../../src/preprocess/options.ts";
import { gives, run } from "../preprocess/run.ts";
import { parseValid } from "../parser/parse.ts";

const engine = new Engine(await loadWasm());

/** The length of the token of that kind which the WASM finds at the start of each sample, or 0. */
function scannedLengths(samples: string[], symbol: string) {
  engine.open(samples.join("\n"), resolveOptions({}).dialect, Infinity);
  const { grammar } = engine;
  let start = 0;
  return samples.map((sample) => {
    const isThere = grammar.scan_token(start, 1) === engine.symbolId(symbol) &&
      grammar.token_start() === start;
    const length = isThere ? grammar.token_end() - start : 0;
    start += sample.length + 1;
    return length;
  });
}

Deno.test("the WASM lexer ends a name where src/lexical does, at every character", () => {
  const samples = ["q\\u00e9z", "q\\U0001F600z", "q\\u00ez", "q\\U00e9z", "\\u00e9"];
  for (let code = 0; code <= 0x10ffff; code++) {
    // Beyond the first plane, only the ends of each plane are tried.
    if (code > 0xffff && (code + 0x100) % 0x10000 > 0x200) continue;
    const character = String.fromCodePoint(code);
    samples.push(`q${character}z`);
    if (!/\d/.test(character)) samples.push(`${character}z`);
  }
  const lengths = scannedLengths(samples, "identifier");
  assert.deepEqual(samples.filter((sample, index) => lengths[index] !== nameEnd(sample, 0)), []);
  assert(lengths.filter((length) => length > 1).length > 100_000);
});

Deno.test("the WASM lexer ends a number where src/lexical does", () => {
  const parts = ["", ..."0 e E p x . + - ' _ u".split(" ")];
  const samples = ["1", ".1"].flatMap((first) =>
    parts.flatMap((a) => parts.flatMap((b) => parts.map((c) => first + a + b + c)))
  );
  const lengths = scannedLengths(samples, "number");
  assert.deepEqual(samples.filter((text, i) => lengths[i] !== numberEnd(text, 0, true)), []);
});

Deno.test("a name has one spelling for all of its forms", () => {
  assert.equal(canonicalName("\\u00e9t\\U000000E9"), "été");
  assert.deepEqual(
    ["c²x", "$a", "😀", "\\u00e9", "", "1a", "a b", "a\\u00e", "×"].filter(isName),
    ["c²x", "$a", "😀", "\\u00e9"],
  );
});

Deno.test("the preprocessor does not split a name that the parser keeps whole", () => {
  const { symbols } = parseValid("#define x 1\nint c²x, a⁺x, \\u00e9x;");
  assert.deepEqual(symbols.map(({ name }) => name), ["c²x", "a⁺x", "éx"]);
  assert.match(parseValid("#define N 2\nint a = 1'000 + N;").text, /1'000 \+ 2/);
});

Deno.test("é and \\u00e9 are one macro, and one parameter", () => {
  gives("#define é 1\n\\u00e9 \\U000000E9 é", "1 1 1");
  gives("#define \\u00e9 1\n#ifdef é\nyes\n#endif\n#undef é\n\\u00e9", "yes \\u00e9");
  gives("c²", "2", { defines: { "c²": 2 } });
  gives("#define F(é) \\u00e9 #\\u00e9\nF(2)", '2 "2"');
  assert.equal(run("#define é 1\n#define \\u00e9 2").diagnostics[0].code, "macro-redefined");
});
