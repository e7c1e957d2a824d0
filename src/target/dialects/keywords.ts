/**
 * Every keyword, with the grammar symbol that it stands for. The lexer is handed the words of a
 * dialect before it reads, so a vendor's new keyword is a word here and needs no new WASM.
 */
import { type Dialect, entriesOf, holdsIn, type Vendor } from "./dialect.ts";
import { OPTIONAL_TYPE_KEYWORDS } from "./optional_types.ts";

export interface Keyword {
  word: string;
  /** A token of `wasm/rules/tokens.js`. */
  symbol: string;
  /** The spelling that the tree records, which is `word` for most. */
  usual: string;
  /** Absent for a word that every dialect has. */
  vendors?: readonly Vendor[];
  /** Absent for a word that depends on nothing else, such as the version of C. */
  when?: (dialect: Dialect) => boolean;
  /** For an `attribute_operator`, whether it may stand with no operand. */
  mayStandAlone?: boolean;
}

type KeywordTraits = Omit<Keyword, "word" | "symbol" | "usual">;

/** `words` are separated by blanks. `a=b` is the word `a`, another spelling of `b`. */
function row(symbol: string, words: string, traits: KeywordTraits = {}): Keyword[] {
  return entriesOf(words).map((entry) => {
    const [word, usual = word] = entry.split("=");
    return { word, symbol, usual, ...traits };
  });
}

/** Words that are each a symbol of their own. */
function single(words: string, traits?: KeywordTraits): Keyword[] {
  return entriesOf(words).flatMap((entry) => row(entry.split("=")[0], entry, traits));
}

const C23: KeywordTraits = { when: ({ year }) => year >= 2023 };

/** ISO C and GNU C, and the words of clang and Microsoft that headers for any compiler may hold. */
// deno-fmt-ignore
const COMMON: Keyword[][] = [
  single(`if else switch case default while do for goto continue break return struct union enum sizeof
    _Generic _Atomic _BitInt _ExtInt _Alignas _Static_assert __label__ __declspec`),
  row("storage_class", "typedef extern static auto register _Thread_local __thread=_Thread_local __private_extern__"),
  row("qualifier", `const __const=const __const__=const volatile __volatile=volatile __volatile__=volatile
    __restrict=restrict __restrict__=restrict _Nonnull _Nullable _Nullable_result _Null_unspecified
    __seg_fs __seg_gs __unaligned __ptr32 __ptr64 __sptr __uptr`),
  row("function_specifier", "_Noreturn __inline=inline __inline__=inline __forceinline=inline"),
  row("basic_type", `void char short int long float double signed __signed=signed __signed__=signed unsigned
    _Bool _Complex __complex=_Complex __complex__=_Complex _Imaginary _Decimal32 _Decimal64 _Decimal128
    _Fract _Accum _Sat __int128 __int128__ __auto_type`),
  row("optional_type", OPTIONAL_TYPE_KEYWORDS.join(" ")),
  row("attribute_word", "__cdecl __stdcall __fastcall __thiscall __vectorcall __regcall __pascal"),
  row("_attribute_keyword", "__attribute__ __attribute"),
  row("gnu_asm", "__asm__ __asm"),
  row("gnu_typeof", "__typeof__ __typeof __typeof_unqual__ __typeof_unqual"),
  row("reserved_alignof", "_Alignof __alignof__ __alignof"),
  row("real", "__real__ __real"),
  row("imaginary", "__imag__ __imag"),
  row("extension", "__extension__"),
  single("inline", { when: ({ year, gnu }) => gnu || year >= 1999 }),
  single("restrict", { when: ({ year }) => year >= 1999 }),
  single("asm", { when: ({ gnu }) => gnu }),
  single("typeof", { when: ({ year, gnu }) => gnu || year >= 2023 }),
  single("typeof_unqual bool=_Bool alignas alignof static_assert", C23),
  row("c23_storage_class", "constexpr thread_local=_Thread_local", C23),
  row("predefined_constant", "true false nullptr", C23),
];

const MICROSOFT: KeywordTraits = { vendors: ["microsoft"] };
const APPLE: KeywordTraits = { vendors: ["apple"] };
const IAR: KeywordTraits = { vendors: ["iar"] };
const ARMCC: KeywordTraits = { vendors: ["armcc"] };
const KEIL: KeywordTraits = { vendors: ["keil-c51"] };
const SDCC: KeywordTraits = { vendors: ["sdcc"] };
const OLD_SDCC: KeywordTraits = { ...SDCC, when: ({ isOldSdcc }) => isOldSdcc === true };

/**
 * A `memory_space` is a qualifier. An `attribute_word` may stand wherever `__attribute__` may, and
 * so may an `attribute_operator`, which takes an operand with or without parentheses.
 */
// deno-fmt-ignore
const OF_VENDORS: Keyword[][] = [
  row("try_word", "__try _try", MICROSOFT),
  row("except_word", "__except _except", MICROSOFT),
  row("finally_word", "__finally _finally", MICROSOFT),
  row("leave_word", "__leave _leave", MICROSOFT),
  row("qualifier", "__w64 _w64=__w64 _restrict=restrict _unaligned=__unaligned _ptr32=__ptr32 _ptr64=__ptr64 _sptr=__sptr _uptr=__uptr", MICROSOFT),
  row("function_specifier", "_inline=inline _forceinline=inline", MICROSOFT),
  row("basic_type", "_int8=__int8 _int16=__int16 _int32=__int32 _int64=__int64 __wchar_t", MICROSOFT),
  row("attribute_word", "_cdecl _stdcall _fastcall _thiscall _vectorcall __clrcall", MICROSOFT),
  row("attribute_operator", "__based _based", MICROSOFT),
  row("__declspec", "_declspec", MICROSOFT),
  row("gnu_asm", "_asm=__asm", { vendors: ["microsoft", "sdcc"] }),
  row("reserved_alignof", "_alignof=__alignof __builtin_alignof=__alignof", MICROSOFT),
  row("static_assert", "static_assert", MICROSOFT),
  row("string_name", "__FUNCTION__ __FUNCSIG__ __FUNCDNAME__ L__FUNCTION__ L__FUNCSIG__", MICROSOFT),

  row("attribute_word", "__block", APPLE),

  row("attribute_operator", "@", IAR),
  row("memory_space", `__near __far __huge __tiny __generic __flash __tinyflash __farflash __hugeflash __eeprom
    __io __ext_io __data8 __data13 __data16 __data20 __data24 __data32 __code16 __code24 __code32 __saddr __sbrel __brel
    __brel23 __sfr __bit __bdata __data __idata __pdata __xdata __ixdata __xdata_rom __code __far_code __huge_code
    __far_rom __huge_rom __far22 __far22_code __far22_rom __big_endian __little_endian`, IAR),
  row("attribute_word", `__no_init __root __weak __packed __interrupt __fast_interrupt __monitor __task __raw __nested
    __irq __fiq __swi __svc __trap __syscall __exception __arm __thumb __interwork __ramfunc __intrinsic __noreturn
    __stackless __naked __absolute __ro_placement __persistent __regvar __save_reg20 __no_save __no_bit_access
    __cmse_nonsecure_call __cmse_nonsecure_entry __callt __callt_interrupt __nearfunc __farfunc __near_func
    __far_func __huge_func __banked_func __banked __non_banked __tiny_func __machine __supervisor __user __preemptive
    __nmi __cc_version1 __cc_version2 __cc_rom __version_1 __version_2 __version_4 __v1_call __v2_call __x __z __x_z
    __z_x __no_multiplier __no_pic __no_runtime_init __nounwind __no_scratch __data_overlay __idata_overlay
    __idata_reentrant __pdata_reentrant __xdata_reentrant __ext_stack_reentrant __flat __bitvar`, IAR),

  row("attribute_word", "__packed __irq __weak __pure __softfp __value_in_regs __writeonly", ARMCC),
  row("attribute_operator", "__align __global_reg __smc __svc __svc_indirect __svc_indirect_r7 __swi __swi_indirect __swi_indirect_r7", ARMCC),
  row("reserved_alignof", "__ALIGNOF__=__alignof__", { vendors: ["armcc", "iar"] }),

  row("basic_type", "bit sbit sfr sfr16", KEIL),
  row("memory_space", "code data idata bdata pdata xdata far", KEIL),
  row("attribute_word", "reentrant small compact large alien", KEIL),
  row("attribute_operator", "_at_ interrupt using _task_ _priority_", KEIL),

  row("basic_type", "__bit __sbit __sfr __sfr16 __sfr32 __fixed16x16", SDCC),
  row("memory_space", "__code __data __idata __pdata __xdata __near __far __eeprom __flash", SDCC),
  row("attribute_word", `__critical __naked _naked __reentrant __banked __nonbanked __overlay __wparam __shadowregs
    __trap __smallc __raisonance __iar __cosmic __z88dk_fastcall __z88dk_callee`, SDCC),
  row("attribute_operator", "__at __using __sdcccall __preserves_regs __z88dk_params_offset __z88dk_shortcall", SDCC),
  row("attribute_operator", "__interrupt", { ...SDCC, mayStandAlone: true }),
  row("basic_type", "bit sbit sfr sfr16 sfr32", OLD_SDCC),
  row("memory_space", "code data idata pdata xdata near far", OLD_SDCC),
  row("attribute_word", "critical reentrant banked nonbanked", OLD_SDCC),
  row("attribute_operator", "at interrupt using", OLD_SDCC),
];

/** The words of the grammar as other users of web-tree-sitter get it. */
export const COMMON_KEYWORDS: readonly Keyword[] = COMMON.flat();
export const VENDOR_KEYWORDS: readonly Keyword[] = OF_VENDORS.flat();
const ALL = [...COMMON_KEYWORDS, ...VENDOR_KEYWORDS];

/** The keywords of `dialect`. Where two of its vendors have a word, the compiler's meaning wins. */
export function keywordsOf(dialect: Dialect): Keyword[] {
  const rank = ({ vendors }: Keyword): number => vendors?.includes(dialect.vendors[0]) ? 1 : 0;
  const held = ALL.filter((each) => holdsIn(dialect, each) && (each.when?.(dialect) ?? true));
  return [
    ...new Map(held.sort((a, b) => rank(a) - rank(b)).map((each) => [each.word, each])).values(),
  ];
}

/** The words of any dialect that pass `test`. */
export function wordsWhere(test: (keyword: Keyword) => boolean | undefined): ReadonlySet<string> {
  return new Set(ALL.filter(test).map(({ word }) => word));
}

const USUAL_SPELLINGS: ReadonlyMap<string, string> = new Map(
  ALL.filter(({ word, usual }) => word !== usual).map(({ word, usual }) => [word, usual]),
);

/** The `keyword` of a specifier that is written as `spelling`. */
export function usualSpelling(spelling: string): string {
  return USUAL_SPELLINGS.get(spelling) ?? spelling;
}
