// What is constant about an address. Each line that ends in a code has that one error.
int x, array[3], call(void), defined = 1;
extern int weak __attribute__((weak));
struct pair { int a, b[2]; } pair;
const int constants[] = { 1 };

long whole = 4 + (long)&x - 1;
void *back = (char *)((unsigned long)array + 4);
_Bool truth = &x;
int element = constants[0];
char offset[(char *)&pair.b[1] - (char *)&pair == 8 ? 1 : -1];
char count[&array[2] - array == 2 ? 1 : -1];
_Static_assert(&array[2] - 1 == array + 1, "");
_Static_assert(1 && "text", "");

char narrow = (char)(long)&x; // not-constant
int narrowed = (long)&x; // not-constant
long widened = (int)&x; // not-constant
float real = (float)(long)&x; // not-constant
double converted = (long)&x; // not-constant
long doubled = (long)&x * 2; // not-constant
long tagged = (long)&x | 1; // not-constant
long shifted = (long)&x >> 2; // not-constant
long negated = -(long)&x; // not-constant
long subtracted = 1 - (long)&x; // not-constant
long sum = (long)&x + (long)&pair; // not-constant
long between = (char *)&x - (char *)&pair; // not-constant
int ordered = &x < &pair.a; // not-constant
int first = *array; // not-constant
int member = (&pair)->a; // not-constant
int after = &x && x; // not-constant
int chosen = &x ? x : 1; // not-constant
int effect = (call(), 1); // not-constant
enum { ADDRESS = (long)&x }; // not-constant
char length[(long)&x]; // not-constant
_Static_assert(!"unreachable", ""); // static-assertion
_Static_assert("text" == 0, ""); // static-assertion
_Static_assert(!array, ""); // static-assertion
_Static_assert(&defined == 0, ""); // static-assertion
_Static_assert(0.0, ""); // static-assertion

void automatic(void) {
  int local[2], other;
  struct pair here;
  register struct pair kept, *pointer;
  _Static_assert(&local[0] < &local[1], "");
  _Static_assert(local + 1 == &local[1], "");
  _Static_assert(&other != 0 && &other != local, "");
  _Static_assert(&local[0] > &local[1], ""); // static-assertion
  enum { OFFSET = (char *)&here.b[1] - (char *)&here };
  _Static_assert(OFFSET == 8, "");
  static int steps = &local[1] - local, isNull = !local;
  static int labels = &&from - &&to;
  static int *address = &other; // not-constant
  static int *literal = &(int){ 1 }; // not-constant
  &pointer->a;
  &kept.a; // invalid-operand
from:
  // A weak symbol may be null, so this has no length of -1.
  { char maybe[&weak ? -1 : 1]; }
to:;
}

// What is not evaluated leaves a null pointer constant, so the type is `int *`.
int comma(int *p) { return *(1 ? p : (void *)(0 ? (1, 2) : 0)); }
int skipped(int *p) { return *(1 ? p : (void *)(0 && (1, 2))); }
int shift(int *p) { return *(1 ? p : (void *)(1 ? 0 : 1 << 99)); }
int evaluated(int *p) { return *(1 ? p : (void *)(1, 0)); } // incompatible-types
