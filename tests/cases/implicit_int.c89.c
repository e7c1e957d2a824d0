/* C89: implicit int, old-style definitions, and no scope for `if`. */
typedef long T;
static count;
static first = 1, second, *third;
extern table[], lookup();
const limit = 3;
global;
*pointer, (wrapped);
typedef Plain;
static T(named);
static T (*returning(a))() { return 0; }
int restrict, _Float32_like;

static sum(a, b) register b; T a; { return a + b; }
*address(p) int *p; { return p; }
no_parameters() { auto x = 1; register y; const z = 2; return later(x + y + z); }
by_struct(s, n) struct { int a; } *s; { return s->a + n; }
(parenthesized)(a) T (a); { return a; }
int prototype(register unnamed, const T, const list[]);
struct bits { const narrow : 2; const T : 3; };

leaks(a) {
  if (sizeof(enum { T })) a++;
  return (T) - a;
}
