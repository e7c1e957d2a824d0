import type { IntegerTypes } from "../../macros/integers.ts";

/** What one C library decides, as its differences from glibc on x86-64. */
export interface Library {
  /** Any other library takes only the ISO C part of a header, less the lines marked as glibc's. */
  isGlibc: boolean;
  /** Whether a library header is bundled for it. Otherwise it is missing. */
  has(header: string): boolean;
  /** Shorthand to put at the start of a header, by name. */
  own: Readonly<Record<string, string>>;
  /** Entries that take the place of those of `shared.ts`. */
  definitions: Readonly<Record<string, string>>;
  /** The types of `stdint.h` for which it does not take the compiler's choice. */
  integers?: IntegerTypes;
  /** Length modifiers for `printf`, by type or by a name such as `INTMAX`. `scanf` needs them all. */
  formats?: Readonly<Record<string, string>>;
  /** The names that it does not declare, or that `own` declares otherwise. */
  lacks?: RegExp;
  /** The functions that it marks `warn_unused_result` when no macro asks for more. */
  mustUse?: RegExp;
  /** What its `format` attributes say in place of `printf` or `scanf`. */
  formatKinds?: Readonly<Record<string, string>>;
}

/** A library other than glibc, which has the headers that `own` names. */
export function isoLibrary(library: Omit<Library, "isGlibc" | "has">): Library {
  return { ...library, isGlibc: false, has: (header) => Object.hasOwn(library.own, header) };
}

/** For a library whose `PRId8` is `"hhd"` and not `"d"`. */
export const NARROW_FORMATS = { "signed char": "hh", short: "h" };

/** The headers that need nothing from a library. */
export const PLAIN_HEADERS = { "stdint.h": "", "inttypes.h": "", "ctype.h": "", "string.h": "" };

/** The numbers that Unix gave its first errors, less those on which systems have since parted. */
export const FIRST_ERRORS = `PERM=1 NOENT SRCH INTR IO NXIO 2BIG NOEXEC BADF CHILD NOMEM=12 ACCES
  FAULT BUSY=16 EXIST XDEV NODEV NOTDIR ISDIR INVAL NFILE MFILE NOTTY FBIG=27 NOSPC SPIPE ROFS MLINK
  PIPE DOM RANGE`;

export function timeStruct(more = ""): string {
  return `struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday,
  tm_isdst; ${more} };`;
}

/** `struct lconv`, whose members from C89 every library has in one order. */
export function localeStruct(more: string): string {
  return `struct lconv { char *decimal_point, *thousands_sep, *grouping, *int_curr_symbol, *currency_symbol,
  *mon_decimal_point, *mon_thousands_sep, *mon_grouping, *positive_sign, *negative_sign;
  char int_frac_digits, frac_digits, p_cs_precedes, p_sep_by_space, n_cs_precedes, n_sep_by_space,
  p_sign_posn, n_sign_posn${more}; };`;
}

/** The order of C99 7.11. */
export const C99_LOCALE_STRUCT = localeStruct(`, int_p_cs_precedes, int_p_sep_by_space,
  int_n_cs_precedes, int_n_sep_by_space, int_p_sign_posn, int_n_sign_posn`);

export const LOCALE_CATEGORIES = "@define LC_: ALL=0 COLLATE CTYPE MONETARY NUMERIC TIME";

/** The signals of ISO C, which only Windows numbers otherwise than Unix. */
export function signals(abort = 6): string {
  return `typedef int sig_atomic_t;
@define SIG: INT=2 ILL=4 FPE=8 SEGV=11 TERM=15 ABRT=${abort}
#define SIG_ERR ((void (*)(int))-1)
#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)`;
}

/** What `assert` can tell of a failure: the parameter that takes it, and the argument. */
const ASSERTION_FACTS = {
  text: ["const char *__condition", "#__VA_ARGS__"],
  file: ["const char *__file", "__FILE__"],
  line: ["int __line", "__LINE__"],
  unsignedLine: ["unsigned int __line", "__LINE__"],
  function: ["const char *__function", "__func__"],
} as const;

/** `assert`, which calls the function `failure` with `facts`. */
export function assertion(
  failure: string,
  facts: readonly (keyof typeof ASSERTION_FACTS)[],
  { mayReturn = false } = {},
): string {
  const parameters = facts.map((fact) => ASSERTION_FACTS[fact][0]).join(", ") || "void";
  const operands = facts.map((fact) => ASSERTION_FACTS[fact][1]).join(", ");
  return `#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
${mayReturn ? "" : "@noreturn "}void ${failure}(${parameters});
#define assert(...)
  ((__VA_ARGS__) ? (void)0 : ${failure}(${operands}))
#endif`;
}

export function errnoThrough(accessor: string): string {
  return `int *${accessor}(void);\n#define errno (*${accessor}())`;
}

export const X86_EXCEPTIONS = `@flags FE_: INVALID=1 DIVBYZERO=4 OVERFLOW UNDERFLOW INEXACT
  TONEAREST=0 DOWNWARD=0x400 UPWARD TOWARDZERO=0xc00`;

export const AARCH64_EXCEPTIONS = `@flags FE_: INVALID=1 DIVBYZERO OVERFLOW UNDERFLOW INEXACT
  TONEAREST=0 UPWARD=0x400000 DOWNWARD TOWARDZERO=0xc00000`;

/** Those of POSIX, which the libraries that are not strict about names all have. */
export const MATH_CONSTANTS = `@define M_: E=2.718281828459045 LOG2E=1.4426950408889634
  LOG10E=0.4342944819032518 LN2=0.6931471805599453 LN10=2.302585092994046 PI=3.141592653589793
  PI_2=1.5707963267948966 PI_4=0.7853981633974483 1_PI=0.3183098861837907 2_PI=0.6366197723675814
  2_SQRTPI=1.1283791670955126 SQRT2=1.4142135623730951 SQRT1_2=0.7071067811865476`;

export const UNSTRICT_MATH_CONSTANTS = `#if !defined __STRICT_ANSI__ && !defined _MSC_VER
  || defined _USE_MATH_DEFINES
@each #undef M_%: E LOG2E LOG10E LN2 LN10 PI PI_2 PI_4 1_PI 2_PI 2_SQRTPI SQRT2 SQRT1_2
${MATH_CONSTANTS}
#endif`;
