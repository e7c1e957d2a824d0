// The macros that a compiler defines before it reads a file: those of gcc 12 for x86-64 Linux.
// `__SSE2__` and its kin are left out, so that programs take their portable paths.

import type { Dialect } from "../../source/standard.ts";
import { expandNotation, words } from "./notation.ts";

const VERSIONS: Readonly<Record<Dialect["year"], string | undefined>> = {
  1989: undefined,
  1999: "199901L",
  2011: "201112L",
  2017: "201710L",
  2023: "202311L",
};

const FIXED_MACROS = `
@each #define % 1: __STDC__ __STDC_HOSTED__ __STDC_IEC_559__ __STDC_IEC_559_COMPLEX__ __ELF__ _LP64
  __LP64__ __x86_64 __x86_64__ __amd64 __amd64__ __linux __linux__ __gnu_linux__ __unix __unix__
  _STDC_PREDEF_H __NO_INLINE__ __GCC_ATOMIC_TEST_AND_SET_TRUEVAL
@define __: GNUC__=12 GNUC_MINOR__=2 GNUC_PATCHLEVEL__=0 VERSION__="12.2.0" STDC_ISO_10646__=201706L
  GCC_IEC_559=2 GCC_IEC_559_COMPLEX=2
  CHAR_BIT__=8 BIGGEST_ALIGNMENT__=16 FINITE_MATH_ONLY__=0 FLT_RADIX__=2 FLT_EVAL_METHOD__=0
  DECIMAL_DIG__=21 ORDER_LITTLE_ENDIAN__=1234 ORDER_BIG_ENDIAN__=4321 ORDER_PDP_ENDIAN__=3412
  BYTE_ORDER__=__ORDER_LITTLE_ENDIAN__ FLOAT_WORD_ORDER__=__ORDER_LITTLE_ENDIAN__
  USER_LABEL_PREFIX__= REGISTER_PREFIX__= WINT_MIN__=0U WCHAR_MIN__=-__WCHAR_MAX__-1
  SIG_ATOMIC_MIN__=-__SIG_ATOMIC_MAX__-1
#define __CHAR16_TYPE__ short unsigned int
#define __CHAR32_TYPE__ unsigned int
@define __ATOMIC_: RELAXED=0 CONSUME ACQUIRE RELEASE ACQ_REL SEQ_CST
@each #define __GCC_ATOMIC_%_LOCK_FREE 2: BOOL CHAR CHAR16_T CHAR32_T WCHAR_T SHORT INT LONG LLONG
  POINTER
@each #define __GCC_HAVE_SYNC_COMPARE_AND_SWAP_% 1: 1 2 4 8
@define __SIZEOF_: SHORT__=2 INT__=4 LONG__=8 LONG_LONG__=8 INT128__=16 POINTER__=8 FLOAT__=4
  DOUBLE__=8 LONG_DOUBLE__=16 SIZE_T__=8 PTRDIFF_T__=8 WCHAR_T__=4 WINT_T__=4
@define __: SCHAR_MAX__=0x7f SHRT_MAX__=0x7fff INT_MAX__=0x7fffffff LONG_MAX__=0x7fffffffffffffffL
  LONG_LONG_MAX__=0x7fffffffffffffffLL SCHAR_WIDTH__=8 SHRT_WIDTH__=16 INT_WIDTH__=32
  LONG_WIDTH__=64 LONG_LONG_WIDTH__=64
@define __FLT_: MANT_DIG__=24 DIG__=6 DECIMAL_DIG__=9 MIN_EXP__=-125 MAX_EXP__=128 MIN_10_EXP__=-37
  MAX_10_EXP__=38 MAX__=3.40282347e+38F MIN__=1.17549435e-38F EPSILON__=1.19209290e-7F
  DENORM_MIN__=1.40129846e-45F
@define __DBL_: MANT_DIG__=53 DIG__=15 DECIMAL_DIG__=17 MIN_EXP__=-1021 MAX_EXP__=1024
  MIN_10_EXP__=-307 MAX_10_EXP__=308 MAX__=1.7976931348623157e+308 MIN__=2.2250738585072014e-308
  EPSILON__=2.2204460492503131e-16 DENORM_MIN__=4.9406564584124654e-324
@define __LDBL_: MANT_DIG__=64 DIG__=18 DECIMAL_DIG__=21 MIN_EXP__=-16381 MAX_EXP__=16384
  MIN_10_EXP__=-4931 MAX_10_EXP__=4932 MAX__=1.18973149535723176502e+4932L
  MIN__=3.36210314311209350626e-4932L EPSILON__=1.08420217248550443401e-19L
  DENORM_MIN__=3.64519953188247460253e-4951L
`;

/** The signed types of `stdint.h`, as macro names spell them, by width. Each has an unsigned twin. */
export const INTEGER_TYPES = {
  8: "INT8 INT_LEAST8 INT_FAST8",
  16: "INT16 INT_LEAST16",
  32: "INT32 INT_LEAST32",
  64: "INT64 INT_LEAST64 INT_FAST16 INT_FAST32 INT_FAST64 INTPTR INTMAX",
} as const;

const SPELLINGS: Readonly<Record<number, readonly [signed: string, unsigned: string]>> = {
  8: ["signed char", "unsigned char"],
  16: ["short int", "short unsigned int"],
  32: ["int", "unsigned int"],
  64: ["long int", "long unsigned int"],
};

function integerMacros(name: string, width: number, unsigned: boolean): string {
  const suffix = (unsigned && width >= 32 ? "U" : "") + (width === 64 ? "L" : "");
  const maximum = `0x${unsigned ? "f" : "7"}${"f".repeat(width / 4 - 1)}${suffix}`;
  let text = `#define __${name}_TYPE__ ${SPELLINGS[width][Number(unsigned)]}\n` +
    `#define __${name}_MAX__ ${maximum}\n`;
  if (!/^(U|INT\d)/.test(name)) text += `#define __${name}_WIDTH__ ${width}\n`;
  if (/INT(\d|MAX)/.test(name)) text += `#define __${name}_C(c) c${suffix && ` ## ${suffix}`}\n`;
  return text;
}

function macrosOfEveryDialect(): string {
  let text = expandNotation(FIXED_MACROS);
  for (const [width, names] of Object.entries(INTEGER_TYPES)) {
    for (const name of words(names)) {
      text += integerMacros(name, Number(width), false);
      text += integerMacros(`U${name}`, Number(width), true);
    }
  }
  return text + integerMacros("SIZE", 64, true) + integerMacros("PTRDIFF", 64, false) +
    integerMacros("WINT", 32, true) + integerMacros("WCHAR", 32, false) +
    integerMacros("SIG_ATOMIC", 32, false);
}

let commonMacros: string | undefined;

/** The `#define` lines of the default target. */
export function targetMacros({ year, gnu }: Dialect): string {
  const version = VERSIONS[year];
  const flags = [year === 1989 ? "__GNUC_GNU_INLINE__" : "__GNUC_STDC_INLINE__"];
  flags.push(...(gnu ? ["linux", "unix"] : ["__STRICT_ANSI__"]));
  if (year >= (gnu ? 1999 : 2011)) flags.push("__STDC_UTF_16__", "__STDC_UTF_32__");
  commonMacros ??= macrosOfEveryDialect();
  return commonMacros + flags.map((name) => `#define ${name} 1\n`).join("") +
    (version === undefined ? "" : `#define __STDC_VERSION__ ${version}\n`);
}
