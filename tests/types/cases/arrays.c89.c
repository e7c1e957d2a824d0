// In C89, an array that is no lvalue does not become a pointer. A code marks a line's one error.
struct box { char bytes[40]; } make(void), box;
char whole[sizeof(0, make().bytes) == 40 ? 1 : -1];
char decayed[sizeof(0, box.bytes) == sizeof(char *) ? 1 : -1];

void use(char *p) {
  p = box.bytes;
  make().bytes[0] + 0[make().bytes];
  p = make().bytes; // incompatible-types
  make().bytes + 1; // invalid-operand
  *make().bytes; // invalid-operand
}
