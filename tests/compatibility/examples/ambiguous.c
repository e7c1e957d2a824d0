// The two functions have the same body. Only the meaning of T differs.
typedef int T;

int with_type(int x, int y) {
  T * z;              // declares z, a pointer
  return (T) - x * y; // ((T)-x) * y
}

int with_value(int x, int y, int z, int T) {
  T * z;              // multiplies
  return (T) - x * y; // T - (x * y)
}
