#include "absent.h"
MODULE_LICENSE("GPL");
API int grow(Widget *w, int by) NONNULL(1);

static Size measure(struct list *list, Widget *w) {
  Part *first = w->parts;
  Size spare;
  for_each(part, list) { puts("a" FORMAT "b"); }
  if (!(first == 0 || w == 0)) return (Size) - 1 + (margin) - 1;
  return container_of(list, struct box, link)->size;
}
