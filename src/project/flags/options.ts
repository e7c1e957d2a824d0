// What compiler flags mean, as the library's options.

import type { PreprocessOptions } from "../../preprocess/options.ts";
import type { Standard } from "../../source/standard.ts";
import { usualEncoding } from "../../source/encodings.ts";
import { asFailure, Failure } from "../failure.ts";
import type { Disk } from "../disk.ts";
import { type CompilerFlag, lastValue, switchesOf } from "./compiler_flags.ts";
import { definesOf } from "./macros.ts";
import { searchOptionsOf, sysrootOf } from "./search.ts";
import { targetOptionsOf, unknownTargetWarning } from "./target.ts";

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

const ENCODING_FLAGS = [
  ["-finput-charset=", "encoding"],
  ["-fexec-charset=", "executionEncoding"],
] as const;

/** Options whose target is still a name, which only a compiler may know. */
export type FlagOptions = PreprocessOptions & { target?: string };

/** Throws a {@linkcode Failure} for a flag that a compiler rejects too. */
export function optionsOf(
  flags: readonly CompilerFlag[],
  disk: Disk,
  asksCompiler = false,
  warn: (message: string) => void = () => {},
): FlagOptions {
  const options: FlagOptions = {
    ...searchOptionsOf(flags, disk),
    ...targetOptionsOf(flags, disk.host),
    defines: definesOf(flags, asksCompiler, warn),
  };
  for (const { name, value } of flags) {
    if (name === "-std=") options.std = standardNamed(value);
  }
  for (const [name, option] of ENCODING_FLAGS) {
    const label = lastValue(flags, name);
    if (label !== undefined) options[option] = asFailure(() => usualEncoding(label, option));
  }
  if (switchesOf(flags).includes("-undef")) options.predefinedMacros = false;

  const unknownTarget = asksCompiler ? undefined : unknownTargetWarning(options.target);
  if (unknownTarget !== undefined) {
    warn(unknownTarget);
    delete options.target;
  }
  const sysroot = sysrootOf(flags);
  if (sysroot !== undefined && !disk.isFolder(sysroot)) {
    warn(`the sysroot '${sysroot}' is not there, so the usual headers stand in for its own`);
  }
  return options;
}

function standardNamed(name: string): Standard {
  const standard = STANDARDS.get(name);
  if (standard !== undefined) return standard;
  throw new Failure(`unknown standard '${name}': use c89, c99, c11, c17, c23, or gnu89 to gnu23`);
}
