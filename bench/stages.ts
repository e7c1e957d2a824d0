/** Times each stage of clearc on one input, beside stock tree-sitter-c and the compilers. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createParser, disambiguate, type ParseOptions, type Parser } from "clearc";
import { Language, Parser as StockParser } from "web-tree-sitter";
import { ConcreteParser } from "../src/cst/concrete_parser.ts";
import type { WasmModules } from "../src/cst/link.ts";
import { resolveLimits } from "../src/source/limits.ts";
import { resolveDialect } from "../src/target/dialects/dialect.ts";
import { formForClang } from "./inputs.ts";
import { race, type Trial } from "./timing.ts";

export const STAGES = {
  preprocess: "clearc: decode and preprocess",
  concrete: "clearc: WASM parse, to flat trees",
  ambiguous: "clearc: all the above and lift",
  disambiguate: "clearc: `disambiguate` alone",
  whole: "**clearc: `parse`**",
  stock: "stock: bare parse",
  stockWalk: "stock: parse and cursor walk",
  gccPreprocess: "`gcc -E`",
  gccSyntax: "`gcc -fsyntax-only`",
  clangDump: "`clang -Xclang -ast-dump=json`",
} as const;

export type Stage = keyof typeof STAGES;

export const MODULES: WasmModules = {
  runtime: new WebAssembly.Module(
    readFileSync("node_modules/web-tree-sitter/web-tree-sitter.wasm"),
  ),
  grammar: new WebAssembly.Module(readFileSync("wasm/clearc.wasm")),
};

await StockParser.init();
const stock = new StockParser();
stock.setLanguage(
  await Language.load(readFileSync("node_modules/tree-sitter-c/tree-sitter-c.wasm")),
);

function stockParse(text: string, walks: boolean): number {
  const tree = stock.parse(text);
  if (!tree) throw new Error("stock tree-sitter-c gave no tree");
  let sum = 0;
  const cursor = tree.walk();
  for (let done = !walks; !done;) {
    sum += cursor.nodeTypeId + cursor.startIndex + cursor.endIndex;
    if (cursor.gotoFirstChild()) continue;
    while (!done && !cursor.gotoNextSibling()) done = !cursor.gotoParent();
  }
  cursor.delete();
  tree.delete();
  return sum;
}

export function parseConcrete(parser: ConcreteParser, text: string): void {
  for (
    const _ of parser.parse(text, {
      dialect: resolveDialect("gnu17"),
      limits: resolveLimits(),
      lenient: false,
    })
  );
}

/** Every trial has a new parser, so nothing is reused but from an earlier one of `paths`. */
export async function timeStages(
  paths: string[],
  options: ParseOptions,
  rounds: number,
): Promise<(stage: Stage) => number> {
  const files = paths.map((fileName) => ({
    source: readFileSync(fileName, "utf8"),
    options: { ...options, fileName },
  }));
  const reference = await createParser();
  const texts = files.map(({ source, options }) => {
    const { text, diagnostics } = reference.parse(source, options);
    if (diagnostics.length > 0) throw new Error(`${options.fileName}: ${diagnostics[0].message}`);
    return text;
  });
  const withParser = (method: keyof Parser): Trial => async () => {
    const parser = await createParser();
    return () => files.forEach(({ source, options }) => parser[method](source, options));
  };
  const compiler = (command: string, ...flags: string[]): Trial => () => () => {
    for (const path of paths) {
      execFileSync(command, ["-w", ...flags, command === "gcc" ? path : formForClang(path)], {
        stdio: "ignore",
      });
    }
  };

  const time = await race({
    preprocess: withParser("preprocess"),
    concrete: () => {
      const parser = new ConcreteParser(MODULES);
      return () => texts.forEach((text) => parseConcrete(parser, text));
    },
    ambiguous: withParser("parseAmbiguous"),
    disambiguate: () => {
      const trees = files.map(({ source, options }) =>
        reference.parseAmbiguous(source, options).ast
      );
      return () => trees.forEach((tree) => disambiguate(tree));
    },
    whole: withParser("parse"),
    stock: () => () => texts.forEach((text) => stockParse(text, false)),
    stockWalk: () => () => texts.forEach((text) => stockParse(text, true)),
    gccPreprocess: compiler("gcc", "-E", "-x", "c"),
    gccSyntax: compiler("gcc", "-fsyntax-only"),
  }, rounds);
  const slow = await race(
    { clangDump: compiler("clang-19", "-fsyntax-only", "-Xclang", "-ast-dump=json") },
    1,
    0,
  );
  return (stage) => stage === "clangDump" ? slow(stage) : time(stage);
}
