// The flags that clearc shares with gcc, read alike from the command line and from a database.

import type { PreprocessOptions, Standard } from "../../mod.ts";
import { Failure } from "./failure.ts";

const PATH_FLAGS = {
  "-I": "includePaths",
  "-iquote": "quoteIncludePaths",
  "-isystem": "systemIncludePaths",
  "-include": "forcedIncludes",
} as const;

const FLAG_NAMES = ["-D", "-U", "-std=", "-I", "-iquote", "-isystem", "-include"] as const;

/** One flag with its value. */
export interface CompilerFlag {
  name: typeof FLAG_NAMES[number];
  value: string;
}

const STANDARD_YEARS = ["89", "90", "99", "11", "17", "18", "2x", "23"] as const;

/** gcc's other names for the standards. C2y is read as the C23 that it extends. */
const STANDARD_ALIASES: Readonly<Record<string, Standard>> = {
  c9x: "c99",
  c1x: "c11",
  c2y: "c23",
  gnu9x: "gnu99",
  gnu1x: "gnu11",
  gnu2y: "gnu23",
  "iso9899:1990": "c90",
  "iso9899:199409": "c90",
  "iso9899:199x": "c99",
  "iso9899:1999": "c99",
  "iso9899:2011": "c11",
  "iso9899:2017": "c17",
  "iso9899:2018": "c17",
  "iso9899:2024": "c23",
};

const STANDARDS: ReadonlyMap<string, Standard> = new Map([
  ...STANDARD_YEARS.flatMap((year) => [`c${year}`, `gnu${year}`] as const)
    .map((name) => [name, name] as const),
  ...Object.entries(STANDARD_ALIASES),
]);

const DEFINITION = /^(([\p{ID_Start}_$][\p{ID_Continue}$]*)(?:\([^()\r\n]*\))?)(?:[= ](.*))?$/su;

/** Reads `word` as one of the flags, if it is one. `next` supplies a value that stands apart. */
export function readCompilerFlag(word: string, next: () => string): CompilerFlag | undefined {
  if (word === "-std") return { name: "-std=", value: next() };
  const name = FLAG_NAMES.find((name) => word.startsWith(name));
  if (name === undefined) return undefined;
  const standsApart = word === name && name !== "-std=";
  return { name, value: standsApart ? next() : word.slice(name.length) };
}

/** The library's options for some flags. Of two flags about one macro, the later wins. */
export function optionsOf(flags: readonly CompilerFlag[]): PreprocessOptions {
  const options: PreprocessOptions = {};
  const macros = new Map<string, [head: string, body: string | boolean]>();
  for (const { name, value } of flags) {
    if (name === "-D" || name === "-U") {
      const [, head, macro, body] = DEFINITION.exec(value) ?? [];
      if (head === undefined || (name === "-U" && value !== macro)) {
        throw new Failure(`${name} needs the name of a macro, not '${value}'`);
      }
      macros.set(macro, [head, name === "-D" && (body ?? true)]);
    } else if (name === "-std=") {
      options.std = STANDARDS.get(value);
      if (options.std === undefined) {
        throw new Failure(
          `unknown standard '${value}': use c89, c99, c11, c17, c23, or gnu89 to gnu23`,
        );
      }
    } else {
      options[PATH_FLAGS[name]] = [...options[PATH_FLAGS[name]] ?? [], value];
    }
  }
  return { ...options, defines: Object.fromEntries(macros.values()) };
}
