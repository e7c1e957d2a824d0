#include <assert.h>

struct stack {
  int items[64];
  int size;
};

#define TOP(s) ((s)->items[(s)->size - 1])

static void push(struct stack *s, int size) {
  s->items[s->size++] = size;
}

int duplicate(struct stack *s) {
  if (s->size == 0) return -1;
  push(s, TOP(s));
#if LOG_LEVEL > 1
  assert(s->size > depth);
#endif
  return 0;
}
