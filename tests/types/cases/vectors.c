// Each line that ends in a code has that one error.
typedef int V4 __attribute__((vector_size(16)));
typedef int V2 __attribute__((vector_size(8)));
typedef float F4 __attribute__((vector_size(16)));
typedef char C16 __attribute__((vector_size(16)));

void vectors(V4 v, V2 half, F4 f, C16 c, int i, short s, long l, double d, int *p) {
  (long)half, (V2)l, (F4)v, (void)v;
  (long)v; // invalid-cast
  (V2)i; // invalid-cast
  (V2)v; // invalid-cast
  (double)half; // invalid-cast
  (int *)half; // invalid-cast

  V4 rows[2] = { v, v }, flat[2] = { 1, 2, 3, 4, 5 };
  v = f < f, v += 1, v <<= i;
  V4 splat = 1; // incompatible-types
  i <<= v; // incompatible-types
  l = half; // incompatible-types
  p = half; // incompatible-types
  v = half; // incompatible-types

  v + s, v + 1L, c + 'a', c + -1, f + s, f + 1, f * 0.5, f * 1.1f, 1 << v, v << l;
  v + 1.0; // invalid-operand
  v + l; // invalid-operand
  c + 1000; // invalid-operand
  f + d; // invalid-operand
  f + i; // invalid-operand
  f * 1.1; // invalid-operand
  v % f; // invalid-operand
  v << d; // invalid-operand
  v << c; // invalid-operand

  i ? v : v, v[0] && 1;
  !v; // invalid-operand
  v && v; // invalid-operand
  if (v); // invalid-operand
  v ? 1 : 2; // invalid-operand
  i ? v : half; // invalid-operand
  i ? v : p; // invalid-operand
}
