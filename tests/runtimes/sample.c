/* What every runtime must read alike: ambiguities, a bundled header, a macro, and «😀». */
#include <stddef.h>

#define TWICE(x) ((x) + (x))
typedef int T;
enum { ONE = 1 };
const char *größe = "é😀";

size_t with_type(int x) {
  T * z = NULL;
  return (T) - x * TWICE(sizeof(T)) + !z;
}

int with_value(int x, int z, int T) {
  T * z;
  return (T) - x * ONE;
}
