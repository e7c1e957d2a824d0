// Every assertion holds in clang on every target, and must be known to hold in clearc.
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#define TRUE(...) _Static_assert(__VA_ARGS__, #__VA_ARGS__)
#define IS(expression, ...) TRUE(__builtin_types_compatible_p(typeof(expression) *, typeof(__VA_ARGS__) *))
// Where gcc decides a layout, ../layouts/gcc.c has what holds instead.
#if !defined __clang__ && (defined __linux__ || defined __MINGW32__ || defined __AVR__)
#define GCC_DECIDES 1
#endif
#define LENGTH(array, length) TRUE(sizeof array / sizeof *array == length)

char c; short s; unsigned u; long l; float f; double d; _Bool b;
const int constant = 3; volatile long shared; _Atomic int counter;
int *p; const int *cp; void *v; int grid[2][3]; int function(int);
struct bits { unsigned small : 3; int : 0; long wide : 5; const int fixed; } bits;
enum color { RED, GREEN = 5, BLUE } color;

// Promotions and conversions
IS(c + c, int); IS(-s, int); IS(~b, int); IS(u + 1, unsigned); IS(c << l, int); IS(l * f, float);
IS(f + d, double); IS(d < l, int); IS(!p, int); IS(c += 1, char); IS(s++, short); IS((c, s), short);
IS(bits.small + 0, int); IS(+bits.wide, int); IS((bits.small = 1) + 0, int); IS(RED, int); IS('a', int);
IS(+constant, int); IS((const char)1, char); IS(shared = 1, long); IS(counter + 0, int);
IS(1 ? c : s, int); IS(1 ? u : -1, unsigned); IS(c ?: l, long); IS(sizeof c, size_t); IS(p - p, ptrdiff_t);

#ifndef _MSC_VER
IS(0x8000000000000000ll, unsigned long long);
#endif
#if !GCC_DECIDES && !defined _MSC_VER
enum __attribute__((packed)) half { HALF = 40000 } half; IS(+half, int);
#pragma pack(2)
struct __attribute__((ms_struct)) closed { char a[6]; long long b : 3, : 0; }; TRUE(sizeof(struct closed) == 16);
#pragma pack()
#endif

// Pointers, arrays and qualifiers
IS(grid[0], int[3]); IS(grid + 0, int (*)[3]); IS(&grid, int (*)[2][3]); IS(1[grid][2], int);
IS(*function, int (int)); IS((0, function), int (*)(int)); IS(*cp, const int); IS(&bits.fixed, const int *);
IS(1 ? p : cp, const int *); IS(1 ? cp : v, const void *); IS(1 ? p : NULL, int *); IS(1 ? 0 : p, int *);
IS(1 ? (void *)(constant * 0) : p, void *); IS(1 ? (void *)(sizeof c * 0) : p, int *);
const struct { int a[2]; struct { char inner; }; } nested;
IS(nested.a[0], const int); IS(nested.inner, const char);
typedef int Row[3]; const Row row; IS(&row[0], const int *);
IS("ab", char[3]); IS(L"a" "b", __WCHAR_TYPE__[3]); IS(((int[]){1, 2}), int[2]);

// Composite types and old-style functions
enum negative { MINUS = -1 } *np; TRUE(_Generic(*(1 ? np : p), int: 1));
extern int later[]; int later[4]; extern int later[]; LENGTH(later, 4);
int (*merged())[]; int (*merged(void))[5]; LENGTH(*merged(), 5);
int promoted(int, double);
int promoted(a, x) char a; float x; { IS(a, char); IS(x, float); return a; }
void adjusted(int a[const 3], int g(void), int n, int m[n][n]) {
  IS(a, int *const); IS(g, int (*)(void)); IS(m[0][0], int);
  IS(({ c; }), char); IS(({ grid; }), int (*)[3]); IS(({ c; if (c); }), void); IS(({ here: l; }), long);
  __auto_type decays = grid; const __auto_type copy = shared;
  IS(decays, int (*)[3]); IS(copy, const long); IS(&&here, void *); LENGTH(__func__, 9);
  va_list list; IS(va_arg(list, double), double);
  IS(__atomic_load_n(&shared, 0), long); IS(__sync_fetch_and_add(&s, 1), short); IS(__builtin_expect(c, 0), long);
  IS(__builtin_bswap64(1), uint64_t); IS(__builtin_add_overflow(1, 2, p), _Bool); IS(__builtin_fabsf(1), float);
}

char *pretty(Row r, ...) { TRUE(sizeof __PRETTY_FUNCTION__ == sizeof "char *pretty(int *, ...)"); }

// Lengths from initializers
struct point { int x, y; };
int plain[] = {1, 2, 3,}; LENGTH(plain, 3);
int designated[] = {[5] = 1, 2, [1] = 3}; LENGTH(designated, 7);
int ranged[] = {[2 ... BLUE] = 1}; LENGTH(ranged, 7);
struct point elided[] = {1, 2, 3}; LENGTH(elided, 2);
struct point resumed[] = {[2].y = 1, 2, 3, {4}}; LENGTH(resumed, 5);
int rows[][2] = {1, 2, {3}, 4}; LENGTH(rows, 3);
char text[] = "abc", braced[] = {"ab" "c"}, words[][4] = {"a", "b", 'c', 'd'};
LENGTH(text, 4); LENGTH(braced, 4); LENGTH(words, 3);
char *pointers[] = {"abc"}; LENGTH(pointers, 1);
struct { char name[3]; int : 3; union { int i; char k[8]; }; } mixed[] = {"ab", 1, "cd", 2, "e"}; LENGTH(mixed, 3);
struct { struct { int a, b; }; int c; } through[] = {[0].b = 1, 2, 3}; LENGTH(through, 2);
typedef int Open[]; Open one = {1}, two = {1, 2}; LENGTH(one, 1); LENGTH(two, 2);
void whole(struct point q) { struct point copies[] = {q, q, 1}; LENGTH(copies, 3); }

// Selections
TRUE(_Generic(constant, int: 1, default: 0)); TRUE(_Generic("a", char *: 1, default: 0));
TRUE(_Generic(c, signed char: 0, unsigned char: 0, char: 1)); TRUE(_Generic(function, int (*)(int): 1));
IS(_Generic(l, long: grid, default: 0), int[2][3]); IS(__builtin_choose_expr(BLUE == 6, c, d), char);

// Complex and vector types
_Complex float z; IS(z + d, _Complex double); IS(z * 2, _Complex float); IS(__real__ z, float); IS(z == z, int);
typedef short Lanes __attribute__((vector_size(8))); Lanes lanes;
IS(lanes + 1, Lanes); IS(lanes[0], short); TRUE(sizeof(lanes < lanes) == 8);
typedef float Four __attribute__((ext_vector_type(4))); Four four; IS(four.x, float); TRUE(sizeof four.xy == 8);

// Constants
TRUE(offsetof(struct { char a; struct point in[3]; }, in[2].y) == _Alignof(int) + 5 * sizeof(int));
TRUE((size_t)&((struct point *)0)[1].y == 3 * sizeof(int)); TRUE((char *)8 - (char *)3 == 5);
TRUE((unsigned char)-1 == 255 && (_Bool)0.5 && -7 / 2 == -3 && -7 % 2 == -1 && -1 >> 1 == -1);
TRUE(0 && 1 / 0 || 1); TRUE(__builtin_strlen("abc") == 3 && __builtin_bswap16(0x1234) == 0x3412);
TRUE(__builtin_constant_p(1 + 2) && __builtin_inf() > 1e30f); TRUE(sizeof(void) == 1);
TRUE(__builtin_classify_type(d) == 8 && __builtin_classify_type(color) == 1 && __builtin_classify_type(grid) == 5);
enum { FROM_CONSTANT = constant + 1 }; TRUE(FROM_CONSTANT == 4);
char folded[constant]; LENGTH(folded, 3);

// The forms of #pragma pack
#pragma pack(push, outer, 1)
#pragma pack(push, 4)
#pragma pack(pop)
struct tight { char a; long b; }; TRUE(sizeof(struct tight) == 1 + sizeof(long));
#pragma pack(push, 2)
#pragma pack(pop, outer)
struct loose { char a; long b; }; TRUE(offsetof(struct loose, b) == _Alignof(long));
void packs(void) {
#pragma pack(1)
}
struct after_body { char a; long b; }; TRUE(offsetof(struct after_body, b) == 1);
#pragma pack()
struct reset { char a; long b; }; TRUE(offsetof(struct reset, b) == _Alignof(long));

// A prototype that follows keeps what the first declaration said of the result
int (*row_of())[3]; int (*row_of(int))[]; LENGTH((*row_of(1)), 3);
// Pointers that do not match meet in a plain `void *`
IS(1 ? cp : &c, void *); IS(1 ? &counter : p, void *);
TRUE(!__builtin_types_compatible_p(_Atomic int, int));
// A literal that is chosen still fills an array
char chosen[][4] = { _Generic(0, int: "abc"), __builtin_choose_expr(1, "d", 0) }; LENGTH(chosen, 2);
// Alignment that a function or a later typedef asks for, and that of a value
void spaced(void) __attribute__((aligned(32))); TRUE(__alignof__(spaced) == 32);
typedef int Twice; typedef int Twice __attribute__((aligned(16))); TRUE(_Alignof(Twice) == 16);
TRUE(_Alignof(d + d) == _Alignof(double));
#ifndef _MSC_VER
#if !GCC_DECIDES
enum __attribute__((packed)) announced; enum announced { ANNOUNCED }; TRUE(sizeof(enum announced) == 1);
TRUE(!__builtin_types_compatible_p(void(), void(enum announced)));
#endif
#endif
// Where `long` is as wide as the element, comparing vectors gives a vector of it
#if __SIZEOF_LONG__ == 4
int32_t __attribute__((vector_size(16))) quad; IS(quad < quad, long __attribute__((vector_size(16))));
#endif
// The number of a `#pragma pack` is C's, and clang ignores one that anything follows
#pragma pack(010)
struct octal { char a; char b __attribute__((aligned(8))); }; TRUE(sizeof(struct octal) == 16);
#pragma pack()
#if !GCC_DECIDES
#pragma pack(1);
struct ignored { char a; int b; }; TRUE(_Alignof(struct ignored) == _Alignof(int));
#endif
