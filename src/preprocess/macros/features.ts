// What the default target, a GNU C compiler, answers to `__has_attribute` and its kin.

import type { Dialect } from "../../source/standard.ts";

export const DEFAULT_OPERATORS: readonly string[] = [
  "__has_attribute",
  "__has_builtin",
  "__has_c_attribute",
  "__has_embed",
  "__has_extension",
  "__has_feature",
];

/** C23 6.7.13 gives each standard attribute this value. */
const STANDARD_ATTRIBUTE_VERSION = 202311;

const STANDARD_ATTRIBUTES =
  "deprecated fallthrough maybe_unused nodiscard noreturn _Noreturn reproducible unsequenced";

const GNU_ATTRIBUTES = `access alias aligned alloc_align alloc_size always_inline artificial
  assume_aligned cleanup cold common const constructor copy deprecated designated_init destructor
  error externally_visible fallthrough flatten format format_arg gnu_inline hot ifunc leaf malloc
  may_alias mode ms_abi naked no_icf no_instrument_function no_sanitize no_sanitize_address
  no_sanitize_thread no_sanitize_undefined no_stack_protector noclone nocommon noinline noipa
  nonnull nonstring noplt noreturn nothrow optimize packed pure retain returns_nonnull
  returns_twice section sentinel stack_protect symver sysv_abi target target_clones tls_model
  transparent_union unavailable unused used vector_size visibility warn_unused_result warning weak
  weakref`;

const BUILT_IN_FUNCTIONS = new RegExp(
  `^(?:__atomic_\\w+|__sync_\\w+|__builtin_(?:${
    String.raw`FILE FUNCTION LINE abort alloca assume_aligned bswap(?:16|32|64) choose_expr
    (?:clrsb|clz|ctz|ffs|parity|popcount)l{0,2} complex constant_p (?:dynamic_)?object_size
    expect expect_with_probability fpclassify frame_address (?:fabs|huge_val|inf|nan|signbit)[fl]?
    is(?:finite|greater|greaterequal|inf|less|lessequal|lessgreater|nan|normal|unordered)
    mem(?:chr|cmp|cpy|move|set) offsetof prefetch return_address str(?:chr|cmp|cpy|len|ncmp|ncpy)
    [su]?(?:add|mul|sub)l{0,2}_overflow trap types_compatible_p unreachable va_(?:copy|end|start)`
      .split(/\s+/).join("|")
  }))$`,
);

const C11_FEATURES =
  "c_alignas c_alignof c_atomic c_generic_selections c_static_assert c_thread_local";

function isIn(list: string, word: string): boolean {
  return list.split(/\s+/).includes(word);
}

export function defaultAnswer(operator: string, operand: string, dialect: Dialect): number {
  if (operator === "__has_builtin") return Number(BUILT_IN_FUNCTIONS.test(operand));
  const words = operand.split("::").map((word) => word.trim().replace(/^__(.+)__$/, "$1"));
  const [first, second] = words;
  if (operator === "__has_extension") return Number(isIn(C11_FEATURES, first));
  if (operator === "__has_feature") {
    return Number(dialect.year >= 2011 && isIn(C11_FEATURES, first));
  }
  if (words.length > 1) return Number(first === "gnu" && isIn(GNU_ATTRIBUTES, second));
  if (operator === "__has_attribute") return Number(isIn(GNU_ATTRIBUTES, first));
  return isIn(STANDARD_ATTRIBUTES, first) ? STANDARD_ATTRIBUTE_VERSION : 0;
}
