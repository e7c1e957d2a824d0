/* Where each kind of scope starts and ends. */
typedef int T;

int parameter_hides(int T) { return (T) - 1; }
int later_parameter(T a, int T, int b[(T) + 1]);
T (*returns_function(int T))(long unrelated) { (T) - 1; return 0; }
int (*keeps_own_list(int a))(int T) { (T) - a; return 0; }
int takes_function(int g(int T)) { return (T) - 1; }
int enumerator_in_parameters(enum { T } e) { return (T) - e; }

int blocks(int a) {
  { int T = (T) - 1; { typedef char T; a = (T) - a; } a = (T) - a; }
  { T T, b = (T) - 1; }
  { int b = (T) - 1, T[sizeof(T)], c = sizeof(T); }
  while (sizeof(enum { T })) a = (T) - 1;
  do a = sizeof(enum { T }); while ((T) - 1);
  switch (sizeof(enum { T })) default: a = (T) - 1;
  if (a) a = sizeof(enum { T }); else a = (T) - 1;
  if (sizeof(enum { T })) ; else if (a) a = (T) - 1;
  for (int T = 0; (T) - 1; a = (T) - 2) { typedef int T; a = (T) - 3; }
  a = (T) - 1 + sizeof(enum { T }) + (T) - 1;
  return (T) - a;
}

int members_declare_enumerators(void) {
  struct { enum { T } kind; int after[(T) + 1]; } s;
  return (T) - s.kind;
}

extern int twice;
int twice = 1;
int inner_extern(int twice) { { extern int twice; return twice; } }
