typedef __w64 unsigned long word;
typedef int T, __unaligned *P;
typedef int(_stdcall *handler)(void *__ptr32 __uptr, const char __unaligned *_restrict);
_declspec(noinline) __declspec(align(16)) static int counters[4];
struct head { int size; };
typedef struct { int count; } tail;
struct packet { struct head; tail; unsigned _int8 kind; __wchar_t letter; };
int _cdecl report(const char *);
void _fastcall stop(int);
static_assert(_alignof(short) == __builtin_alignof(short), "");

static _inline _int64 total(struct packet *p) { return p->size + p->count + (T) - 1; }
static _forceinline int twice(int n) { return n * 2; }

int guarded(struct packet *p, int n) {
  __try {
    int T = twice(n);
    if ((T) - n) __leave;
    __try { report(__FUNCTION__); } __finally { T * n; }
  } __except (n++, (T) - n) {
    T * inner = &n;
    return *inner + total(p) + counters[0];
  }
  if (n) __try { stop(n); } __finally { stop(0); }
  else __assume(0);
  return n;
}

int assembled(int n) {
  __asm {
    mov eax, n
    add eax, 0FFh
    mov n, eax
  }
  n++;
  if (n) __asm int 3
  else { _asm nop }
  __asm mov eax, 1 __asm mov edx, 2
  __asm inc eax
  n--;
  __asm volatile("nop");
  return n;
}
