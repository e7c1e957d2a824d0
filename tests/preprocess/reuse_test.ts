// A preprocessor that has seen other files must give what a new one gives.

import assert from "node:assert/strict";
import fc from "fast-check";
import { Preprocessor, type PreprocessResult } from "../../src/preprocess/mod.ts";
import { assertTokens, type Options, run } from "./run.ts";

function observe(
  { text, diagnostics, missingHeaders, skippedRanges, comments, macros, ...places }:
    PreprocessResult,
) {
  const offsets = Array.from({ length: Math.min(text.length + 1, 300) }, (_, start) => [
    places.locate(start),
    places.origins(start),
    places.originalRange({ start, end: start + 2 }),
  ]);
  return JSON.stringify({
    text,
    diagnostics,
    missingHeaders,
    skippedRanges,
    comments,
    macros,
    offsets,
  });
}

function assertSameAsNew(runs: [string, Options][]) {
  const used = new Preprocessor();
  for (const [source, options] of runs) {
    assert.equal(observe(run(source, options, used)), observe(run(source, options)));
  }
}

Deno.test("a header is reused, even if an option that it tests is defined in another place", () => {
  let questions = 0;
  const answer = () => ++questions;
  const target = { macros: "", includePaths: [], operators: ["__has_feature"], answer };
  const options = {
    target,
    files: { "a.h": "#if OPTION && __has_feature(x)\n#define N 1\n#endif" },
  };
  const preprocessor = new Preprocessor();
  for (const start of ["", "int other;\n", "#define UNRELATED\n"]) {
    const result = run(`${start}#define OPTION 1\n#include "a.h"\nN`, options, preprocessor);
    assert.match(result.text, /1$/);
  }
  assert.equal(questions, 1);
});

Deno.test("what is kept is bounded", () => {
  let questions = 0;
  const answer = () => Number(++questions > 0);
  const target = { macros: "", includePaths: [], operators: ["__has_feature"], answer };
  const preprocessor = new Preprocessor();
  const include = (name: string, text: string) =>
    run(`#include "${name}"`, { target, files: { [name]: text } }, preprocessor);
  include("a.h", "__has_feature(x)");
  for (let index = 0; index < 8; index++) include(`${index}.h`, `/*${" ".repeat(1 << 22)}*/`);
  include("a.h", "__has_feature(x)");
  assert.equal(questions, 2);
});

Deno.test("a file that changed, appeared or went is noticed, however deep", () => {
  const preprocessor = new Preprocessor();
  const bytes = new TextEncoder().encode("one");
  const files: Record<string, string | Uint8Array> = { "a.h": "#include <b.h>", "j/b.h": bytes };
  const check = (expected: string) =>
    assertTokens(
      run('#include "a.h"', { files, includePaths: ["i", "j"] }, preprocessor),
      expected,
    );
  check("one");
  bytes.set(new TextEncoder().encode("two"));
  check("two");
  files["i/b.h"] = "nearer";
  check("nearer");
  delete files["i/b.h"];
  check("two");
});

Deno.test("a macro's place stays right when an inner header was reused with its twin", () => {
  const files = {
    "inner.h": "#if M\n#endif",
    "outer.h": 'M\n#include "inner.h"',
    "one.h": "#define M 1",
  };
  assertSameAsNew([
    ['#include "one.h"\n#include "inner.h"', { files }],
    ['#define M 1\n#include "outer.h"', { files }],
    ['#include "one.h"\n#include "outer.h"', { files }],
  ]);
});

Deno.test("a counter in an inner header counts for the outer one too", () => {
  const files = { "outer.h": '#include "inner.h"', "inner.h": "__COUNTER__" };
  assertTokens(run('#include "outer.h"\n'.repeat(3), { files }), "0 1 2");
});

Deno.test("a reused header counts against the limits", () => {
  const files = { "a.h": "#define N 1 2 3\nN N\n#warning w\n" };
  for (const limits of [{ expandedSize: 40 }, { macroExpansion: 50 }, { diagnostics: 2 }]) {
    const sources = [1, 1, 9].map((count) => '#include "a.h"\n'.repeat(count));
    assertSameAsNew(sources.map((source) => [source, { files, limits }]));
    assert.equal(run(sources[2], { files, limits }).diagnostics.at(-1)?.code, "limit-exceeded");
  }
});

const HEADERS = ["a.h", "b.h", "c.h", "i/a.h"];
const name = fc.constantFrom("A", "B", "C");
const include = fc.constantFrom('"a.h"', '"b.h"', '"c.h"', "<a.h>", "<none.h>")
  .map((header) => `#include ${header}`);
const simple = fc.oneof(
  { weight: 4, arbitrary: include },
  {
    weight: 3,
    arbitrary: fc.tuple(name, fc.constantFrom(" 1", " 0", " B", "(x) x C")).map(([head, rest]) =>
      `#define ${head}${rest}`
    ),
  },
  { weight: 3, arbitrary: name.chain((it) => fc.constantFrom(it, `${it}(y)`, `#undef ${it}`)) },
  {
    weight: 2,
    arbitrary: fc.constantFrom(
      "__COUNTER__",
      "__LINE__ __FILE__ // c",
      "__INCLUDE_LEVEL__ __BASE_FILE__",
      "#pragma once",
      '#pragma push_macro("A")',
      '#pragma pop_macro("A")',
      "#warning w",
      "#error e",
      '#line 70 "x"',
      "#include_next <a.h>",
      '#if __has_include("c.h")\nhas\n#endif',
    ),
  },
);
const line = fc.oneof(
  simple,
  simple,
  fc.tuple(fc.constantFrom("if", "ifdef", "ifndef"), name, simple)
    .map(([kind, tested, body]) => `#${kind} ${tested}\n${body}\n#endif`),
);
const file = fc.array(line, { maxLength: 4 }).map((all) => all.join("\n"));
const step = fc.record({
  source: fc.tuple(file, include, file).map((parts) => parts.join("\n")),
  fileName: fc.constantFrom("m.c", "n.c"),
  defines: fc.constantFrom({}, {}, { A: 1 }),
  change: fc.option(fc.tuple(fc.constantFrom(...HEADERS), fc.option(file)), { freq: 2 }),
});
const limits = fc.constantFrom({}, { diagnostics: 2 }, { expandedSize: 40 }, {
  macroExpansion: 30,
});

Deno.test("any series of runs gives what new preprocessors give", () => {
  const headers = fc.array(file, { minLength: HEADERS.length, maxLength: HEADERS.length });
  const steps = fc.array(step, { minLength: 6, maxLength: 8 });
  fc.assert(
    fc.property(headers, steps, limits, (texts, series, chosen) => {
      let files = Object.fromEntries(HEADERS.map((header, index) => [header, texts[index]]));
      assertSameAsNew(series.map(({ source, change, ...options }) => {
        files = { ...files };
        if (change?.[1] === null) delete files[change[0]];
        else if (change !== null) files[change[0]] = change[1];
        const shared = { includePaths: [".", "i"], comments: true, macros: true };
        return [source, { ...options, ...shared, files, limits: { ...chosen, includeDepth: 3 } }];
      }));
    }),
    { seed: 4, numRuns: 250 },
  );
});

Deno.test("a header's costly passage is repeated with its places, but only where it expands alike", () => {
  const files = {
    "first.h": "#pragma once\n#define SMALL(x) x\nint SMALL(first);\n",
    "big.h": `#include "first.h"
#define TWO(x) x##0 = STEP, x##1 = __LINE__,
#define FOUR(x) TWO(x##a) TWO(x##b)
enum { ${Array.from({ length: 30 }, (_, at) => `FOUR(n${at})\n`).join("")} };
#define LAST last
int LAST;
`,
  };
  const everything = (source: string, preprocessor?: Preprocessor) => {
    const { text, locate, origins, spellingRange, macroCalls, doubtfulText } = run(source, {
      files,
    }, preprocessor);
    const offsets = Array.from(text.matchAll(/\w+/g), ({ index }) => index);
    const places = offsets.map((at) => [locate(at), origins(at), spellingRange(at)]);
    return { text, places, calls: macroCalls(), doubts: doubtfulText() };
  };
  const preprocessor = new Preprocessor();
  const doubtful = '#include "absent.h"\n#ifndef STEP\n#define STEP 1\n#endif';
  for (const step of ["", "#define STEP 2", doubtful, ""]) {
    for (const before of ["", '#include "first.h"', "#define first other", "#define first more"]) {
      const source = `${step}\n${before}\n#include "big.h"\n`;
      assert.deepEqual(everything(source, preprocessor), everything(source), source);
    }
  }
});
