// The data model of a compiler, from the macros that it predefines. They tell every size, but no
// alignment. That, and the rules for records, come from the known target with the same processor.

import { codeAlone } from "../code_alone.ts";
import type { TargetName } from "../triple.ts";
import type { CompilerFamily } from "../usual_compilers.ts";
import {
  type CompilerTypedef,
  type DataModel,
  type FloatFormat,
  type IntegerName,
  type OptionalScalar,
  type StandardScalar,
  type Storage,
  storage,
} from "./data_model.ts";
import { derive, ILP32, namedModel } from "./named.ts";

/** Object-like macros, by name. */
export type Macros = Readonly<Record<string, string>>;

/** The scalars whose size a `__SIZEOF_` macro gives. */
export const SIZED_SCALARS = [
  "short",
  "int",
  "long",
  "long long",
  "float",
  "double",
  "long double",
  "pointer",
] as const satisfies StandardScalar[];

/** By the number of digits in the significand. */
const FORMATS: Readonly<Partial<Record<string, FloatFormat>>> = {
  24: "binary32",
  53: "binary64",
  64: "x87",
  106: "double-double",
  113: "binary128",
};

/** The macros that this file reads, and so those that a tree keeps of its compiler. */
const TELLING = /* @__PURE__ */ new RegExp(
  "^(__(SIZEOF_\\w+|(SIZE|PTRDIFF|INTPTR|INTMAX|WCHAR|WINT|CHAR16|CHAR32)_TYPE|CHAR_(BIT|UNSIGNED)" +
    "|(L?DBL|FLT16)_MANT_DIG|BYTE_ORDER|BIGGEST_ALIGNMENT|x86_64|i386|aarch64|arm|ARM_EABI|AVR" +
    "|wasm|APPLE|MINGW32|CYGWIN|clang)__|__riscv(_abi_rve)?|__ARM_SIZEOF_MINIMAL_ENUM|_WIN32)$",
);

/** The `target` of a tree whose platform is none of the named ones. */
export const OTHER_TARGET = "other";

/** How a tree records the compiler that predefines these `#define` lines. */
export function describeCompiler(definitions: string): { target: string; targetMacros?: Macros } {
  const targetMacros = tellingMacros(definitions);
  const model = modelFromMacros(targetMacros);
  if (model === undefined) return { target: OTHER_TARGET };
  const name = relativeOf(targetMacros);
  return name !== undefined && haveSameTypes(model, namedModel(name, model.records?.compiler))
    ? { target: name }
    : { target: OTHER_TARGET, targetMacros };
}

/** Compilers for one target may differ in `_Float16`, and vector flags raise the biggest alignment. */
function haveSameTypes(...models: [DataModel, DataModel]): boolean {
  const ignored = ["_Float16", "biggestAlignment"];
  const [first, second] = models.map((model) =>
    JSON.stringify(model, (key, value) => ignored.includes(key) ? undefined : value)
  );
  return first === second;
}

/** Of `#define` lines, the macros that tell about the data model. */
function tellingMacros(definitions: string): Macros {
  const macros: Record<string, string> = {};
  const lines = codeAlone(definitions).matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)(.*)/gm);
  for (const [, name, value] of lines) {
    if (TELLING.test(name)) macros[name] = value.trim();
  }
  return macros;
}

/** The known target whose alignments and records the compiler shares, if there is one. */
function relativeOf(macros: Macros): TargetName | undefined {
  const has = (name: string): boolean => Object.hasOwn(macros, name);
  if (has("__CYGWIN__") || has("__riscv_abi_rve")) return undefined;
  if (has("_WIN32")) {
    const wide = macros.__SIZEOF_POINTER__ === "8";
    if (!has("__x86_64__") && !has("__i386__")) return undefined;
    if (has("__MINGW32__")) return wide ? "x86_64-windows-gnu" : undefined;
    return wide ? "x86_64-windows-msvc" : "i686-windows-msvc";
  }
  if (has("__APPLE__")) {
    if (has("__x86_64__")) return "x86_64-apple-darwin";
    return has("__aarch64__") ? "aarch64-apple-darwin" : undefined;
  }
  if (has("__x86_64__")) return "x86_64-linux-gnu";
  if (has("__i386__")) return "i686-linux-gnu";
  if (has("__aarch64__")) return "aarch64-linux-gnu";
  if (has("__arm__") && has("__ARM_EABI__")) return "arm-none-eabi";
  if (has("__riscv")) return "riscv32-none-elf";
  if (has("__AVR__")) return "avr";
  return has("__wasm__") ? "wasm32-wasi" : undefined;
}

/** Undefined unless the macros tell the size of every standard type, in bytes of 8 bits. */
export function modelFromMacros(macros: Macros, asked?: CompilerFamily): DataModel | undefined {
  const relative = relativeOf(macros);
  const compiler = asked ??
    ("__clang__" in macros ? "clang" : relative?.endsWith("msvc") ? "msvc" : "gcc");
  const base = relative === undefined ? ILP32 : namedModel(relative, compiler);
  const sizeOf = (name: string): number => Number(macros[`__SIZEOF_${macroWord(name)}__`]);
  const doubleFormat = FORMATS[macros.__DBL_MANT_DIG__];
  const longDoubleFormat = FORMATS[macros.__LDBL_MANT_DIG__];
  const typedefs = typedefsOf(macros, base);
  if (
    macros.__CHAR_BIT__ !== "8" || !SIZED_SCALARS.every((name) => sizeOf(name) > 0) ||
    !doubleFormat ||
    !longDoubleFormat || !typedefs
  ) return undefined;

  const biggestAlignment = Number(macros.__BIGGEST_ALIGNMENT__ ?? base.biggestAlignment);
  const stored = (name: StandardScalar | OptionalScalar, size: number): Storage => {
    if (relative === undefined) {
      return { size, alignment: undefined, preferredAlignment: undefined };
    }
    const known = base.scalars[name];
    if (known?.size === size) return known;
    if (relative === "avr") return storage(size, 1);
    return relative === "i686-linux-gnu" && size === 8 ? storage(8, 4, 8) : storage(size);
  };
  const optional = (name: OptionalScalar, size: number): Storage | undefined =>
    size > 0 ? stored(name, size) : undefined;
  const model = derive(base, {
    scalars: {
      ...Object.fromEntries(SIZED_SCALARS.map((name) => [name, stored(name, sizeOf(name))])),
      _Bool: stored("_Bool", 1),
      char: stored("char", 1),
      __fp16: stored("__fp16", 2),
      __int128: optional("__int128", sizeOf("int128")),
      // clang has the type on some targets for which it does not tell its size.
      __float128: optional("__float128", sizeOf("float128")) ?? base.scalars.__float128,
      _Float16: optional("_Float16", "__FLT16_MANT_DIG__" in macros ? 2 : 0),
    },
    charIsSigned: !("__CHAR_UNSIGNED__" in macros),
    bigEndian: /BIG|4321/.test(macros.__BYTE_ORDER__ ?? ""),
    doubleFormat,
    longDoubleFormat,
    typedefs,
    enums: macros.__ARM_SIZEOF_MINIMAL_ENUM === "1" ? "shortest" : base.enums,
    biggestAlignment,
    wordSize: relative === "avr" ? base.wordSize : "__x86_64__" in macros ? 8 : sizeOf("pointer"),
  });
  return relative === undefined
    ? { ...model, vaList: undefined, records: undefined, bitInt: undefined }
    : model;
}

/** How a type's name is spelled inside a macro's: `long long` as `LONG_LONG`, `size_t` as `SIZE_T`. */
export function macroWord(name: string): string {
  return name.toUpperCase().replace(" ", "_");
}

function typedefsOf(macros: Macros, base: DataModel): DataModel["typedefs"] | undefined {
  const typedefs = { ...base.typedefs };
  for (const name of Object.keys(typedefs) as CompilerTypedef[]) {
    const spelling = macros[`__${macroWord(name.slice(0, -2))}_TYPE__`];
    if (spelling === undefined) return undefined;
    typedefs[name] = integerName(spelling);
  }
  return typedefs;
}

/** The words of a type may come in any order, as in `long unsigned int`. */
function integerName(spelling: string): IntegerName {
  const unsigned = spelling.includes("unsigned");
  if (spelling.includes("char")) return unsigned ? "unsigned char" : "signed char";
  const signed = /long.*long/.test(spelling)
    ? "long long"
    : (["long", "short"] as const).find((word) => spelling.includes(word)) ?? "int";
  return unsigned ? `unsigned ${signed}` : signed;
}
