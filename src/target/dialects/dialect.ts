/** The compilers whose extensions clearc reads, and what the `dialect` option means. */
import { type Version, versionOf } from "../../source/standard.ts";
import { codeAlone } from "../code_alone.ts";

/** A family of compilers with a syntax of its own. */
export type Vendor = "gnu" | "microsoft" | "apple" | "iar" | "armcc" | "keil-c51" | "sdcc";

/**
 * Syntax that takes more than a keyword. The last five are ways to write assembler text:
 * `__asm nop`, `__asm { nop }`, `__asm void f() { nop }`, `__asm nop __endasm;` and `#pragma asm`.
 */
export type VendorSyntax =
  | "blocks"
  | "asm-lines"
  | "asm-braces"
  | "asm-functions"
  | "asm-endasm"
  | "asm-pragmas";

interface VendorRow {
  /** How messages call it. */
  title: string;
  /** Its other names, without any `-`, `_` or blank. */
  aliases: readonly string[];
  syntax: readonly VendorSyntax[];
}

export const VENDORS: Readonly<Record<Vendor, VendorRow>> = {
  gnu: { title: "GNU C", aliases: ["gcc", "gnuc", "armclang"], syntax: [] },
  microsoft: {
    title: "Microsoft C",
    aliases: ["msvc", "ms", "cl", "clangcl"],
    syntax: ["asm-lines", "asm-braces"],
  },
  apple: {
    title: "Apple's C",
    aliases: ["clang", "appleclang", "blocks", "darwin"],
    syntax: ["blocks"],
  },
  iar: { title: "IAR C", aliases: ["iccarm"], syntax: [] },
  armcc: {
    title: "armcc",
    aliases: ["arm", "rvds", "rvct", "realview", "keilarm"],
    syntax: ["asm-braces", "asm-functions"],
  },
  "keil-c51": {
    title: "Keil C51",
    aliases: ["keilc51", "c51", "cx51", "keil"],
    syntax: ["asm-lines", "asm-braces", "asm-pragmas"],
  },
  sdcc: { title: "SDCC", aliases: [], syntax: ["asm-endasm"] },
};

export const VENDOR_NAMES = Object.keys(VENDORS) as readonly Vendor[];

/** The dialects that answer `__has_builtin` and its kin as clang does. */
export const CLANG_VENDORS: readonly Vendor[] = ["apple", "microsoft"];

/** The language that a file is read as: a version of C with the extensions of some vendors. */
export interface Dialect extends Version {
  /** The vendors joined by `+`, as a tree's root names them. */
  name: string;
  /** The compiler that is imitated, then those whose syntax it takes too. All take GNU's. */
  vendors: readonly Vendor[];
  /** Whether the text is for SDCC before version 3, which had keywords such as `data` and `at`. */
  isOldSdcc?: boolean;
}

export const DEFAULT_DIALECT = "gnu";

/**
 * What the options `std` and `dialect` ask for, where `usual` is the target's dialect. Throws a
 * TypeError on a name that is not known.
 */
export function resolveDialect(
  std: string,
  option?: string,
  usual: string = DEFAULT_DIALECT,
): Dialect {
  if (option !== undefined && typeof option !== "string") {
    throw new TypeError('dialect must be a string such as "iar" or "gnu+microsoft"');
  }
  const written = option?.startsWith("+") ? usual + option : option ?? usual;
  const [compiler, ...others] = written.split("+").map(vendorNamed);
  const added = VENDOR_NAMES.filter((each) =>
    others.includes(each) && each !== compiler && each !== "gnu"
  );
  const vendors = [compiler, ...added];
  return { ...versionOf(std), name: vendors.join("+"), vendors };
}

function vendorNamed(name: string): Vendor {
  const plain = name.toLowerCase().replace(/[-_ ]/g, "");
  const vendor = VENDOR_NAMES.find((each) =>
    each === plain || VENDORS[each].aliases.includes(plain)
  );
  if (vendor) return vendor;
  throw new TypeError(
    `Unknown dialect ${JSON.stringify(name)}: use ${
      VENDOR_NAMES.join(", ")
    }, or several joined by +`,
  );
}

/** What no later SDCC accepts. */
const OLD_SDCC = /\b_endasm\b|\) *(interrupt +\d|_naked *[;{\r\n])|^ *s(fr|bit) +at\b/m;

/** `dialect` as it applies to the preprocessed `text`. */
export function dialectForText(dialect: Dialect, text: string): Dialect {
  const isOldSdcc = dialect.vendors.includes("sdcc") && OLD_SDCC.test(codeAlone(text));
  return isOldSdcc ? { ...dialect, isOldSdcc } : dialect;
}

/** A string that is the same for dialects that read text alike. */
export function dialectKey({ gnu, year, name, isOldSdcc }: Dialect): string {
  return `${gnu ? "gnu" : "c"}${year} ${name}${isOldSdcc ? " old" : ""}`;
}

export function hasSyntax({ vendors }: Dialect, syntax: VendorSyntax): boolean {
  return vendors.some((vendor) => VENDORS[vendor].syntax.includes(syntax));
}

/** Whether the compiler of `dialect`, whatever syntax is added to it, is one of a row's vendors. */
export function compilerHas(
  { vendors: [compiler] }: Dialect,
  { vendors }: { vendors?: readonly Vendor[] },
): boolean {
  return !vendors || vendors.includes(compiler);
}

/** Whether a row of a table holds in `dialect`. One that names no vendor holds in all. */
export function holdsIn(dialect: Dialect, { vendors }: { vendors?: readonly Vendor[] }): boolean {
  return !vendors || vendors.some((vendor) => dialect.vendors.includes(vendor));
}

/** The entries of a list that a table writes as one string. */
export function entriesOf(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** What matches the names of such a list, whose entries may be regular expressions. */
export function patternOf(list: string): RegExp {
  return new RegExp(`^(?:${entriesOf(list).join("|")})$`);
}
