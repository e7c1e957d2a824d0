// The dialects that a compiler here can check: clang has Microsoft's and Apple's, and there is SDCC.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { print } from "../../mod.ts";
import { keywordsOf, VENDOR_KEYWORDS } from "../../src/target/dialects/keywords.ts";
import { resolveDialect } from "../../src/target/dialects/dialect.ts";
import { clangFacts } from "../differential/clang_tree.ts";
import { compare } from "../differential/compare.ts";
import { firstDifference, generatedCode } from "../differential/reprint.ts";
import { CLANG, clangTest, compile, toolTest } from "../differential/tools.ts";
import { parser, parseValid } from "../parser/parse.ts";
import { DIALECT_CASES } from "./cases.ts";

const sourceOf = (name: string) => DIALECT_CASES.find(({ dialect }) => dialect === name)!.source;

const CLANG_CASES = [["microsoft", "i686-windows-msvc"], ["apple", "aarch64-apple-darwin"]];

for (const [dialect, target] of CLANG_CASES) {
  const flags = [`--target=${target}`];

  clangTest(`${dialect}.c has clang's tree, and compiles alike once printed`, async () => {
    const text = sourceOf(dialect);
    const result = parser.parse(text, { target, preprocess: false });
    assert.equal(result.ast.dialect, dialect);
    // To clang `__block` is a macro, and it expands none in preprocessed text. Offsets must stay.
    const forClang = (source: string) => source.replaceAll("__block ", "static  ");
    const expected = await clangFacts(forClang(text), "gnu17", flags);
    const { facts, disagreements } = compare(result, text, expected);
    assert.deepEqual(disagreements, []);
    assert.ok(facts > 100);
    const [before, after] = [text, print(result.ast, { parenthesize: true })].map((source) =>
      generatedCode(forClang(source), "gnu17", flags)
    );
    assert.equal(firstDifference(before, after), undefined);
  });

  clangTest(`${dialect} answers __has_attribute and __has_builtin as clang does`, () => {
    const questions = [
      ..."availability blocks overloadable packed format nothing".split(" ")
        .map((name) => `__has_attribute(${name})`),
      ..."__builtin_expect __builtin_va_arg __builtin_convertvector __builtin_debugtrap __assume __debugbreak _alloca __builtin_nothing __wfi"
        .split(" ")
        .map((name) => `__has_builtin(${name})`),
      ..."blocks nullability".split(" ").map((name) => `__has_feature(${name})`),
    ];
    const source = `${questions.map((each) => `#if ${each}\n"${each}"\n#endif\n`).join("")}`;
    const answers = (text: string) => text.match(/__has.*\)/g);
    assert.deepEqual(
      answers(parser.preprocess(source, { target }).text),
      answers(compile(CLANG, [...flags, "-E", "-P", "-x", "c", "-"], source)),
    );
  });
}

clangTest("a target whose compiler is clang has clang's other operators", () => {
  const source = `#if defined __has_warning && !__has_warning("-Wnothing") && !__building_module(a)
    __is_identifier(name) __is_identifier(_Nonnull) __has_declspec_attribute(nothing)\n#endif\n`;
  for (const target of ["aarch64-apple-darwin", "wasm32-wasi"]) {
    const expected = compile(CLANG, [`--target=${target}`, "-E", "-P", "-x", "c", "-"], source);
    assert.equal(parser.preprocess(source, { target }).text.trim(), expected.trim());
  }
  assert.equal(parser.preprocess("__is_identifier(a)").text.trim(), "__is_identifier(a)");
});

/** The assembly that SDCC makes of `source`, without its comments, or null if it is rejected. */
function sdccCode(source: string, processor = "mcs51") {
  const folder = Deno.makeTempDirSync();
  try {
    Deno.writeTextFileSync(`${folder}/a.c`, source);
    if (spawnSync("sdcc", [`-m${processor}`, "-S", "a.c"], { cwd: folder }).status !== 0) {
      return null;
    }
    return Deno.readTextFileSync(`${folder}/a.asm`).split("\n").map((line) => line.trim())
      .filter((line) => line !== "" && !line.startsWith(";"));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

toolTest("sdcc", "sdcc.c compiles alike once printed", () => {
  const source = sourceOf("sdcc");
  const { ast } = parseValid(source, { dialect: "sdcc" });
  const [before, after] = [source, print(ast, { parenthesize: true })].map((text) =>
    sdccCode(text)
  );
  assert.ok(before && after && before.includes("djnz\tacc, 00001$"));
  assert.equal(firstDifference(before, after), undefined);
});

toolTest("sdcc", "SDCC has each of its keywords, on some processor", () => {
  const words = keywordsOf(resolveDialect("c11", "sdcc"))
    .filter((each) => VENDOR_KEYWORDS.includes(each) && each.word.startsWith("__"));
  const isName = (word: string) =>
    ["mcs51", "z80", "stm8"].every((processor) => sdccCode(`int ${word} = 1;`, processor));
  assert.ok(isName("__plain"));
  // Debian builds SDCC without the PIC processors, whose words these are.
  assert.deepEqual(
    words.map(({ word }) => word).filter(isName).sort(),
    ["__eeprom", "__fixed16x16", "__flash", "__shadowregs", "__wparam"],
  );
});
