#include "shapes.h"
int total;

int sum(int total, int y, box *b) {
  visit * unused;
  if (y = total) return 1;
  for (int y = 0; y < 2; y++) {}
  if (y);
  if (!(y == 1 || !total)) return (int32_t) - y;
  while (!(b->tag != 0 && (y < 2 || total == 3))) y++;
  if (!(y == SIDES)) return 2;
  return 0;
}
