// gcc and clang both reject each line that ends with a code, and no other.
struct point { int x, y; } point, *pointer; struct opaque *opaque;
struct frozen { const int id; unsigned flag : 1; } frozen;
int number, array[2], takes_two(int, int), at_least_one(int, ...);
const int constant = 1; double real; void nothing(void);

long char a1; // invalid-specifiers
signed unsigned a2; // invalid-specifiers
struct point int a3; // invalid-specifiers
static extern int a4; // invalid-specifiers
auto int a5; // invalid-specifiers
void a6(static int x); // invalid-specifiers
struct a7 { static int x; }; // invalid-specifiers
int a8 = (static int)1; // invalid-specifiers
int b1[-1]; // invalid-type
int b2[2](void); // invalid-type
int b3(void)[2]; // invalid-type
void b4(int, void); // invalid-type
restrict int b5; // invalid-type
struct b6 { int wide : 33; }; // invalid-type
struct b7 { float f : 1; }; // invalid-type
struct b8 { int named : 0; }; // invalid-type
struct b9 { int n; int flexible[]; int after; }; // invalid-type
_Alignas(3) int b10; // invalid-type
char b11[1ull << 62][8]; // invalid-type
struct opaque c1[2]; // incomplete-type
struct c2 { struct c2 itself; }; // incomplete-type
int c3 = sizeof(struct opaque); // incomplete-type
void c4(struct opaque value) {} // incomplete-type
long number; // conflicting-types
int d0(int, int), d0(int); // conflicting-types
extern int array[3]; // conflicting-types
union point *d1; // conflicting-types
typedef int d2; typedef long d2; // conflicting-types
int d3(); int d3(char); // conflicting-types
int d4(void); static int d4(void); // conflicting-linkage
static int d5; int d5; // conflicting-linkage
int e0 = 1, e0 = 2; // redefinition
void e1(void) {} void e1(void) {} // redefinition
struct e5 { int a; }; struct e5 { int b; }; // redefinition
struct e2 { int a; struct { int a; }; }; // redefinition
enum { E3, E3 }; // redefinition
void e4(int a, int a); // redefinition
struct point f1 = { .z = 1 }; // unknown-member
int f2[2] = { [2] = 1 }; // invalid-initializer
int f3[2] = 1; // invalid-initializer
struct point f4 = { [0] = 1 }; // invalid-initializer
int f5 = number; // not-constant
enum { F6 = 1 / 0 }; // not-constant
int f7[number]; // not-constant
_Static_assert(sizeof(char) == 2, "no"); // static-assertion

int g1[static 2]; // invalid-type
typedef _Alignas(8) int g2; // invalid-specifiers
void g3(void) { __auto_type unknown; } // invalid-initializer
void g4(int n) { goto in; int a[n]; in: ; } // misplaced-statement
void g5(int n) { switch (n) { int a[n]; case 1: ; } } // misplaced-statement
void g6(int n) { goto out; { int a[n]; again: goto again; } out: switch (n) { case 1: { int b[n]; } case 2: ; } }

int *h1 = (int[]){ number }; // not-constant
void (*restrict h2)(void); // invalid-type
struct h3 { _Atomic int bits : 2; }; // invalid-type
float __attribute__((vector_size(16))) h4; float __attribute__((vector_size(8))) h5;
void h6(void) { h4 + h5; } // invalid-operand
void h7(void) { h4 % h4; } // invalid-operand

typedef _Thread_local int i1; // invalid-specifiers
_Alignas(8) void i2(void); // invalid-specifiers
void i3(_Alignas(8) int a); // invalid-specifiers
void i4(void) { register _Alignas(8) int a; } // invalid-specifiers
_Thread_local int i5;
int i5; // conflicting-linkage
void i6(int a[*]) {} // invalid-type
void i7(int a[*], int (*b)[*]);
struct { int bits : 2; } i8;
typeof(i8.bits) i9; // invalid-operand
void j1(void) { goto *1.0; } // incompatible-types
void j2(void) { ~h4; } // invalid-operand
void j3(void) { _Generic(1, void: 0, default: 1); } // incomplete-type

int body(int parameter) {
  int parameter; // redefinition
  void local; // incomplete-type
  extern float real; // conflicting-types
  static int *address = &parameter; // not-constant
  int varying[number] = {1}; // invalid-type
  pointer->z; // unknown-member
  pointer.x; // invalid-operand
  point->x; // invalid-operand
  opaque->x; // incomplete-type
  opaque + 1; // incomplete-type
  point + 1; // invalid-operand
  pointer + pointer; // invalid-operand
  pointer - array; // invalid-operand
  1.5 % 2; // invalid-operand
  *number; // invalid-operand
  &1; // invalid-operand
  &frozen.flag; // invalid-operand
  sizeof frozen.flag; // invalid-operand
  -pointer; // invalid-operand
  number[1]; // invalid-operand
  array[1.0]; // invalid-operand
  number(); // invalid-operand
  number ? point : 1; // invalid-operand
  if (point) {} // invalid-operand
  switch (1.0) {} // invalid-operand
  (int)point; // invalid-cast
  (double)pointer; // invalid-cast
  _Generic(1, long: 0); // invalid-selection
  number = point; // incompatible-types
  pointer = 1.0; // incompatible-types
  number = nothing(); // incompatible-types
  takes_two(1, point); // incompatible-types
  takes_two(1); // argument-count
  takes_two(1, 2, 3); // argument-count
  at_least_one(); // argument-count
  constant = 2; // not-assignable
  frozen = frozen; // not-assignable
  array = 0; // not-assignable
  1 = number; // not-assignable
  (number + 1)++; // not-assignable
  switch (number) { case 1: case 3 - 2: ; } // duplicate-case
  switch (number) { case 1 ... 5: case 4: ; } // duplicate-case
  switch (number) { default: default: ; } // duplicate-case
  switch (number) { case number: ; } // not-constant
  case 1: ; // misplaced-statement
  break; // misplaced-statement
  switch (number) { continue; } // misplaced-statement
  twice: twice: ; // redefinition
  goto nowhere; // undefined-label
  return point; // incompatible-types
}
