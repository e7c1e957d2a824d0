// An answer that names no assumption must be the same whatever the missing header defines, and one
// that does must be the same as long as the header leaves those macros alone.
import assert from "node:assert/strict";
import fc from "fast-check";
import { printType } from "../../mod.ts";
import type { Span } from "../../src/source/diagnostic.ts";
import { type Doubt, DoubtIndex } from "../../src/source/doubt.ts";
import { read } from "./read.ts";

const MACROS = ["A", "B", "C"];
const condition = fc.tuple(fc.constantFrom(...MACROS), fc.constantFrom(...MACROS), fc.nat(6))
  .map(([a, b, form]) =>
    [
      `#ifdef ${a}`,
      `#ifndef ${a}`,
      `#if ${a} && !${b}`,
      `#if defined ${a} || ${b} > 1`,
      "#if N > 2",
      "#ifdef DERIVED",
      "#if 1",
    ][form]
  );

/** One of the choices, or a section that picks between two. The second is empty if it may be. */
function either(...choices: string[]) {
  const choice = fc.constantFrom(...choices);
  return fc.oneof(
    choice,
    fc.tuple(condition, choice, choice).map(([test, a, b]) =>
      `${test} | ${a} | #else | ${b} | #endif`
    ),
  );
}

const program = fc.tuple(
  fc.constant("#define N 1"),
  either("", "#undef N | #define N 3", "#define DERIVED"),
  either("#define SIZE(n) n", "#define SIZE(n) (2 * n)", "#define SIZE(n) N"),
  either("#define PACKED", "#define PACKED __attribute__((packed))"),
  either("typedef short T;", "typedef long T;", "typedef char T[N];"),
  either("enum { X, Y };", "enum { X = N, Y };", "enum { X = sizeof(T), Y };"),
  either("", "#pragma pack(1)", '_Pragma("pack(2)")'),
  fc.constant("struct s { char c;"),
  either("", "T t;", "char d[Y];", "int bits : SIZE(3);"),
  fc.constant("int i; }"),
  either("", "PACKED", "__attribute__((aligned(16)))"),
  fc.constant(";"),
  either("", "#pragma pack()"),
  either("struct u { struct s inner; };", "struct u { struct s *link; int i; };"),
  either("", "static", "const"),
  either("int v = 1;", "struct u v;", "T v;", "char v[] = { [Y] = 0 };", "__typeof__(T *) v;"),
  either("enum { Z = sizeof v };", "enum { Z = __builtin_offsetof(struct s, i) };", "enum { Z };"),
  either("", '_Static_assert(Z != 4, "");', "int f(void) { return v + 1; }", "char e[Y - 2];"),
).map((parts) => `? | ${parts.join(" | ")}`);

function answers(source: string, defined?: string[]) {
  const files = defined && { "cfg.h": defined.map((name) => `#define ${name} 2`).join(" | ") };
  const { program, problems } = read(source, { files });
  const entities = program.entities.filter(({ kind }) => kind !== "member");
  return {
    hasError: problems().some(({ severity }) => severity === "error"),
    facts: new Map(entities.map((entity) => {
      const { name, type, value } = entity, layout = program.layoutOf(type);
      const fact = [printType(type, { resolve: true }), value, layout?.size, layout?.alignment];
      return [name, { fact: fact.join(), rests: program.assumptionsOf(entity) }];
    })),
  };
}

Deno.test("an answer changes only with a macro that it says it rests on", () => {
  let compared = 0;
  fc.assert(
    fc.property(program, fc.subarray(MACROS, { minLength: 1 }), (source, defined) => {
      const [without, withHeader] = [answers(source), answers(source, defined)];
      assert.ok(!without.hasError || withHeader.hasError, "an error rests on the header");
      for (const [name, { fact, rests }] of without.facts) {
        const isExcused = rests.some(({ name }) => defined.includes(name)) ||
          (rests.length > 0 && /\?|,,$/.test(fact));
        if (isExcused || withHeader.hasError) continue;
        assert.equal(fact, withHeader.facts.get(name)?.fact, name);
        compared++;
      }
    }),
    { seed: 18, numRuns: 250 },
  );
  assert.ok(compared > 250);
});

Deno.test("a name that a skipped group would hide rests on that group, to the end of its block", () => {
  const { program, restsOn } = read(
    "? | int x; void f(void) { { | #ifdef A | long x; | #endif | enum { IN = sizeof x }; } enum { OUT = sizeof x }; }",
  );
  const [inside, outside] = ["IN", "OUT"].map((name) =>
    program.entities.find((it) => it.name === name)
  );
  assert.deepEqual([restsOn(inside), restsOn(outside)], ["A cfg.h", ""]);
});

Deno.test("a large struct names the macro of each of its members", () => {
  const members = Array.from({ length: 600 }, (_, at) => `char m${at}[${at === 7 ? "K" : "L"}];`);
  const { tag, restsOn } = read(
    `? | #ifndef K | #define K 1 | #endif | #ifndef L | #define L 1 | #endif | struct s { ${
      members.join(" ")
    } };`,
  );
  assert.equal(restsOn(tag("s")), "K L cfg.h");
});

Deno.test("an index gives the doubt of all that overlaps a span, also between additions", () => {
  const span = fc.tuple(fc.nat(40), fc.nat(40)).map(([start, size]) => ({
    start,
    end: start + size,
  }));
  fc.assert(
    fc.property(fc.array(fc.tuple(span, span), { maxLength: 60, size: "max" }), (steps) => {
      const index = new DoubtIndex(), items: (Span & Doubt)[] = [];
      for (const [added, asked] of steps) {
        items.push({ ...added, macros: [`M${items.length}`], headers: [] });
        index.add(items[items.length - 1]);
        const expected = items.filter(({ start, end }) => start < asked.end && end > asked.start);
        assert.deepEqual(
          index.in(asked)?.macros.toSorted() ?? [],
          expected.flatMap(({ macros }) => macros).sort(),
        );
      }
    }),
    { seed: 18, numRuns: 100 },
  );
});
