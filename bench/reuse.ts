/** What a parser keeps: its memory over many parses, and the work on headers that files share. */
import { readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { createParser, type ParseOptions } from "clearc";
import { ConcreteParser } from "../src/cst/concrete_parser.ts";
import { functionText, generatedFile, PREPROCESSED_SQLITE } from "./inputs.ts";
import { MODULES, parseConcrete } from "./stages.ts";
import { collectGarbage, heapHeldBy, median } from "./timing.ts";

const MEGABYTE = 1e6;

/** How many times faster the later files of a project are than the first, with the code warm. */
export async function headerReuse(paths: string[], options: ParseOptions): Promise<number> {
  const sources = paths.map((path) => readFileSync(path, "utf8"));
  const ratios: number[] = [];
  for (let round = 0; round < 9; round++) {
    const parser = await createParser();
    collectGarbage();
    const [first, ...later] = sources.map((source, i) => {
      const start = performance.now();
      parser.parse(source, { ...options, fileName: paths[i] });
      return performance.now() - start;
    });
    ratios.push(first / median(later));
  }
  return median(ratios);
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
    heap: await heapHeldBy(async () => {
      const own = await createParser();
      return () => own.parse(generatedFile(Math.round(500_000 / functionText("100").length)));
    }) / MEGABYTE,
  };
}
