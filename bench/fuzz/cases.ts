/** Makes the cases: a damaged piece of a sample, with a header and a choice of each option. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { ParseOptions } from "clearc";
import { VENDOR_NAMES } from "../../src/target/dialects/dialect.ts";
import { damaged } from "./damage.ts";
import { Random } from "./random.ts";

/** All of it is JSON, so that a failing case can be shown whole. */
export interface Case {
  source: string;
  /** The text of `a.h`. */
  header: string;
  options: ParseOptions;
}

const STANDARDS = ["gnu17", "gnu17", "c89", "gnu89", "c99", "c11", "c23", "gnu23"] as const;
const TARGETS = [
  "x86_64-pc-windows-msvc",
  "i686-pc-windows-msvc",
  "aarch64-apple-darwin",
  "thumbv7em-none-eabihf",
  "wasm32-wasi",
  "avr",
];
/** New options cost a new reading of the predefined macros and the headers. */
const CASES_WITH_ONE_CHOICE = 8;
const LONGEST_PIECE = 2000;

/** The C files among `paths` and in the folders among them. */
export function samplesIn(paths: readonly string[]): string[] {
  return paths.flatMap((path) =>
    statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true, encoding: "utf8" }).sort()
        .filter((name) => /\.[ch]$/.test(name)).map((name) => join(path, name))
      : [path]
  );
}

export function makeCase(samples: readonly string[], seed: number, index: number): Case {
  const random = new Random(seed, index);
  const text = readFileSync(random.pick(samples), "utf8");
  const from = random.oneIn(3) ? 0 : startOfItem(text, random.below(text.length));
  const to = startOfItem(text, from + 1 + random.below(random.pick([200, LONGEST_PIECE])));
  const piece = text.slice(from, Math.min(to, from + 2 * LONGEST_PIECE));
  const options = chooseOptions(new Random(~seed, Math.floor(index / CASES_WITH_ONE_CHOICE)));
  if (!random.oneIn(4)) return { source: damaged(piece, random), header: "int h;\n", options };
  const cut = startOfItem(piece, random.below(piece.length));
  const [header, rest] = [piece.slice(0, cut), `#include "a.h"\n${piece.slice(cut)}`];
  return random.oneIn(2)
    ? { source: rest, header: damaged(header, random), options }
    : { source: damaged(rest, random), header, options };
}

/** The next line that looks like the start of a declaration, so that most pieces start out valid. */
function startOfItem(text: string, from: number): number {
  const found = /(?<=\n\n|\n\};?\n|^\w.*;\n)[\w#]/m.exec(text.slice(from, from + LONGEST_PIECE));
  return found ? from + found.index : Math.min(text.length, from);
}

function chooseOptions(random: Random): ParseOptions {
  return {
    std: random.pick(STANDARDS),
    ...(random.oneIn(4) && { preprocess: false }),
    ...(!random.oneIn(3) && { undeclared: random.oneIn(3) ? "error" : "infer" }),
    ...(random.oneIn(4) && { target: random.pick(TARGETS) }),
    ...(random.oneIn(3) && { dialect: random.pick(VENDOR_NAMES) }),
    ...(random.oneIn(8) && { bodies: false }),
    ...(random.oneIn(6) && { comments: true }),
    ...(random.oneIn(6) && { macros: true }),
    limits: {
      // A file that includes itself would else be 200 times as long, and look slow.
      includeDepth: 6,
      ...random.oneIn(12) && random.pick([
        { nesting: 3 },
        { errorRecovery: 50 },
        { diagnostics: 1 },
        { macroExpansion: 20 },
        { expandedSize: 300 },
      ]),
    },
  };
}
