/* GNU and clang extensions. */
typedef int T;
typedef float _Float32;
typedef long long __int64;
typedef T Vector __attribute__((vector_size(4 * sizeof(T))));
enum __attribute__((packed)) E { Width __attribute__((deprecated("old"))) = 2, Last, };
enum Typed : T { Some };
enum Long : unsigned long;
struct __attribute__((aligned(Last + 1))) s {
  enum E : 2;
  enum E : Last;
  enum E named : Last + 1 __attribute__((packed)), : 0;
  __extension__ union { int a, b; };
  _Static_assert(sizeof(T) > 1, "wide " "enough");
  ;
  T last
} __attribute__((may_alias));
_Float32 single;
unsigned __int128 wide;
__int64 stand_in;
int *_Nonnull never_null(int *_Nullable maybe, int list[_Nonnull 2]);
int log_line(const char *, ...) __attribute__((format(printf, 1, 2), nonnull(1), , cold));
void old(void) __attribute__((availability(macos, introduced = 10.12.1)));
int positive(int n) __attribute__((enable_if(n > 0, "n")));
void (__attribute__((noinline)) annotated)(void), __attribute__((const)) *second(void);
int (__cdecl *convention)(int);
int __cdecl plain(int);
typedef int Byte __attribute__((__mode__(__QI__)));
int $price, größe, \u00e9t\u00e9, 😀;
void release(T *);

int expressions(int n, ...) {
  __builtin_va_list list;
  T kept __attribute__((cleanup(release))) = été + größe + 😀;
  _Complex double z = 1.0fi + 0x1.8p1 + 1e+3L;
  n += __builtin_va_arg(list, T(*)(T))(n) + __builtin_va_arg(list, T *)[0];
  n += __builtin_offsetof(struct s, last) + __builtin_choose_expr(1, (T) - n, (n) - n);
  n += __builtin_types_compatible_p(T[2], __typeof__(n)) + __builtin_classify_type(n);
  n += _Generic(n, enum E: n, T *: 1, default: 2) + _Generic(T, T: 1, default: (n) - 1);
  n += __alignof__ n + _Alignof(T) + __imag__ z + __builtin_convertvector((Vector){0}, Vector)[0];
  void *where[] = {&&one, (void *)(T *)&&two};
  __asm__ __volatile__ __inline__("" ::: "memory", "cc");
  __asm__("" : "+r"(n) : [in] "i"(sizeof(T)));
  goto *where[n];
one:
#pragma unroll
  for (; n;) n--;
two:
  if (n)
#pragma nounroll
    while (n) n--;
  return kept;
}
