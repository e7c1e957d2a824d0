// Every assertion holds in clang on every target, and must be known to hold in clearc.
#define IS(expression, ...) static_assert(__builtin_types_compatible_p(typeof(expression) *, typeof(__VA_ARGS__) *))

constexpr long width = 3;
constexpr double half = 0.5;
IS(width, const long); IS(true, bool); IS(u8'a', unsigned char);
static_assert(width * 2 == 6 && (int)(half * 4) == 2 && 1'000 == 01750);
typeof_unqual(width) plain; IS(plain, long);
enum small : unsigned char { LAST = 255 }; static_assert(sizeof(enum small) == 1 && sizeof LAST == 1);
struct aligned { char a; alignas(8) char b; }; static_assert(alignof(struct aligned) == 8);
IS(1 ? nullptr : &plain, long *);

void inferred() {
  auto number = 1.0f; static auto text = "a"; int fixed[width] = {};
  IS(number, float); IS(text, char *); static_assert(sizeof fixed == 3 * sizeof(int));
  IS(inferred, void (void));
  auto const *const view = fixed; IS(view, const int *const);
}

#ifndef __AVR__
_BitInt(7) narrow; unsigned _BitInt(100) wide;
IS(narrow + narrow, _BitInt(7)); IS(narrow + 1, int); IS(wide * 1ll, unsigned _BitInt(100));
IS(3wb, _BitInt(3)); IS(3uwb, unsigned _BitInt(2));
static_assert((_BitInt(7))64 == -64 && (unsigned _BitInt(100))-1 >> 99 == 1);
#endif
