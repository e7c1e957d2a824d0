// The values of literals. Each is given to clang as an assertion, which it must accept.

import assert from "node:assert/strict";
import fc from "fast-check";
import { floatingLiteral, integerLiteral, numberKind } from "../../src/lexical/numbers.ts";
import { characterLiteral, stringValue } from "../../src/lexical/quoted.ts";
import { BINARY16, BINARY32, BINARY64 } from "../../src/lexical/rounding.ts";
import { CLANG, clangTest, compile } from "../differential/tools.ts";
import { gives, problems, run } from "../preprocess/run.ts";

const LINUX = { charSigned: true, intWidth: 32, wcharSigned: true, wcharWidth: 32 };
const TARGETS = {
  "x86_64-linux-gnu": LINUX,
  "aarch64-linux-gnu": { ...LINUX, charSigned: false, wcharSigned: false },
  "x86_64-windows-msvc": { ...LINUX, wcharSigned: false, wcharWidth: 16 },
  "avr": { ...LINUX, intWidth: 16, wcharWidth: 16 },
};
const words = (text: string) => text.trim().split(/\s+/);

function clangAccepts(claims: string[], target = "x86_64-linux-gnu") {
  const source = claims.map((claim) => `_Static_assert(${claim}, "");\n`).join("");
  const flags = ["-std=gnu2x", "-w", "-fms-extensions", "-fsyntax-only", "-xc", "-"];
  compile(CLANG, [`--target=${target}`, ...flags], source);
}

clangTest("integers have clang's values", () => {
  const spellings = words(`0 00 0u 017 0'17 1'000 0xFFu 0XaBcLL 0b101 0B1'0 7lu 7uLL 255wb 255uwb
    127i8 0xffffffffui32 5i64 18446744073709551615u 0x1b 0x1e`);
  clangAccepts(spellings.map((each) => `${each} == ${integerLiteral(each)!.value}ull`));
});

Deno.test("a suffix says what it asks for", () => {
  const asked = (spelling: string) => {
    const { unsigned, size, imaginary, decimal } = integerLiteral(spelling)!;
    return [!decimal && "radix", unsigned && "u", size, imaginary && "i"].filter(Boolean).join(" ");
  };
  assert.deepEqual(
    words("1 01 0x1bU 1LLu 1ul 1uwb 1ui16 1i 1uli 1JLL").map(asked),
    ["", "radix", "radix u", "u ll", "u l", "u wb", "u i16", "i", "u l i", "ll i"],
  );
  assert.deepEqual(
    words("1. 1e1F 0x1fp0f 1.0iL 1.f128 1.0F32xj 1.0dd 1.bf16").map((spelling) => {
      const { suffix, imaginary } = floatingLiteral(spelling)!;
      return suffix + (imaginary ? " i" : "");
    }),
    ["", "f", "f", "l i", "f128", "f32x i", "dd", "bf16"],
  );
  for (const bad of words("08 0x 0b2 1lL 1uu 1f 1e 1e+ 0x1.0 1..2 1'' 1'.0 1i7 1.0u 1_0")) {
    assert.deepEqual(
      [numberKind(bad), integerLiteral(bad), floatingLiteral(bad)].join(""),
      "",
      bad,
    );
  }
});

clangTest("floating constants round as in clang, in each format", () => {
  const run = (units: string) =>
    fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 24 });
  const exponent = (most: number) =>
    fc.oneof(fc.integer({ min: -most, max: most }), fc.integer({ min: -most / 8, max: most / 8 }));
  const spelling = fc.oneof(
    fc.tuple(run("0123456789"), exponent(328)).map(([d, e]) => `${d[0]}.${d.slice(1)}e${e}`),
    fc.tuple(run("0018f"), exponent(1096)).map(([d, e]) => `0x${d[0]}.${d.slice(1)}p${e}`),
  );
  const spellings = [
    ...fc.sample(spelling, { seed: 1, numRuns: 1000 }),
    // Rounding twice gets the first wrong. The others lie at the ends of the ranges.
    ...words(`1.00000005960464477539062500001 0x1p-1075 0x1.1p-1075 0x1.fffffffffffff8p1023
      0x1.ffffffp127 0x1.fffffefp127 0x1p-150 65520.0 1e99999 0x1p-99999 0x0p99999 1'0.2'5`),
  ];
  const formats = [["", BINARY64], ["f", BINARY32], ["f16", BINARY16]] as const;
  clangAccepts(spellings.flatMap((each) =>
    formats.map(([suffix, format]) => {
      const { value } = floatingLiteral(each, format)!;
      const expected = value === Infinity ? "__builtin_inf()" : value.toExponential();
      return `(double)${each}${suffix} == ${expected}`;
    })
  ));
});

clangTest("characters and strings have clang's values on each kind of target", () => {
  const characters = words(
    String.raw`'a' '\n' '\e' '\0' '\377' '\xff' '\'' '\\' '\q' 'ab' '\xff\xfe'
    'abcde' '\1011' L'é' L'\xffff' u'\u20ac' U'😀' U'\xffffffff' u8'a' '\x{41}' '\o{101}'`,
  );
  const strings = [
    ...words(String.raw`"" "aé😀" "\u00e9\xe9\0\18" u8"é" u"é😀\xffff" U"😀" L"😀\u{e9}"
      R"x(\n)")x" LR"(é)"`).map((each) => [each]),
    ['"\\x1"', '"2"'],
    ['"é\\x100"', 'L"b"'],
  ];
  for (const [target, types] of Object.entries(TARGETS)) {
    // clang gives AVR a char32_t of 16 bits, against the standard.
    const isSound = (spelling: string) => target !== "avr" || spelling[0] !== "U";
    clangAccepts([
      ...characters.filter(isSound).map((each) =>
        `${each} == ${characterLiteral(each, types)!.value}ll`
      ),
      ...strings.filter(([first]) => isSound(first)).flatMap((parts) => {
        const { units, unitWidth } = stringValue(parts, types.wcharWidth)!;
        const literal = parts.join(" ");
        return [
          `sizeof(${literal}) * 8 == ${(units.length + 1) * unitWidth}`,
          ...units.map((unit, i) => `((${literal})[${i}] & ${2 ** unitWidth - 1}ull) == ${unit}`),
        ];
      }),
    ], target);
  }
});

Deno.test("a literal whose value is not known has none", () => {
  for (const bad of words(String.raw`'' '\x' '\u12' '\ud800' '\U00110000' '\N{DASH}'`)) {
    assert.equal(characterLiteral(bad, LINUX), undefined, bad);
  }
  assert.equal(stringValue(['u"a"', 'L"b"'], 32), undefined);
  assert.equal(integerLiteral("1".repeat(200_000)), undefined);
});

Deno.test("what is an integer in code is one in #if", () => {
  gives("#if 0xffffffffui32 > 0 && 127i8 == 127 && -1ui64 > 0 && 0o17 == 15\nyes\n#endif", "yes");
  for (const bad of ["1lL", "1i", "1.0", "'\\x'"]) {
    assert.deepEqual(problems(run(`#if ${bad}\n#endif`)), ["main.c:1:5 error invalid-directive"]);
  }
});

Deno.test("a character constant in #if follows the target", () => {
  const holds = (condition: string, target: string) =>
    run(`#if ${condition}\nyes\n#endif`, { target }).text.includes("yes");
  const targets = ["x86_64-linux-gnu", "aarch64-linux-gnu", "x86_64-windows-msvc", "avr"];
  const answers = (condition: string) => targets.map((target) => holds(condition, target));
  assert.deepEqual(answers("'\\xff' < 0"), [true, false, true, true]);
  assert.deepEqual(answers("L'\\0' - 1 < 0"), [true, false, false, true]);
  assert.deepEqual(answers("'\\xff\\xff' < 0"), [false, false, false, true]);
});
