/** The names that a compiler knows with no declaration. */
import {
  CLANG_VENDORS,
  compilerHas,
  type Dialect,
  entriesOf,
  holdsIn,
  patternOf,
  type Vendor,
} from "./dialect.ts";
import { OPTIONAL_TYPE_KEYWORDS } from "./optional_types.ts";

/** What an argument of a built-in with a syntax of its own is. */
export type BuiltinOperand = "expression" | "type" | "either" | "attribute";

export interface Builtin {
  names: RegExp;
  kind: "typedef" | "object";
  /** Absent for a name that every dialect has. */
  vendors?: readonly Vendor[];
  /** Whether `__has_builtin` gives 1. A name that only fits a family's prefix may not exist. */
  announced?: boolean;
  operands?: readonly BuiltinOperand[];
}

type BuiltinTraits = Omit<Builtin, "names" | "kind">;

function types(names: string): Builtin {
  return { names: patternOf(names), kind: "typedef" };
}

function objects(names: string, traits: BuiltinTraits = {}): Builtin {
  return { names: patternOf(names), kind: "object", ...traits };
}

/** Functions whose names are `names` after `__builtin_`. */
function prefixed(names: string, traits: BuiltinTraits): Builtin {
  return objects(`__builtin_(?:${entriesOf(names).join("|")})`, traits);
}

const ANNOUNCED = { announced: true };

/** The first row that has a name says what it is. Any row may announce it. */
// deno-fmt-ignore
const BUILTINS: readonly Builtin[] = [
  types(String.raw`__builtin_(ms_|sysv_)?va_list __u?int128_t __NSConstantString __builtin_(aarch64|neon)_(simd_)?[a-z\d]+
    __(SV|clang_sv|rvv_|(Int|Uint|Float|Poly|Bfloat)\d)\w+_t ${OPTIONAL_TYPE_KEYWORDS.join(" ")}`),

  prefixed("va_arg astype", { operands: ["expression", "type"] }),
  prefixed("convertvector", { ...ANNOUNCED, operands: ["expression", "type"] }),
  prefixed("bit_cast", { operands: ["type", "expression"] }),
  prefixed("types_compatible_p", { ...ANNOUNCED, operands: ["type", "type"] }),
  prefixed("has_attribute", { operands: ["either", "attribute"] }),
  prefixed(`FILE FUNCTION LINE abort alloca assume_aligned bswap(16|32|64) choose_expr
    (clrsb|clz|ctz|ffs|parity|popcount)l{0,2} complex constant_p (dynamic_)?object_size
    expect expect_with_probability fpclassify frame_address (fabs|huge_val|inf|nan|signbit)[fl]?
    is(finite|greater|greaterequal|inf|less|lessequal|lessgreater|nan|normal|unordered)
    mem(chr|cmp|cpy|move|set) offsetof prefetch return_address str(chr|cmp|cpy|len|ncmp|ncpy)
    [su]?(add|mul|sub)l{0,2}_overflow trap unreachable va_(copy|end|start)`, ANNOUNCED),
  prefixed("has_attribute", { ...ANNOUNCED, vendors: ["gnu"] }),
  prefixed("assume available bit_cast bitreverse(8|16|32|64) debugtrap va_arg", { ...ANNOUNCED, vendors: CLANG_VENDORS }),
  objects(String.raw`__(atomic|sync)_\w+`, ANNOUNCED),
  objects(`__(builtin|sync|atomic|c11_atomic|scoped_atomic|hip_atomic|opencl_atomic)_.*
    __(func|FUNCTION|PRETTY_FUNCTION|FUNCSIG|FUNCDNAME)__ _mm_(prefetch|pause|[lms]fence|clflush|[gs]etcsr) __rdtsc _x[gs]etbv`),

  objects(`__noop __assume __debugbreak __annotation __fastfail _alloca _ReturnAddress __va_start
    _?_exception_(code|info) _?_abnormal_termination`, { ...ANNOUNCED, vendors: ["microsoft"] }),
  objects("_assume L__(FUNCTION|FUNCSIG)__", { vendors: ["microsoft"] }),
  objects("__(section|segment)_(begin|end|size) __sf[bes]", { vendors: ["iar"] }),
  objects(`__breakpoint __cdp __clrex __clz __current_(pc|sp) __[di]sb __dmb __(dis|en)able_(fiq|irq) __fabsf?
    __force_stores __(ldr|str)(exd?|t) __memory_changed __nop __pl(d|dw|i) __promise __q(add|dbl|sub) __rbit __rev
    __return_address __ror __schedule_barrier __semihost __sev __sqrtf? __[su]sat __swp __wf[ei] __yield
    __vfp_status __INTADDR__ __MODULE__`, { vendors: ["armcc"] }),
];

/** What `name` is in `dialect` with no declaration, if anything. */
export function builtinOf(name: string, dialect: Dialect): Builtin | undefined {
  if (name[0] !== "_" && name[1] !== "_") return undefined;
  return BUILTINS.find((row) => holdsIn(dialect, row) && row.names.test(name));
}

/** The answer to `__has_builtin`. */
export function hasBuiltin(name: string, dialect: Dialect): boolean {
  return BUILTINS.some((row) => row.announced && compilerHas(dialect, row) && row.names.test(name));
}

/** Whether `name(...)` is a built-in. Some take types as arguments, and none is a type or declared. */
export function isBuiltinFunction(name: string): boolean {
  return name.startsWith("__builtin_") && !name.endsWith("va_list");
}

/** What each argument is, for the built-ins that have a syntax of their own. */
export function operandsOf(name: string): readonly BuiltinOperand[] | undefined {
  return BUILTINS.find(({ names, operands }) => operands && names.test(name))?.operands;
}
