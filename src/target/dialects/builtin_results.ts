/** What the compilers' built-in functions return, and the functions of the library that they know. */
import { patternOf } from "./dialect.ts";

/** A type in C's words, or a phrase that says how it follows from the first argument. */
type Rows = readonly (readonly [result: string, names: RegExp])[];

function rows(table: Record<string, string>): Rows {
  return Object.entries(table).map(([result, names]) => [result, patternOf(names)]);
}

/** One row for each floating type, whose functions are `names` with that type's suffix. */
function forEachFloating(
  names: string,
  before = "",
  suffixes: Record<string, string> = STANDARD_SUFFIXES,
): Rows {
  const stem = names.trim().split(/\s+/).join("|");
  return Object.entries(suffixes).map((
    [suffix, type],
  ) => [before + type, patternOf(`(${stem})${suffix}`)]);
}

const STANDARD_SUFFIXES = { "": "double", f: "float", l: "long double" };

/** Each is known under its own name, even with no declaration, and after `__builtin_`. */
// deno-fmt-ignore
const LIBRARY: Rows = [
  ...rows({
    "void": "abort exit _[eE]xit free bzero bcopy va_(start|end|copy)",
    "void *": "[mc]alloc realloc aligned_alloc memalign alloca mem(cpy|pcpy|ccpy|move|set|chr)",
    "char *": "str(n?cpy|n?cat|r?chr|str|pbrk|tok|error|n?dup) stpn?cpy r?index",
    "wchar_t *": "wcschr wmem(chr|cpy|move)",
    "size_t": "str(len|c?spn|xfrm) wcslen",
    "int": `abs v?(f|s|sn)?printf v?[fs]?scanf (mem|b|strn?|strn?case|wcsn?|wmem)cmp to(lower|upper) ilogb[fl]?
      is(alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit)`,
    "long": "labs strtol l(rint|round)[fl]?",
    "long long": "llabs strtoll ll(rint|round)[fl]?",
    "unsigned long": "strtoul",
    "unsigned long long": "strtoull",
    "float": "strtof",
    "double": "strtod",
    "long double": "strtold",
  }),
  ...forEachFloating(`a?(cos|sin|tan)h? atan2 cbrt ceil copysign erfc? exp(2|m1)? fabs fdim floor fma fmax fmin fmod
    frexp hypot ldexp [lt]gamma log(10|1p|2|b)? modf nan nearbyint nextafter nexttoward pow remainder remquo rint
    round roundeven scalbl?n sqrt trunc cabs carg cimag creal`),
  ...forEachFloating("ca?(cos|sin|tan)h? cexp clog conj cpow cproj csqrt", "_Complex "),
];

/** These are known only after `__builtin_`. */
// deno-fmt-ignore
const PREFIXED: Rows = [
  ...rows({
    "void": `(debug)?trap unreachable prefetch assume __clear_cache cpu_init (ms_|c23_)va_(start|end|copy) unwind_init
      longjmp eh_return mem(cpy|set)_inline nontemporal_store`,
    "void *": `alloca_(with_align|uninitialized) assume_aligned (frame|return)_address (extract|frob)_return_addr
      thread_pointer dwarf_cfa __mem(p?cpy|ccpy|move|set)_chk`,
    "char *": "__st[rp]n?(cpy|cat)_chk char_memchr",
    "const char *": "FILE(_NAME)? FUNCTION",
    "size_t": "(dynamic_)?object_size __strl(cpy|cat)_chk",
    "_Bool": "[su]?(add|sub|mul)l{0,2}_overflow(_p)? cpu_(is|supports) is_aligned",
    "int": `(clz|ctz|ffs|popcount|parity|clrsb)(l{0,2}|[sg]) constant_p classify_type fpclassify signbit[fl]? setjmp
      is(finite|inf|inf_sign|nan|normal|subnormal|zero|signaling|fpclass|unordered|lessgreater|(less|greater)(equal)?)
      __v?(f|s|sn)?printf_chk va_arg_pack(_len)? flt_rounds puts putchar`,
    "unsigned int": "LINE COLUMN addc subc",
    "long": "expect(_with_probability)? unpredictable",
    "unsigned long": "addcl subcl",
    "unsigned long long": "readcyclecounter addcll subcll",
    ...Object.fromEntries([8, 16, 32, 64].map((width) =>
      [`uint${width}_t`, `(bswap|bitreverse|rotateleft|rotateright)${width}`]
    )),
    "the argument": "align_(up|down) speculation_safe_value elementwise_.*",
    "the argument, complex": "complex",
    "the pointee": "nontemporal_load",
    "the element": "reduce_.*",
  }),
  ...forEachFloating("inf huge_val nans? exp10 powi fabs copysign", "", {
    ...STANDARD_SUFFIXES, f16: "_Float16", f32: "_Float32", f64: "_Float64", f128: "__float128", q: "__float128",
  }),
];

// deno-fmt-ignore
const OTHERS: Rows = rows({
  "void": String.raw`__(c11_|scoped_)?atomic_(store(_n)?|init|clear|(thread|signal)_fence) __atomic_(load|exchange)
    __sync_(synchronize|lock_release(_\d+)?) _mm_(prefetch|pause|[lms]fence|clflush|setcsr) _xsetbv __debugbreak
    __fastfail __assume __va_start`,
  "_Bool": String.raw`__(c11_|scoped_)?atomic_(compare_exchange\w*|test_and_set|(is|always)_lock_free)
    __sync_bool_compare_and_swap(_\d+)?`,
  "the pointee": String.raw`__(c11_|scoped_)?atomic_(load(_n)?|exchange(_n)?|fetch_[a-z]+|[a-z]+_fetch)
    __sync_(fetch_and_\w+|[a-z]+_and_fetch\w*|val_compare_and_swap\w*|lock_test_and_set\w*|swap\w*)`,
  "void *": "_alloca _ReturnAddress _?_exception_info",
  "int": "__noop _?_abnormal_termination",
  "unsigned int": "_mm_getcsr",
  "unsigned long": "_?_exception_code",
  "unsigned long long": "__rdtsc",
});

/** After `__builtin_ia32_`: those that the x86 intrinsics use, and that give no vector. */
// deno-fmt-ignore
const X86: Rows = rows({
  "void": String.raw`.*store.* .*mem_mask a(add|and|x?or)\d+ cl(dem|flu|rss|ui|wb|zero).* emms f?x(rstor|save).* incssp.
    invpcid llwpcb loadiwkey maskmov.* (u?monitor|mwait)x? mov(dir|nt[iqs]).* prefetchi ptwrite.* (rstor|saveprev)ssp
    senduipi serialize setssbsy stui tile(_loadconfig|release) uwrmsr vp2i.* vzero.* wb.* wr.* xend x...ldtrk`,
  "int": "u?comi.* v?cvtt?s.2si(32)? (k(or)?|[pv]|x)test.* p?movmsk.* vcomish vec_ext_v[248]si xbegin",
  "long long": "v?cvtt?s.2si64 vec_ext_v[24]di",
  "short": "vec_ext_v.*hi",
  "char": "vec_ext_v.*qi",
  "float": "cvtsbf162ss_32 reduce_f..._ps512 vec_ext_v4sf",
  "double": "reduce_f..._pd512",
  "unsigned char": `(addcarryx|subborrow|aes).*_u.* cmp(w128|d128|d256|q...)_mask cvt(w2mask128|d2mask(128|256)|q2mask...)
    enqcmds? k(.*qi|movb) testui tpause umwait`,
  "unsigned short": "(cmp(b128|w256|d512)|vpshufbitqmb128)_mask cvt(b2mask128|w2mask256|d2mask512) k(.*hi|movw) [lt]zcnt_u16",
  "unsigned int": `(cmp(b256|w512)|vpshufbitqmb256)_mask cvt(b2mask256|w2mask512) k(.*si|movd) (bextri?|[lt]zcnt|encodekey...)_u32
    (bzhi|pdep|pext)_si crc32[qhs]i rd(.sbase32|pid|pkru|sspd|.*_step) vcvtt?s.2usi32`,
  "unsigned long long": `(cmpb|vpshufbitqmb)512_mask cvtb2mask512 k(.*di|movq) (bextri?|[lt]zcnt|readeflags)_u64
    (bzhi|pdep|pext)_di crc32di rd(.sbase64|pmc|pru|sspq|tscp?) urdmsr vcvtt?s.2usi64`,
  "void *": "slwpcb",
});

function find(table: Rows, name: string): string | undefined {
  return table.find(([, names]) => names.test(name))?.[0];
}

/** Tells at once that a name is in no row, as most are not. */
const ANY_OF_LIBRARY = new RegExp(LIBRARY.map(([, names]) => names.source).join("|"));

export function libraryResultOf(name: string): string | undefined {
  return ANY_OF_LIBRARY.test(name) ? find(LIBRARY, name) : undefined;
}

export function builtinResultOf(name: string): string | undefined {
  if (!name.startsWith("__builtin_")) return find(OTHERS, name);
  const rest = name.slice("__builtin_".length);
  if (rest.startsWith("ia32_")) return find(X86, rest.slice("ia32_".length));
  return find(PREFIXED, rest) ?? libraryResultOf(rest);
}
