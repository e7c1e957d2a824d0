import { maximumOf, unsignedOf } from "../macros/integers.ts";
import { type IntegerName, widthOf } from "../models/data_model.ts";
import { DEFAULT_TARGET } from "../triple.ts";
import type { Environment, HeaderGroup } from "./notation.ts";

const COUNTING_FUNCTIONS = `leading_zeros leading_ones trailing_zeros trailing_ones
  first_leading_zero first_leading_one first_trailing_zero first_trailing_one count_zeros
  count_ones bit_width`;

/** The lines that `describe` gives for each signed type of `stdint.h`. */
function forEachInteger(
  { integers, platform: { model } }: Environment,
  describe: (name: string, type: IntegerName, width: number) => string,
): string {
  return Object.entries(integers)
    .map(([name, type]) => describe(name, type, widthOf(type, model))).join("\n");
}

/** A type is written as the compiler's macro for it, unless the library chooses its own. */
function typesAndLimits(environment: Environment): string {
  const { library, definitions, platform: { model } } = environment;
  return forEachInteger(environment, (signed, signedType) => {
    const isOwn = library.integers?.[signed] !== undefined;
    const describe = (name: string, type: IntegerName): string => {
      const typedef = `${name.toLowerCase()}_t`;
      return `#define ${name}_MAX ${isOwn ? maximumOf(type, model) : `__${name}_MAX__`}\n` +
        (Object.hasOwn(definitions, typedef)
          ? `@shared ${typedef}`
          : `typedef ${isOwn ? type : `__${name}_TYPE__`} ${typedef};`);
    };
    return `${describe(signed, signedType)}
${describe(`U${signed}`, unsignedOf(signedType))}
#define ${signed}_MIN (-${signed}_MAX-1)`;
  });
}

const LENGTH_MODIFIERS: Readonly<Partial<Record<IntegerName, string>>> = {
  "signed char": "hh",
  short: "h",
  long: "l",
  "long long": "ll",
};

function formatMacros(environment: Environment, conversions: string): string {
  return forEachInteger(environment, (name, type) => {
    const suffix = name.replace(/^INT_?/, "");
    const { formats = {} } = environment.library;
    const modifier = formats[name] ?? LENGTH_MODIFIERS[type] ?? "";
    const printed = formats[type] ?? modifier.replaceAll("h", "");
    return `@each #define PRI%${suffix} "${printed}%": ${conversions}
@each #define SCN%${suffix} "${modifier}%": ${conversions.replace(/ [XB]/, "")}`;
  });
}

function standardLimits({ platform: { model } }: Environment): string {
  const maximum = (type: IntegerName): string => maximumOf(type, model);
  // Where `int` has 16 bits, the constant 32768 is a `long`.
  const shortest = widthOf("int", model) > 16 ? "-32768" : "-SHRT_MAX-1";
  return `@define CHAR_BIT=8 SCHAR_MIN=-128 SCHAR_MAX=127 UCHAR_MAX=255
  ${model.charIsSigned ? "CHAR_MIN=-128 CHAR_MAX=127" : "CHAR_MIN=0 CHAR_MAX=255"}
  SHRT_MIN=${shortest} SHRT_MAX=32767 USHRT_MAX=${maximum("unsigned short")} INT_MIN=-INT_MAX-1
  INT_MAX=${maximum("int")} UINT_MAX=${maximum("unsigned int")} LONG_MIN=-LONG_MAX-1
  LONG_MAX=${maximum("long")} ULONG_MAX=${maximum("unsigned long")}`;
}

/** The widths of C23 5.2.5.3.2, which come from the compiler whatever the library is. */
function standardWidths({ platform: { model, triple } }: Environment): string {
  const [int, long] = [widthOf("int", model), widthOf("long", model)];
  const widest = triple.name === DEFAULT_TARGET ? 65535 : model.bitInt?.maximumWidth;
  return `#ifdef __USE_ISOC23
@define BOOL_MAX=1 BOOL_WIDTH=1 CHAR_WIDTH=8 SCHAR_WIDTH=8 UCHAR_WIDTH=8 SHRT_WIDTH=16
  USHRT_WIDTH=16 INT_WIDTH=${int} UINT_WIDTH=${int} LONG_WIDTH=${long} ULONG_WIDTH=${long}
  LLONG_WIDTH=64 ULLONG_WIDTH=64
#if __STDC_VERSION__ > 201710L
${widest === undefined ? "" : `#define BITINT_MAXWIDTH ${widest}`}
#endif
#endif`;
}

/** The functions of C23 7.18, for each unsigned type and in generic form. */
function bitFunctions(result: string, names: string): string {
  const types = { uc: "char", us: "short", ui: "int", ul: "long", ull: "long long" };
  let text = "";
  const choices: string[] = [];
  for (const [suffix, base] of Object.entries(types)) {
    const type = `unsigned ${base}`;
    text += `@each ${result.replace("T", type)} stdc_%_${suffix}(${type} __value): ${names}\n`;
    choices.push(`${type}: stdc_%_${suffix}`);
  }
  return `${text}@each #define stdc_%(value) _Generic(value, ${
    choices.join(", ")
  })(value): ${names}`;
}

/** Integer types, their limits and their bytes. */
export const INTEGER_HEADERS: HeaderGroup = {
  "limits.h": (environment) => `
${standardLimits(environment)}
!#define MB_LEN_MAX 16
[c99]
@each #undef %: LLONG_MIN LLONG_MAX ULLONG_MAX
@define LLONG_MIN=-LLONG_MAX-1 LLONG_MAX=9223372036854775807LL ULLONG_MAX=18446744073709551615ULL
[all]
#ifndef _LIBC_LIMITS_H_
${standardWidths(environment)}
[posix]
@shared posix_limits
@define LINE_MAX=2048 _POSIX2_LINE_MAX=2048 RE_DUP_MAX=0x7fff
[xopen]
@define IOV_MAX=1024 LONG_BIT=${widthOf("long", environment.platform.model)} WORD_BIT=32 NZERO=20
[gnu]
@define LONG_LONG_MIN=LLONG_MIN LONG_LONG_MAX=LLONG_MAX ULONG_LONG_MAX=ULLONG_MAX
[all]
#endif`,

  "linux/limits.h": `
@define NAME_MAX=255 PATH_MAX=4096 PIPE_BUF=4096 NGROUPS_MAX=65536 MAX_CANON=255 MAX_INPUT=255`,

  "stdint.h": (environment) => `
${typesAndLimits(environment)}
@each #define INT%_C(value) __INT%_C(value): 8 16 32 64 MAX
@each #define UINT%_C(value) __UINT%_C(value): 8 16 32 64 MAX
@each #define % __%__: SIZE_MAX PTRDIFF_MAX SIG_ATOMIC_MIN SIG_ATOMIC_MAX WINT_MIN WINT_MAX
#define PTRDIFF_MIN (-PTRDIFF_MAX - 1)
@shared wide_limits
#ifdef __USE_ISOC23
${
    forEachInteger(environment, (name, _, width) =>
      `@define ${name}_WIDTH=${width} U${name}_WIDTH=${width}`)
  }
@each #define %_WIDTH __%_WIDTH__: SIZE PTRDIFF SIG_ATOMIC WCHAR WINT
#endif`,

  "inttypes.h": (environment) => `
@include stdint
${formatMacros(environment, "d i o u x X")}
typedef struct { intmax_t quot; intmax_t rem; } imaxdiv_t;
intmax_t imaxabs(intmax_t __value);
imaxdiv_t imaxdiv(intmax_t __numerator, intmax_t __denominator);
intmax_t strtoimax(const char *__string, char **__end, int __base);
uintmax_t strtoumax(const char *__string, char **__end, int __base);
intmax_t wcstoimax(const __WCHAR_TYPE__ *__string, __WCHAR_TYPE__ **__end, int __base);
uintmax_t wcstoumax(const __WCHAR_TYPE__ *__string, __WCHAR_TYPE__ **__end, int __base);
#if __STDC_VERSION__ > 201710L
${formatMacros(environment, "b B")}
#endif`,

  "stdbit.h": () => `
@include stdint
@shared size_t
@define __STDC_: VERSION_STDBIT_H__=202311L ENDIAN_LITTLE__=1234 ENDIAN_BIG__=4321
  ENDIAN_NATIVE__=1234
${bitFunctions("unsigned int", COUNTING_FUNCTIONS)}
${bitFunctions("_Bool", "has_single_bit")}
${bitFunctions("T", "bit_floor bit_ceil")}`,

  "endian.h": `
@define __: LITTLE_ENDIAN=1234 BIG_ENDIAN=4321 PDP_ENDIAN=3412 BYTE_ORDER=__LITTLE_ENDIAN
  FLOAT_WORD_ORDER=__BYTE_ORDER
[misc]
@each #define % __%: LITTLE_ENDIAN BIG_ENDIAN PDP_ENDIAN BYTE_ORDER
@each #define htobe%(value) __builtin_bswap%(value): 16 32 64
@each #define be%toh(value) __builtin_bswap%(value): 16 32 64
@each #define htole%(value) ((__UINT%_TYPE__)(value)): 16 32 64
@each #define le%toh(value) ((__UINT%_TYPE__)(value)): 16 32 64`,

  "byteswap.h": "@each #define bswap_%(value) __builtin_bswap%(value): 16 32 64",
};
