/* Casts against operators and calls, in every context that changes how they group. */
typedef int Int;
typedef int *Pointer;
typedef struct pair { int left, right; } Pair;
int value, other, cells[4];
int apply(int), (*table[2])(int);
Pair *find(int);

int prefixes(int a, int *p) {
  return (Int) - a + (value) - a + (Int) + a / 2 + (value) + a / 2 + (Int) * p + (value) * a +
         ((long)(Pointer) & a) + ((value) & a) + !(Int) - a + !(value) - a + -(Int) - -(value) - a;
}

int updates(int a, int *p) {
  a = (Int)++a;
  a = (Int)--(a);
  a = (Int)++ * p;
  a = (value)++ * a;
  a = (value)-- - (other)++;
  return ++(value) - a;
}

int calls(int a) {
  a += (Int)(a) + (apply)(a) + (Int)(apply)(a) + (Int)(Int)(value) - (Int)(Int) - a;
  a += (Int)(cells)[1] * (Int)(find)(a)->left + (find)(a)->right++ + (Int)(a, other);
  a += (Int)(char) - a + (Int)(unsigned)(value) - a + (table)[0](a) + (Int)(table[1])(a);
  a += (Int)({ a; }) + (Int)(Int){2} + (Pair){1, 2}.left + (Int)(Pair){3}.left;
  return (Int) sizeof(Int) - sizeof(value) - sizeof -(Int) - a;
}

void abstract_types(void *p) {
  p = (Int *)p;
  p = (Int **const)p;
  p = (Int(*)[2])p;
  p = (Int(*)(Int))(p);
  p = (Int * (*)(Int, Pair *, ...)) & value;
  p = (Int *const (*)[value]) & *cells;
  p = (Int(*(*)(void))[2])(p);
  p = (Int const *)0 ? p : (Int(*))p;
}

int conditionals(int a, int b) {
  return a ? (Int) - b : b ? (value) - a : (Int) + (a = (value) * b, b);
}
