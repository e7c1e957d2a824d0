/** The predefined macros by which programs tell one compiler from another. */
import { type Dialect, entriesOf, hasSyntax, type Vendor, VENDOR_NAMES } from "./dialect.ts";
import { keywordsOf } from "./keywords.ts";

const GNU = "__GNUC__=12 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0";

/** `name=value` for each macro, the most telling first. A name alone is defined as 1. */
const IDENTITIES: Readonly<Record<Vendor, string>> = {
  gnu: GNU,
  microsoft: "_MSC_VER=1933 _MSC_FULL_VER=193300000 _MSC_EXTENSIONS _INTEGRAL_MAX_BITS=64",
  apple: GNU,
  iar: "__IAR_SYSTEMS_ICC__=9",
  armcc: "__CC_ARM __ARMCC_VERSION=5060960",
  "keil-c51": "__C51__=960 __CX51__=960 __KEIL__",
  sdcc:
    "__SDCC=4_2_0 SDCC=420 __SDCC_VERSION_MAJOR=4 __SDCC_VERSION_MINOR=2 __SDCC_VERSION_PATCH=0 " +
    "__SDCC_mcs51 __SDCC_MODEL_SMALL",
};

/** What gcc and clang define besides, and no other compiler does. */
const ONLY_GNU = "__clang__ __clang_major__ __llvm__ __GNUC_STDC_INLINE__ __GNUC_GNU_INLINE__";

/** IAR has a compiler for each processor, with a macro of its own. */
const IAR_COMPILERS: Readonly<Record<string, string>> = {
  __arm__: "__ICCARM__ __VER__=9040001",
  __AVR__: "__ICCAVR__",
  __riscv: "__ICCRISCV__",
};

const nameOf = (entry: string): string => entry.split("=")[0];

function defines(macros: string, name: string): boolean {
  return macros.includes(`#define ${name} `);
}

/** The dialect of a real compiler whose predefined macros are the `#define` lines in `macros`. */
export function dialectOfMacros(macros: string): string {
  const vendor =
    VENDOR_NAMES.find((each) =>
      IDENTITIES[each] !== GNU && defines(macros, nameOf(entriesOf(IDENTITIES[each])[0]))
    ) ?? (defines(macros, "__MINGW32__") ? "gnu+microsoft" : undefined);
  if (!defines(macros, "__BLOCKS__")) return vendor ?? "gnu";
  return vendor ? `${vendor}+apple` : "apple";
}

/** Whether `dialect` leaves a target whose usual compiler has `macros` with clang. */
export function isClang({ vendors: [compiler] }: Dialect, macros: string): boolean {
  return IDENTITIES[compiler] === GNU && defines(macros, "__clang__");
}

/** The directives that turn a target's `macros`, those of its usual compiler, into those of `dialect`. */
export function dialectMacros(dialect: Dialect, macros: string): string {
  const [compiler] = dialect.vendors;
  const usual = defines(macros, "_MSC_VER") ? IDENTITIES.microsoft : GNU;
  const removed: string[] = [], added: string[] = [];
  if (IDENTITIES[compiler] !== usual) {
    removed.push(...entriesOf(`${usual} ${ONLY_GNU}`));
    // To clang `__arm` is a macro, and to IAR a keyword.
    removed.push(
      ...keywordsOf(dialect).map(({ word }) => word).filter((word) => defines(macros, word)),
    );
    added.push(...entriesOf(IDENTITIES[compiler]));
    for (const [processor, identity] of Object.entries(IAR_COMPILERS)) {
      if (compiler === "iar" && defines(macros, processor)) added.push(...entriesOf(identity));
    }
  }
  // Their usual target only stands in for the 8051.
  if (compiler === "keil-c51" || compiler === "sdcc") {
    removed.push(...macros.match(/(?<=#define )_*(AVR|ELF)\w*/g) ?? []);
  }
  if (hasSyntax(dialect, "blocks") !== defines(macros, "__BLOCKS__")) {
    (hasSyntax(dialect, "blocks") ? added : removed).push("__BLOCKS__");
  }
  return [
    ...removed.map((entry) => `#undef ${nameOf(entry)}\n`),
    ...added.map((entry) => `#define ${nameOf(entry)} ${entry.split("=")[1] ?? 1}\n`),
  ].join("");
}
