import { words } from "../macros/definitions.ts";
import { MATH_CONSTANTS } from "./libraries/library.ts";
import type { HeaderGroup } from "./notation.ts";

/** Function names by declaration, where `T` is the floating type and `%` the name. */
type Family = Readonly<Record<string, string>>;

const C89_FUNCTIONS: Family = {
  "T %(T __value)": "acos asin atan cos sin tan cosh sinh tanh exp log log10 sqrt ceil fabs floor",
  "T %(T __first, T __second)": "atan2 pow fmod",
  "T %(T __value, int *__exponent)": "frexp",
  "T %(T __value, int __exponent)": "ldexp",
  "T %(T __value, T *__integral)": "modf",
};

const C99_FUNCTIONS: Family = {
  "T %(T __value)":
    `acosh asinh atanh exp2 expm1 log1p log2 logb cbrt erf erfc lgamma tgamma nearbyint
  rint round trunc`,
  "T %(T __first, T __second)": "hypot remainder copysign nextafter fdim fmax fmin",
  "T %(T __first, T __second, T __addend)": "fma",
  "T %(T __first, T __second, int *__quotient)": "remquo",
  "T %(T __value, int __exponent)": "scalbn",
  "T %(T __value, long __exponent)": "scalbln",
  "T %(T __value, long double __direction)": "nexttoward",
  "T %(const char *__payload)": "nan",
  "int %(T __value)": "ilogb",
  "long %(T __value)": "lrint lround",
  "long long %(T __value)": "llrint llround",
};

const C23_FUNCTIONS: Family = {
  "T %(T __value)": "exp10 roundeven nextup nextdown",
  "T %(T __first, T __second)":
    `fmaximum fminimum fmaximum_mag fminimum_mag fmaximum_num fminimum_num
  fmaximum_mag_num fminimum_mag_num`,
  "long %(T __value)": "llogb",
  "int %(T *__result, const T *__value)": "canonicalize",
};

/** Programs define these themselves, so `_GNU_SOURCE` alone does not bring them. */
const C23_ONLY_FUNCTIONS: Family = {
  "T %(T __value)":
    `acospi asinpi atanpi cospi sinpi tanpi exp10m1 exp2m1 log10p1 log2p1 logp1 rsqrt`,
  "T %(T __first, T __second)": "atan2pi powr",
  "T %(T __value, long long __degree)": "compoundn pown rootn",
  "T %(T __value, int __direction, unsigned int __width)": "fromfp ufromfp fromfpx ufromfpx",
};

const BESSEL_FUNCTIONS: Family = {
  "T %(T __value)": "j0 j1 y0 y1 gamma",
  "T %(int __order, T __value)": "jn yn",
};

const BSD_FUNCTIONS: Family = {
  "T %(T __value)": "significand",
  "T %(T __first, T __second)": "drem scalb",
  "int %(T __value)": "finite",
};

const COMPLEX_TWINS = "acos asin atan cos sin tan acosh asinh atanh cosh sinh tanh exp log sqrt";

const COMPLEX_FUNCTIONS: Family = {
  "T _Complex c%(T _Complex __value)": `${COMPLEX_TWINS} onj proj`,
  "T _Complex %(T _Complex __base, T _Complex __exponent)": "cpow",
  "T %(T _Complex __value)": "cabs carg cimag creal",
};

const TYPES_BY_SUFFIX = { "": "double", f: "float", l: "long double" } as const;
type Suffix = keyof typeof TYPES_BY_SUFFIX;

function declare(family: Family, suffixes: readonly Suffix[] = ["", "f", "l"]): string {
  return Object.entries(family).flatMap(([declaration, names]) =>
    suffixes.map((suffix) => {
      const typed = declaration.replaceAll("T", TYPES_BY_SUFFIX[suffix]);
      return `@each ${typed.replace("%", `%${suffix}`)}: ${names}`;
    })
  ).join("\n");
}

/** The operations of C23 7.12.14, which round to a narrower type than their operands have. */
function narrowing(names: string, operands: string): string {
  return [["float f%", "double"], ["float f%l", "long double"], ["double d%l", "long double"]]
    .map(([head, type]) => `@each ${head}(${operands.replaceAll("T", type)}): ${names}`)
    .join("\n");
}

/** A macro for each real function that picks its variant by the operands of floating type. */
function genericMacros(family: Family): string {
  return Object.entries(family).flatMap(([declaration, names]) => {
    const types = declaration.slice(declaration.indexOf("(") + 1, -1).split(", ")
      .map((parameter) => parameter.slice(0, parameter.indexOf("__")).trimEnd());
    if (types[0] !== "T" || types.includes("T *")) return [];
    const parameters = types.map((_, index) => "xyz"[index]);
    const sum = parameters.filter((_, index) => types[index] === "T")
      .map((name) => `__tg_zero(${name})`).join(" + ");
    return words(names).map((name) => {
      const twin = name === "fabs" ? "cabs" : `c${name}`;
      const choice = words(`${COMPLEX_TWINS} pow fabs`).includes(name)
        ? `__tg_either(${sum}, ${name}, ${twin})`
        : `__tg_real(${sum}, ${name})`;
      return `#define ${name}(${parameters}) ${choice}(${parameters})`;
    });
  }).join("\n");
}

/** Floating-point functions and their environment. */
export const MATH_HEADERS: HeaderGroup = {
  "math.h": () => `
#define HUGE_VAL __builtin_huge_val()
${declare(C89_FUNCTIONS, [""])}
[c99]
@shared evaluation_types
@shared not_finite
@define HUGE_VALF=__builtin_huge_valf() HUGE_VALL=__builtin_huge_vall() MATH_ERRNO=1 MATH_ERREXCEPT
!#define math_errhandling 3
!@define FP_: NAN=0 INFINITE ZERO SUBNORMAL NORMAL ILOGB0=-2147483647-1 ILOGBNAN=FP_ILOGB0
#define fpclassify(x) __builtin_fpclassify(FP_NAN, FP_INFINITE, FP_NORMAL, FP_SUBNORMAL, FP_ZERO, x)
@each #define %(x) __builtin_%(x): isfinite isinf isnan isnormal signbit
@each #define is%(x, y) __builtin_is%(x, y): greater greaterequal less lessequal lessgreater
  unordered
${declare(C89_FUNCTIONS, ["f", "l"])}
${declare(C99_FUNCTIONS)}
[c23]
@define FP_INT_: UPWARD=0 DOWNWARD TOWARDZERO TONEARESTFROMZERO TONEAREST
@define FP_LLOGB: 0=-__LONG_MAX__-1 NAN=FP_LLOGB0
#define iszero(x) (fpclassify(x) == FP_ZERO)
#define issubnormal(x) (fpclassify(x) == FP_SUBNORMAL)
#define iscanonical(x) ((void)(x), 1)
#define issignaling(x) __builtin_issignaling(x)
#define iseqsig(x, y) __builtin_iseqsig(x, y)
${declare(C23_FUNCTIONS)}
${narrowing("sqrt", "T __value")}
${narrowing("add sub mul div", "T __first, T __second")}
${narrowing("fma", "T __first, T __second, T __addend")}
#if __STDC_VERSION__ > 201710L
${declare(C23_ONLY_FUNCTIONS)}
#endif
[misc xopen]
${MATH_CONSTANTS}
extern int signgam;
${declare(BESSEL_FUNCTIONS, [""])}
[xopen]
#define MAXFLOAT __FLT_MAX__
[misc]
${declare(BESSEL_FUNCTIONS, ["f", "l"])}
${declare(BSD_FUNCTIONS)}
${declare({ "T %_r(T __value, int *__sign)": "lgamma" })}
${declare({ "int %(T __value)": "isinf isnan" }, ["f", "l"])}
@each int (%)(double __value): isinf isnan
[gnu]
${declare({ "void %(T __value, T *__sine, T *__cosine)": "sincos" })}`,

  "complex.h": () => `
@define complex=_Complex _Complex_I=__builtin_complex(0.0f,1.0f) I=_Complex_I
${declare(COMPLEX_FUNCTIONS)}
[c11]
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))`,

  // An integer operand counts as a double (C17 7.25p3). gcc's class for floating types is 8 or 9.
  "tgmath.h": () => `
@include math complex
#define __tg_zero(x) __builtin_choose_expr(__builtin_classify_type(x) < 8, 0.0, x)
#define __tg_real(x, name) _Generic(x, float: name ## f, long double: name ## l, default: name)
#define __tg_either(x, name, twin) _Generic(x, float: name ## f, long double: name ## l,
  float _Complex: twin ## f, double _Complex: twin, long double _Complex: twin ## l, default: name)
@each #define %(x) __tg_real(__real__ __tg_zero(x), %)(x): carg cimag conj cproj creal
${genericMacros(C89_FUNCTIONS)}
${genericMacros(C99_FUNCTIONS)}
#if __STDC_VERSION__ > 201710L && defined __USE_ISOC23
${genericMacros(C23_FUNCTIONS)}
${genericMacros(C23_ONLY_FUNCTIONS)}
#endif`,

  "fenv.h": `
!@shared floating_environment
!#define FE_DFL_ENV ((const fenv_t *)-1)
@each int fe%(int __exceptions): clearexcept raiseexcept testexcept
int fesetround(int __direction);
@each int fe%(fenv_t *__environment): getenv holdexcept
@each int fe%(const fenv_t *__environment): setenv updateenv
int fegetround(void);
int fegetexceptflag(fexcept_t *__flags, int __exceptions);
int fesetexceptflag(const fexcept_t *__flags, int __exceptions);
[c23]
@shared floating_modes
#define FE_DFL_MODE ((const femode_t *)-1)
int fesetexcept(int __exceptions);
int fetestexceptflag(const fexcept_t *__flags, int __exceptions);
int fegetmode(femode_t *__modes);
int fesetmode(const femode_t *__modes);
[gnu]
@each int fe%except(int __exceptions): enable disable
int fegetexcept(void);`,
};
