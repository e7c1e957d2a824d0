// Each line that ends in a code has that one error.
struct message { int n; char text[]; };
struct message grown = { 1, "x" }, named = { .text = { 1, 2 } }, empty[] = { { 1, {} } };
struct message braced[] = { { 1, "x" } }; // invalid-initializer
struct message flat[] = { 1, 2 }; // invalid-initializer
struct message *literal = &(struct message){ 1, "x" }; // invalid-initializer

void flexible(void) {
  static struct message kept = { 1, "x" };
  struct message zero = { 0 }, counted = { .n = 1 };
  struct { int n; char text[0]; } old = { 1, "x" };
  struct message string = { 1, "x" }; // invalid-initializer
  struct message list = { 1, { 2 } }; // invalid-initializer
  struct message designated = { .text = "x" }; // invalid-initializer
}

_Alignas(2) _Alignas(8) long strictest;
_Alignas(0) long ignored;
_Alignas(void) char byte;
_Alignas(2) long under; // invalid-specifiers
_Alignas(2) long unders[2]; // invalid-specifiers
struct aligned { _Alignas(2) char *under; }; // invalid-specifiers
int in_type_name = sizeof(_Alignas(8) char); // invalid-specifiers
void deduced(__auto_type parameter); // invalid-specifiers
typedef const int Constant;
_Atomic(const int *) pointer;
_Atomic(volatile long) qualified; // invalid-type
_Atomic(Constant) through_name; // invalid-type

typedef char Spaced __attribute__((aligned(4)));
typedef int Loose __attribute__((aligned(1)));
Spaced one, *pointers[2];
Loose loose[2];
Spaced row[2]; // invalid-type

enum first { FIRST };
enum second { SECOND };
int of_function = _Generic(0, int(void): 1, default: 2); // invalid-selection
int of_two = _Generic(0u, enum first: 1, enum second: 2); // invalid-selection

const void *joined = "a" L"b" "c" L"d";
const void *mixed = u"a" L"b"; // invalid-literal
const void *apart = L"a" "b" u8"c"; // invalid-literal
const char *allowed = "\u0024\u0040\u0060\u00a0\\u0041";
const char *basic = "\u0041"; // invalid-literal
int control = '\u001b'; // invalid-literal
const char *surrogate = "\uDC00"; // invalid-literal
const char *beyond = "\UFFFFFFFF"; // invalid-literal
unsigned wide[] = U"a";
signed char narrow[] = u8"a";
int signed_wide[] = U"a"; // invalid-initializer
short signed_half[] = u"a"; // invalid-initializer

typedef void Adjusted(const int, int[]);
typedef void Adjusted(int, int *);
typedef int Open();
typedef int Open(long); // conflicting-types
typedef int (*Rows)[];
typedef int (*Rows)[2]; // conflicting-types
typedef enum first Held;
typedef unsigned Held; // conflicting-types
typedef void Takes(enum first);
typedef void Takes(unsigned); // conflicting-types

void block(int n, struct { int array[2]; } holder) {
  typedef int Variable[n];
  { typedef int Variable[n]; }
  typedef int Variable[n]; // conflicting-types
  static int (*kept)[n];
  extern void takes(int m, int (*)[m]);
  extern int (*linked)[n]; // invalid-type
  int (*returns(void))[n]; // invalid-type
  _Generic(0, int (*)[n]: 1, default: 2); // invalid-selection
  for (register int i = 0, (*f)(void);;) { static int inside; }
  for (static int i = 0;;); // invalid-specifiers
  for (extern int i;;); // invalid-specifiers
  for (typedef int T;;); // invalid-specifiers
  for (int f(void);;); // invalid-specifiers
  int copy[2] = holder.array; // invalid-initializer
  int other[2] = (long[]){ 1, 2 }; // invalid-initializer
  (extern int){ 0 }; // invalid-specifiers
  __auto_type nothing = (void)0; // incomplete-type
  (enum never)1; // incomplete-type
  __builtin_offsetof(struct message, text[1.0]); // invalid-operand
}

auto int nested(void); // invalid-specifiers
void listed(void) { __auto_type list = { 1 }; } // invalid-initializer
void bare(int array[static]); // invalid-type
