/* C23. */
typedef int T;
[[deprecated, gnu::unused]];
[[gnu::aligned(8)]] T before, after [[maybe_unused]], list [[maybe_unused]] [2] [[]];
[[vendor::anything(a b; {c} [d] int x)]] T odd;
struct [[deprecated]] s { [[deprecated]] T a; T *[[]] b; };
enum [[deprecated]] E : short { A [[deprecated]] = 0b1'0, B };
constexpr auto limit = 1'024ul > 0 ? 1 : 2;
typeof_unqual(const T) plain;
alignas(T) alignas(limit * 8) static thread_local bool flag = true;
static_assert(alignof(T) > 0);
_BitInt(limit + 6) narrow = 3wb;
int only_variadic(...);
int unnamed(T, T *) { return nullptr == (void *)0; }

int labels(int a) {
  auto copy = (T) - a;
  [[maybe_unused]] T * p;
  T * q [[maybe_unused]] = {};
  [[likely]] unnamed(a, q);
  switch (a) {
  case 0: T(b) = 1; [[fallthrough]];
  [[likely]] case 1: a * b;
  default:
  }
  [[maybe_unused]] again: T * r;
  return u8'a' + copy + sizeof(int[]){1, 2} + (T){};
}
