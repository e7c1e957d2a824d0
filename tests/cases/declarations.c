/* Declarations that start with a typedef name, and so look like expressions. */
typedef int Int;
typedef struct node { struct node *next; } Node;
int value, *handle(int), pair(int, int);

void declarations(int n) {
  Int *a, **b = &a, c[2] = {1, 2}, (d), (*e)(Int, Node *) = 0;
  Int *const f = a, *volatile *g;
  Int *list[] = {a, f};
  Int(*grid)[n][2];
  Int(*(*callback)(Int(x), Int(Int), int (*)(void)))[3];
  Int((h));
  Int((i)(Int));
  Int(j[2]) = {[1] = 2};
  Int *k __attribute__((unused)) = 0, __attribute__((unused)) *l;
  Int __attribute__((unused)) m;
  __attribute__((unused)) Int * o;
  __extension__ Int * p;
  __extension__ Int(q) = 1;
  register Int *r __asm__("rbx");
  Node *(next_of)(Node *);
  Int *variadic(Int, ...);
  Int *old();
  Int (*named)(Node node), (*sized)(Node nodes[2]);
  Int *takes(Node node);
  Int * Node;
  Node = a;
}

void statements(int a, int *p) {
  value * a;
  value * *p, a;
  handle(a);
  handle(*p)[a] = 1;
  handle(handle(a)[0]);
  handle((Int)(a));
  handle((Int) ( a));
  handle((Int)  (value * a ));
  handle(pair(a * (int)(a), a));
  handle(*handle(a * (Int) (long)(a)));
  a = sizeof(a * (Int) (a)) + sizeof(a * (int)(a));
  handle((value) * (Int)(a));
  handle(pair(a, value));
  __extension__ handle(a);
  __builtin_va_list list;
  handle(__builtin_va_arg(list, int));
  handle(*__builtin_va_arg(list, Int *));
  handle(__builtin_offsetof(Node, next));
  handle(handle(a * __builtin_va_arg(list, int)) != 0);
  value * __builtin_types_compatible_p(int, Int);
  value;
  if (a) value * a;
  for (value * a; a;) break;
  for (__attribute__((unused)) Int * q = p; q;) break;
  switch (a) {
  case 1: value * a;
  default: handle(a);
  }
}
