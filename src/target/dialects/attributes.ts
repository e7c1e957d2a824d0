/** The attributes that compilers know, and what their arguments are. */
import { plainAttributeName } from "./attribute_name.ts";
import { CLANG_VENDORS, compilerHas, type Dialect, patternOf, type Vendor } from "./dialect.ts";

/** How an attribute's arguments are read. By default a name is bound if it is declared. */
export interface AttributeArguments {
  /** Which bare words are never variables, as `printf` in `format(printf, 1, 2)` is not. */
  words?: "first" | "all";
  /** Whether the others are expressions, so that their names must be declared. */
  expressions?: boolean;
  /** Whether they have a syntax of their own, such as `introduced=10.4`. */
  tokens?: boolean;
}

interface AttributeRow extends AttributeArguments {
  names: RegExp;
  /** Whose `__has_attribute` knows it, if not everyone's. Its arguments are read alike by all. */
  vendors?: readonly Vendor[];
}

function row(names: string, traits: Omit<AttributeRow, "names"> = {}): AttributeRow {
  return { names: patternOf(names), ...traits };
}

const CLANG = { vendors: CLANG_VENDORS };
const NOBODY = { vendors: [] };

// deno-fmt-ignore
const ATTRIBUTES: readonly AttributeRow[] = [
  row(`alias always_inline artificial cold common const deprecated designated_init error externally_visible
    fallthrough flatten gnu_inline hot ifunc leaf may_alias ms_abi naked no_icf no_instrument_function no_sanitize
    no_profile_instrument_function no_sanitize_address no_sanitize_thread no_sanitize_undefined no_stack_protector noclone nocommon noinline noipa
    nonstring noplt noreturn nothrow optimize packed pure retain returns_nonnull returns_twice section stack_protect
    symver sysv_abi target target_clones tls_model transparent_union unavailable unused used visibility
    warn_unused_result warning weak weakref`),
  row(`aligned alloc_align alloc_size assume_aligned cleanup constructor copy destructor format_arg malloc nonnull
    sentinel vector_size`, { expressions: true }),
  row("format", { words: "first", expressions: true }),
  row("access", { words: "first" }),
  row("mode", { words: "all" }),

  row(`analyzer_noreturn cdecl diagnose_if disable_tail_calls enable_if fastcall flag_enum minsize nodebug noescape
    not_tail_called preserve_(all|most) optnone overloadable stdcall weak_import`, CLANG),
  row("align_value ext_vector_type regparm", { ...CLANG, expressions: true }),
  row("blocks callback cpu_.* enum_extensibility (counted|sized)_by.* .*_typestate", { ...CLANG, words: "all" }),
  row("ownership_.* .*type_tag.*", { ...CLANG, words: "first" }),
  row("availability external_source_symbol", { ...CLANG, tokens: true }),

  // Those that `__has_attribute` does not announce: of other languages, of `__declspec`, and keywords.
  row("objc_.* swift_.*", { ...NOBODY, words: "all" }),
  row("property", { ...NOBODY, tokens: true }),
  row("__preserves_regs", { ...NOBODY, words: "all" }),
  row(`align assume warn_if_not_aligned @ _at_ __at __align __interrupt __using __svc.* __swi.* __smc`,
    { ...NOBODY, expressions: true }),
];

/** C23 6.7.13. */
const STANDARD_ATTRIBUTES = patternOf(
  "deprecated fallthrough maybe_unused nodiscard noreturn _Noreturn reproducible unsequenced",
);

function rowOf(name: string): AttributeRow | undefined {
  const plain = plainAttributeName(name);
  return ATTRIBUTES.find(({ names }) => names.test(plain));
}

export function attributeArguments(name: string): AttributeArguments {
  return rowOf(name) ?? {};
}

/** Whether the compiler of `dialect` knows `__attribute__((name))`. */
export function hasAttribute(name: string, dialect: Dialect): boolean {
  const found = rowOf(name);
  return found !== undefined && compilerHas(dialect, found);
}

export function isStandardAttribute(name: string): boolean {
  return STANDARD_ATTRIBUTES.test(plainAttributeName(name));
}
