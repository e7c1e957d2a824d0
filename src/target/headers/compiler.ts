import { unsignedOf } from "../macros/integers.ts";
import type { TargetName } from "../triple.ts";
import type { Environment, HeaderGroup } from "./notation.ts";

/** Forwards one characteristic of each floating type to the predefined macro that holds it. */
function floatLimits(names: string, predefined = "%"): string {
  return ["FLT", "DBL", "LDBL"]
    .map((type) => `@each #define ${type}_% __${type}_${predefined}__: ${names}`)
    .join("\n");
}

function atomicTypedefs({ library }: Environment): string {
  const abbreviated = {
    bool: "_Bool",
    schar: "signed char",
    uchar: "unsigned char",
    ushort: "unsigned short",
    uint: "unsigned int",
    ulong: "unsigned long",
    llong: "long long",
    ullong: "unsigned long long",
  };
  const predefined = ["char16", "char32", "wchar", "size", "ptrdiff"];
  for (const sign of ["int", "uint"]) {
    predefined.push(`${sign}ptr`, `${sign}max`);
    for (const bits of [8, 16, 32, 64]) {
      predefined.push(`${sign}_least${bits}`, `${sign}_fast${bits}`);
    }
  }
  const typeOf = (name: string): string => {
    const own = library.integers?.[name.replace(/^U/, "")];
    return own === undefined ? `__${name}_TYPE__` : name.startsWith("U") ? unsignedOf(own) : own;
  };
  return [
    ...Object.entries(abbreviated),
    ...predefined.map((name) => [`${name}_t`, typeOf(name.toUpperCase())]),
  ].map(([name, type]) => `typedef _Atomic ${type} atomic_${name};`).join("\n");
}

/** Each generic function of C17 7.17.7 as the builtin that does its work, in both of its forms. */
function atomicOperations(): string {
  const operations = [
    ["load", "load_n", "object"],
    ["store", "store_n", "object, value"],
    ["exchange", "exchange_n", "object, value"],
    ["flag_test_and_set", "test_and_set", "object"],
    ["flag_clear", "clear", "object"],
    ...["add", "sub", "or", "xor", "and"].map((name) => [
      `fetch_${name}`,
      `fetch_${name}`,
      "object, value",
    ]),
  ];
  return operations.map(([name, builtin, operands]) => `
#define atomic_${name}_explicit(${operands}, order) __atomic_${builtin}(${operands}, order)
#define atomic_${name}(${operands}) __atomic_${builtin}(${operands}, __ATOMIC_SEQ_CST)`).join("");
}

/**
 * A header of which a C library may ask for single parts, each by defining `__need_` and its name.
 * With no such macro it gives them all, but a part whose key has a condition only if that holds.
 */
function inParts(guard: string, parts: Readonly<Record<string, string>>): string {
  const rows = Object.entries(parts).map(([key, body]) => {
    const [name, condition = "1"] = key.split(" if ");
    return { need: `__need_${name}`, done: `__clearc_gave_${name}`, condition, body };
  });
  const each = rows.map(({ need, done, condition, body }) => `
#if (defined ${need} || defined __clearc_whole && (${condition})) && !defined ${done}
#define ${done}
${body}
#endif
#undef ${need}`);
  return `#if !(${rows.map(({ need }) => `defined ${need}`).join(" || ")})
@define ${guard}=1 __clearc_whole=1
#endif${each.join("")}
#undef __clearc_whole`;
}

function mostAligned(target: TargetName): string {
  if (target.endsWith("msvc")) return "double";
  if (target.endsWith("darwin")) return "long double";
  // Where a `long long` is less aligned as a member than alone, the greater alignment counts.
  const aligned = /^(i686|avr)/.test(target)
    ? " __attribute__((__aligned__(__alignof__(long long))))"
    : "";
  // gcc also makes room for a `__float128` on i686, where nothing else is aligned to 16.
  const quadruple = target === "i686-linux-gnu"
    ? "\n#ifndef __clang__\n__float128 __quadruple;\n#endif\n"
    : " ";
  return `struct { long long __integer${aligned}; long double __floating;${quadruple}}`;
}

/** The headers that come with a compiler. They also serve a C library given by `includePaths`. */
export const COMPILER_HEADERS: HeaderGroup = {
  "stddef.h": ({ platform: { triple } }) =>
    inParts("_STDDEF_H", {
      NULL: "@shared NULL",
      size_t: "@shared size_t",
      wchar_t: "@shared wchar_t",
      ptrdiff_t: "@shared ptrdiff_t",
      offsetof: "#undef offsetof\n#define offsetof(type, member) __builtin_offsetof(type, member)",
      "max_align_t if __STDC_VERSION__ >= 201112L": `typedef ${
        mostAligned(triple.name)
      } max_align_t;`,
      "nullptr_t if __STDC_VERSION__ > 201710L": "typedef __typeof__(nullptr) nullptr_t;",
      "unreachable if __STDC_VERSION__ > 201710L": "#define unreachable() __builtin_unreachable()",
      "rsize_t if __STDC_WANT_LIB_EXT1__ + 0 && defined __clang__":
        "typedef __SIZE_TYPE__ rsize_t;",
      "wint_t if 0": "#ifndef _WINT_T\n#define _WINT_T\n@shared wint_t\n#endif",
    }),

  "stdarg.h": () =>
    inParts("_STDARG_H", {
      va_list: "@shared va_list",
      __va_list: "#define __GNUC_VA_LIST\ntypedef __builtin_va_list __gnuc_va_list;",
      va_arg: `#if __STDC_VERSION__ > 201710L
#define va_start(list, ...) __builtin_va_start(list, 0)
#else
#define va_start(list, last) __builtin_va_start(list, last)
#endif
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_end(list) __builtin_va_end(list)`,
      __va_copy: "#define __va_copy(to, from) __builtin_va_copy(to, from)",
      "va_copy if __STDC_VERSION__ >= 199901L || !defined __STRICT_ANSI__":
        "#define va_copy(to, from) __builtin_va_copy(to, from)",
    }),

  "stdbool.h": `
#if __STDC_VERSION__ <= 201710L
@define bool=_Bool false=0 true
#endif
#define __bool_true_false_are_defined 1`,

  "stdalign.h": `
#if __STDC_VERSION__ <= 201710L
@define alignas=_Alignas alignof=_Alignof __alignas_is_defined=1 __alignof_is_defined=1
#endif`,

  "stdnoreturn.h": "#define noreturn _Noreturn",

  "iso646.h": `
@define and=&& bitand=& bitor=| compl=~ not=! or=|| xor=^
#define and_eq &=
#define not_eq !=
#define or_eq |=
#define xor_eq ^=`,

  "stdckdint.h": `
#define __STDC_VERSION_STDCKDINT_H__ 202311L
@each #define ckd_%(result, a, b) __builtin_%_overflow(a, b, result): add sub mul`,

  "float.h": () => `
@define FLT_: RADIX=__FLT_RADIX__ ROUNDS=1
${floatLimits("MANT_DIG DIG MIN_EXP MAX_EXP MIN_10_EXP MAX_10_EXP MAX MIN EPSILON")}
#if __STDC_VERSION__ >= 199901L
@each #define % __%__: FLT_EVAL_METHOD DECIMAL_DIG
#endif
#if __STDC_VERSION__ >= 201112L
${floatLimits("DECIMAL_DIG")}
${floatLimits("TRUE_MIN", "DENORM_MIN")}
@each #define %_HAS_SUBNORM 1: FLT DBL LDBL
#endif
#if __STDC_VERSION__ > 201710L
${floatLimits("NORM_MAX", "MAX")}
@each #define %_IS_IEC_60559 1: FLT DBL LDBL
@define FLT_SNAN=__builtin_nansf("") DBL_SNAN=__builtin_nans("") LDBL_SNAN=__builtin_nansl("")
@shared not_finite
#endif`,

  "stdatomic.h": (environment) => `
typedef enum { memory_order_relaxed, memory_order_consume, memory_order_acquire,
  memory_order_release, memory_order_acq_rel, memory_order_seq_cst } memory_order;
@each typedef _Atomic % atomic_%: char short int long
${atomicTypedefs(environment)}
typedef struct { _Bool __set; } atomic_flag;
@each #define ATOMIC_%_LOCK_FREE __GCC_ATOMIC_%_LOCK_FREE: BOOL CHAR CHAR16_T CHAR32_T WCHAR_T SHORT
  INT LONG LLONG POINTER
#if __STDC_VERSION__ > 201710L
typedef _Atomic unsigned char atomic_char8_t;
#define ATOMIC_CHAR8_T_LOCK_FREE ATOMIC_CHAR_LOCK_FREE
#endif
#define ATOMIC_FLAG_INIT { 0 }
#define ATOMIC_VAR_INIT(value) (value)
#define kill_dependency(value) (value)
#define atomic_init(object, value) __atomic_store_n(object, value, __ATOMIC_RELAXED)
#define atomic_is_lock_free(object) __atomic_is_lock_free(sizeof *(object), object)
@each void atomic_%_fence(memory_order __order): thread signal
_Bool atomic_flag_test_and_set(volatile atomic_flag *__flag);
_Bool atomic_flag_test_and_set_explicit(volatile atomic_flag *__flag, memory_order __order);
void atomic_flag_clear(volatile atomic_flag *__flag);
void atomic_flag_clear_explicit(volatile atomic_flag *__flag, memory_order __order);
${atomicOperations()}
@define __atomic_is_: strong=0 weak
@each #define atomic_compare_exchange_%_explicit(object, expected, value, success, failure)
  __atomic_compare_exchange_n(object, expected, value, __atomic_is_%, success, failure): strong weak
@each #define atomic_compare_exchange_%(object, expected, value)
  atomic_compare_exchange_%_explicit(object, expected, value, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST):
  strong weak`,
};
