// The macros that describe integer types: `__SIZE_TYPE__`, `__INT32_MAX__` and their kin.

import { type DataModel, type IntegerName, isUnsigned, widthOf } from "../models/data_model.ts";
import { DEFAULT_TARGET, type TargetName } from "../triple.ts";
import { define, defines, where } from "./definitions.ts";

/** Signed types by the names that macros give those of `stdint.h`, such as `INT_FAST16`. */
export type IntegerTypes = Readonly<Record<string, IntegerName>>;

/** The compiler's choice for each signed type of `stdint.h`, narrowest first. */
export function integerTypes(target: TargetName, model: DataModel): IntegerTypes {
  const [int, long] = [widthOf("int", model), widthOf("long", model)];
  const exact: Record<number, IntegerName> = {
    8: "signed char",
    16: int === 16 ? "int" : "short",
    32: int === 32 ? "int" : "long",
    64: long === 64 && !target.endsWith("darwin") ? "long" : "long long",
  };
  const types: Record<string, IntegerName> = {};
  for (const [width, type] of Object.entries(exact)) {
    types[`INT${width}`] = type;
    types[`INT_LEAST${width}`] = type;
    if (width === "8") types.INT_FAST8 = type;
  }
  // gcc takes a whole register where clang takes the narrowest type.
  for (const width of [16, 32, 64]) {
    types[`INT_FAST${width}`] = target === DEFAULT_TARGET ? "long" : exact[width];
  }
  return { ...types, INTPTR: model.typedefs.intptr_t, INTMAX: model.typedefs.intmax_t };
}

export function unsignedOf(type: IntegerName): IntegerName {
  return `unsigned ${type.replace(/^(un)?signed /, "")}` as IntegerName;
}

/** The suffix of a constant that has the type, once promoted. */
function suffixOf(type: IntegerName, model: DataModel): string {
  const unsigned = isUnsigned(type) && widthOf(type, model) >= widthOf("int", model);
  return (unsigned ? "U" : "") + "L".repeat(type.split("long").length - 1);
}

export function maximumOf(type: IntegerName, model: DataModel, radix = 10): string {
  const maximum = (1n << BigInt(widthOf(type, model) - Number(!isUnsigned(type)))) - 1n;
  return (radix === 16 ? "0x" : "") + maximum.toString(radix) + suffixOf(type, model);
}

/** The default target spells types and limits as gcc does, and the others as clang does. */
export function integerMacros(target: TargetName, model: DataModel): string {
  const asGcc = target === DEFAULT_TARGET;
  const spell = (type: IntegerName): string =>
    type.includes(asGcc && type.includes("short") ? "short" : "long")
      ? `${type.replace(/^unsigned (.*)/, "$1 unsigned")} int`
      : type;
  const limits = (name: string, type: IntegerName): string =>
    define(`__${name}_MAX__`, maximumOf(type, model, asGcc ? 16 : 10)) +
    (/^(U|INT\d)/.test(name) ? "" : define(`__${name}_WIDTH__`, widthOf(type, model)));
  const describe = (name: string, type: IntegerName): string => {
    const suffix = suffixOf(type, model);
    const constants = define(`__${name}_C(c)`, suffix ? `c ## ${suffix}` : "c") +
      (asGcc ? "" : define(`__${name}_C_SUFFIX__`, suffix));
    return define(`__${name}_TYPE__`, spell(type)) + limits(name, type) +
      (/INT(\d|MAX)/.test(name) ? constants : "");
  };
  const withMinimum = (name: string, type: IntegerName): string =>
    describe(name, type) + define(
      `__${name}_MIN__`,
      isUnsigned(type) ? `0${suffixOf(type, model)}` : `(-__${name}_MAX__-1)`,
    );

  const { size_t, ptrdiff_t, intptr_t, wchar_t, wint_t, char16_t, char32_t } = model.typedefs;
  const atomic = target === "avr" ? "signed char" : target === "wasm32-wasi" ? "long" : "int";
  const addressWidth = widthOf(intptr_t, model);
  return [
    limits("SCHAR", "signed char"),
    limits("SHRT", "short"),
    limits("INT", "int"),
    limits("LONG", "long"),
    limits("LONG_LONG", "long long"),
    ...Object.entries(integerTypes(target, model))
      .map(([name, type]) => describe(name, type) + describe(`U${name}`, unsignedOf(type))),
    describe("SIZE", size_t),
    describe("PTRDIFF", ptrdiff_t),
    withMinimum("WCHAR", wchar_t),
    withMinimum("WINT", wint_t),
    withMinimum("SIG_ATOMIC", atomic),
    define("__CHAR16_TYPE__", spell(char16_t)),
    define("__CHAR32_TYPE__", spell(char32_t)),
    ...Object.entries({ SIZE: size_t, PTRDIFF: ptrdiff_t, WCHAR: wchar_t, WINT: wint_t })
      .map(([name, type]) => define(`__SIZEOF_${name}_T__`, widthOf(type, model) / 8)),
    defines(model.charIsSigned ? "" : "__CHAR_UNSIGNED__"),
    asGcc ? "" : defines(
      `BOOL_WIDTH=8 LLONG_WIDTH=64 UINTMAX_WIDTH=64 UINTPTR_WIDTH=${addressWidth}
      POINTER_WIDTH=${addressWidth} ` +
        where({
          WCHAR_UNSIGNED: isUnsigned(wchar_t),
          WINT_UNSIGNED: isUnsigned(wint_t),
          [`BITINT_MAXWIDTH=${model.bitInt?.maximumWidth}`]: model.bitInt,
        }),
      "__%__",
    ),
  ].join("");
}
