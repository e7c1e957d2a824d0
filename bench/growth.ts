/** How time and memory grow: with the input, over many parses, and for files that share headers. */
import { readFileSync } from "node:fs";
import { memoryUsage } from "node:process";
import { performance } from "node:perf_hooks";
import { createParser, type ParseOptions } from "clearc";
import { ConcreteParser } from "../src/cst/concrete_parser.ts";
import { functionText, PREPROCESSED_SQLITE, PROJECT } from "./inputs.ts";
import { MODULES, parseConcrete } from "./stages.ts";
import { collectGarbage, median, race, type Trial } from "./timing.ts";

const MEGABYTE = 1e6;

function synthetic(functions: number): string {
  const bodies = Array.from({ length: functions }, (_, i) => functionText(String(i)));
  return `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n${bodies.join("")}`;
}

/** How many times faster the later files of the project are than the first, with the code warm. */
export async function headerReuse(options: ParseOptions): Promise<number> {
  const sources = PROJECT.map((path) => readFileSync(path, "utf8"));
  const ratios: number[] = [];
  for (let round = 0; round < 9; round++) {
    const parser = await createParser();
    collectGarbage();
    const [first, ...later] = sources.map((source, i) => {
      const start = performance.now();
      parser.parse(source, { ...options, fileName: PROJECT[i] });
      return performance.now() - start;
    });
    ratios.push(first / median(later));
  }
  return median(ratios);
}

/** The bytes that a parser and its result hold in JavaScript, after one parse. */
async function retained(source: string): Promise<number> {
  const parser = await createParser();
  const held = (): number => {
    collectGarbage();
    return memoryUsage().heapUsed;
  };
  const before = held();
  const result = parser.parse(source);
  const bytes = held() - before;
  // Using both after the measurement keeps them alive through it.
  if (result.diagnostics.length + parser.parse("").diagnostics.length > 0) {
    throw new Error("the input has errors");
  }
  return bytes;
}

export async function tenfold(): Promise<{ time: number; memory: number }> {
  const [small, large] = [synthetic(2000), synthetic(20_000)];
  const parsing = (source: string): Trial => async () => {
    const parser = await createParser();
    return () => parser.parse(source);
  };
  const time = await race({ small: parsing(small), large: parsing(large) }, 5, 1);
  return {
    time: time("large") / time("small"),
    memory: await retained(large) / await retained(small),
  };
}

/** Megabytes: of WASM memory after each load, and of the JavaScript heap for a 500 KB file. */
export async function memory(): Promise<
  Record<"atStart" | "afterSqlite" | "afterManyParses" | "heap", number>
> {
  const parser = new ConcreteParser(MODULES);
  const after = (texts: string[]): number => {
    texts.forEach((text) => parseConcrete(parser, text));
    return parser.peakMemory / MEGABYTE;
  };
  return {
    atStart: after([""]),
    afterSqlite: after([readFileSync(PREPROCESSED_SQLITE, "utf8")]),
    afterManyParses: after(Array.from({ length: 10_000 }, (_, i) => functionText(String(i)))),
    heap: await retained(synthetic(Math.round(500_000 / functionText("100").length))) / MEGABYTE,
  };
}
