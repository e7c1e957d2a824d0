import type { HeaderGroup } from "./notation.ts";

const ARITHMETIC = "add sub mul div min max";
const COMPARISONS = `cmpeq cmplt cmple cmpgt cmpge cmpneq cmpnlt cmpnle cmpngt cmpnge cmpord
  cmpunord`;
const ALIGNED_ALLOCATION = `void *_mm_malloc(size_t __size, size_t __alignment);
void _mm_free(void *__pointer);`;

/** What SSE has for `float` (`letter` is `s`) and SSE2 repeats for `double` (`d`). */
function floatingOperations(vector: string, element: string, letter: string): string {
  return `
typedef ${element} V __attribute__((__vector_size__(16), __may_alias__));
@each V _mm_%_p@@(V, V): ${ARITHMETIC} ${COMPARISONS} and andnot or xor unpackhi unpacklo
@each V _mm_%_s@@(V, V): ${ARITHMETIC} ${COMPARISONS} move
@each int _mm_comi%_s@@(V, V): eq lt le gt ge neq
@each V _mm_%(const ${element} *): load_p@@ loadu_p@@ loadr_p@@ load1_p@@ load_s@@ load_p@@1
@each void _mm_%(${element} *, V): store_p@@ storeu_p@@ storer_p@@ store1_p@@ store_s@@ stream_p@@
@each V _mm_%(${element}): set1_p@@ set_s@@ set_p@@1
@each V _mm_%_p@@(void): setzero undefined
V _mm_sqrt_p@@(V);
V _mm_shuffle_p@@(V, V, int);
V _mm_cvtsi32_s@@(V, int);
@each int _mm_%(V): movemask_p@@ cvts@@_si32 cvtts@@_si32
@each long long _mm_%(V): cvts@@_si64 cvtts@@_si64`
    .replace(/\bV\b/g, vector).replaceAll("@@", letter);
}

function repeated(type: string, count: number): string {
  return Array(count).fill(type).join(", ");
}

/** Names the parameters of each intrinsic in `source`: `__address`, or else `__a`, `__b` and so on. */
function withOperandNames(source: string): string {
  return source.replace(/^((?!#).* _mm_[\w%]+\()(?!void\))([^()]*)/gm, (_, head, list: string) => {
    let count = 0;
    const named = list.split(", ").map((type) =>
      type.endsWith("*") ? `${type}__address` : `${type} __${"abcdefghijklmnop"[count++]}`
    );
    return head + named.join(", ");
  });
}

/**
 * What `windows.h` and `intrin.h` include of the compiler, so mingw-w64 gets it. They hold no
 * more than SSE2. Elsewhere they are missing, which says more.
 */
export const MINGW_INTRINSIC_HEADERS: HeaderGroup = {
  "cpuid.h": `unsigned int __get_cpuid_max(unsigned int __leaf, unsigned int *__signature);
int __get_cpuid(unsigned int __leaf, unsigned int *__eax, unsigned int *__ebx, unsigned int *__ecx,
  unsigned int *__edx);`,
  "immintrin.h": "@include mmintrin emmintrin",
  "mm_malloc.h": ALIGNED_ALLOCATION,
  "mm3dnow.h": "@include mmintrin",
  "mmintrin.h": "typedef int __m64 __attribute__((__vector_size__(8), __may_alias__));",
  "pmmintrin.h": "@include emmintrin",
  "x86intrin.h": "@include immintrin",
};

/** SSE and SSE2, without MMX: every x86-64 has them, so programs use them without asking. */
export const INTRINSIC_HEADERS: HeaderGroup = {
  "xmmintrin.h": () =>
    withOperandNames(`
@include stdlib
${floatingOperations("__m128", "float", "s")}
#define _MM_SHUFFLE(a, b, c, d) ((a) << 6 | (b) << 4 | (c) << 2 | (d))
enum _mm_hint { _MM_HINT_NTA, _MM_HINT_T2, _MM_HINT_T1, _MM_HINT_T0 };
@each __m128 _mm_%(__m128): sqrt_ss rcp_ps rcp_ss rsqrt_ps rsqrt_ss
@each __m128 _mm_%_ps(__m128, __m128): movehl movelh
@each __m128 _mm_%_ps(float, float, float, float): set setr
@each void _mm_%(void): sfence pause
float _mm_cvtss_f32(__m128);
unsigned int _mm_getcsr(void);
void _mm_setcsr(unsigned int);
#define _mm_prefetch(address, hint) __builtin_prefetch(address, 0, hint)
`) + ALIGNED_ALLOCATION,

  "emmintrin.h": () =>
    withOperandNames(`
@include xmmintrin
${floatingOperations("__m128d", "double", "d")}
typedef long long __m128i __attribute__((__vector_size__(16), __may_alias__));
@each __m128i _mm_%_epi8(__m128i, __m128i): add adds sub subs cmpeq cmplt cmpgt unpackhi unpacklo
@each __m128i _mm_%_epi16(__m128i, __m128i): add adds sub subs cmpeq cmplt cmpgt unpackhi unpacklo
  madd mulhi mullo min max packs packus sll sra srl
@each __m128i _mm_%_epi32(__m128i, __m128i): add sub cmpeq cmplt cmpgt unpackhi unpacklo packs sll
  sra srl
@each __m128i _mm_%_epi64(__m128i, __m128i): add sub unpackhi unpacklo sll srl
@each __m128i _mm_%(__m128i, __m128i): adds_epu8 adds_epu16 subs_epu8 subs_epu16 avg_epu8 avg_epu16
  min_epu8 max_epu8 sad_epu8 mulhi_epu16 mul_epu32 and_si128 andnot_si128 or_si128 xor_si128
@each __m128i _mm_slli_%(__m128i, int): epi16 epi32 epi64 si128
@each __m128i _mm_srli_%(__m128i, int): epi16 epi32 epi64 si128
@each __m128i _mm_%(__m128i, int): srai_epi16 srai_epi32 shuffle_epi32 shufflehi_epi16
  shufflelo_epi16 bslli_si128 bsrli_si128
@each __m128i _mm_%(const __m128i *): load_si128 loadu_si128 loadl_epi64
@each void _mm_%(__m128i *, __m128i): store_si128 storeu_si128 storel_epi64 stream_si128
@each __m128i _mm_%_epi8(${repeated("char", 16)}): set setr
@each __m128i _mm_%_epi16(${repeated("short", 8)}): set setr
@each __m128i _mm_%_epi32(int, int, int, int): set setr
@each __m128d _mm_%_pd(double, double): set setr
@each __m128i _mm_%(int): set1_epi32 cvtsi32_si128
@each __m128i _mm_%(long long): set1_epi64x cvtsi64_si128
@each __m128i _mm_%_si128(void): setzero undefined
@each int _mm_%(__m128i): movemask_epi8 cvtsi128_si32
@each __m128 _mm_%_ps(__m128i): cvtepi32 castsi128
@each __m128 _mm_%_ps(__m128d): cvtpd castpd
@each __m128d _mm_%_pd(__m128i): cvtepi32 castsi128
@each __m128d _mm_%_pd(__m128): cvtps castps
@each __m128i _mm_%(__m128): cvtps_epi32 cvttps_epi32 castps_si128
@each __m128i _mm_%(__m128d): cvtpd_epi32 cvttpd_epi32 castpd_si128
@each void _mm_%fence(void): l m
__m128i _mm_set1_epi8(char);
__m128i _mm_set1_epi16(short);
__m128i _mm_set_epi64x(long long, long long);
__m128i _mm_move_epi64(__m128i);
__m128i _mm_insert_epi16(__m128i, int, int);
int _mm_extract_epi16(__m128i, int);
long long _mm_cvtsi128_si64(__m128i);
double _mm_cvtsd_f64(__m128d);
__m128d _mm_sqrt_sd(__m128d, __m128d);
void _mm_clflush(const void *);`),
};
