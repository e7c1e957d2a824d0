import { words } from "../macros/definitions.ts";
import { MATH_CONSTANTS } from "./libraries/library.ts";
import type { HeaderGroup } from "./notation.ts";

/** Function names by declaration, where `T` is the floating type and `%` the name. */
type Family = Readonly<Record<string, string>>;

const C89_FUNCTIONS: Family = {
  "T %(T)": "acos asin atan cos sin tan cosh sinh tanh exp log log10 sqrt ceil fabs floor",
  "T %(T, T)": "atan2 pow fmod",
  "T %(T, int *)": "frexp",
  "T %(T, int)": "ldexp",
  "T %(T, T *)": "modf",
};

const C99_FUNCTIONS: Family = {
  "T %(T)": `acosh asinh atanh exp2 expm1 log1p log2 logb cbrt erf erfc lgamma tgamma nearbyint
  rint round trunc`,
  "T %(T, T)": "hypot remainder copysign nextafter fdim fmax fmin",
  "T %(T, T, T)": "fma",
  "T %(T, T, int *)": "remquo",
  "T %(T, int)": "scalbn",
  "T %(T, long)": "scalbln",
  "T %(T, long double)": "nexttoward",
  "T %(const char *)": "nan",
  "int %(T)": "ilogb",
  "long %(T)": "lrint lround",
  "long long %(T)": "llrint llround",
};

const C23_FUNCTIONS: Family = {
  "T %(T)": "exp10 roundeven nextup nextdown",
  "T %(T, T)": `fmaximum fminimum fmaximum_mag fminimum_mag fmaximum_num fminimum_num
  fmaximum_mag_num fminimum_mag_num`,
  "long %(T)": "llogb",
  "int %(T *, const T *)": "canonicalize",
};

/** Programs define these themselves, so `_GNU_SOURCE` alone does not bring them. */
const C23_ONLY_FUNCTIONS: Family = {
  "T %(T)": `acospi asinpi atanpi cospi sinpi tanpi exp10m1 exp2m1 log10p1 log2p1 logp1 rsqrt`,
  "T %(T, T)": "atan2pi powr",
  "T %(T, long long)": "compoundn pown rootn",
  "T %(T, int, unsigned int)": "fromfp ufromfp fromfpx ufromfpx",
};

const BESSEL_FUNCTIONS: Family = { "T %(T)": "j0 j1 y0 y1 gamma", "T %(int, T)": "jn yn" };

const BSD_FUNCTIONS: Family = {
  "T %(T)": "significand",
  "T %(T, T)": "drem scalb",
  "int %(T)": "finite",
};

const COMPLEX_TWINS = "acos asin atan cos sin tan acosh asinh atanh cosh sinh tanh exp log sqrt";

const COMPLEX_FUNCTIONS: Family = {
  "T _Complex c%(T _Complex)": `${COMPLEX_TWINS} onj proj`,
  "T _Complex %(T _Complex, T _Complex)": "cpow",
  "T %(T _Complex)": "cabs carg cimag creal",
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
    const types = declaration.slice(declaration.indexOf("(") + 1, -1).split(", ");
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
${narrowing("sqrt", "T")}
${narrowing("add sub mul div", "T, T")}
${narrowing("fma", "T, T, T")}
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
${declare({ "T %_r(T, int *)": "lgamma" })}
${declare({ "int %(T)": "isinf isnan" }, ["f", "l"])}
[gnu]
${declare({ "void %(T, T *, T *)": "sincos" })}`,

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
@each int fe%(int): clearexcept raiseexcept testexcept setround
@each int fe%(fenv_t *): getenv holdexcept
@each int fe%(const fenv_t *): setenv updateenv
int fegetround(void);
int fegetexceptflag(fexcept_t *, int);
int fesetexceptflag(const fexcept_t *, int);
[c23]
@shared floating_modes
#define FE_DFL_MODE ((const femode_t *)-1)
int fesetexcept(int);
int fetestexceptflag(const fexcept_t *, int);
int fegetmode(femode_t *);
int fesetmode(const femode_t *);
[gnu]
@each int fe%except(int): enable disable
int fegetexcept(void);`,
};
