#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "zoo.h"

int zoo_add(int left, int right) { return left + right; }
uint64_t zoo_complement(uint64_t bits) { return ~bits; }
int8_t zoo_negate(int8_t small) { return -small; }
float zoo_half(float whole) { return whole / 2; }
bool zoo_not(bool truth) { return !truth; }
enum heading zoo_turn(enum heading from) { return from == RIGHT ? LEFT : RIGHT; }
int zoo_labelled(void) { return 77; }

size_t zoo_length(const char *text) { return strlen(text); }
const char *zoo_skip(const char *text, int count) { return text ? text + count : NULL; }
int zoo_first_byte(const unsigned char *bytes) { return *bytes; }
bool zoo_is_null(const void *pointer) { return pointer == NULL; }

int zoo_sum(const int32_t *numbers, size_t count) {
  int sum = 0;
  while (count--) sum += *numbers++;
  return sum;
}

const char *const *zoo_names(void) {
  static const char *const names[] = {"ant", "bee", NULL};
  return names;
}

int zoo_format(char *buffer, size_t size, const char *format, ...) {
  va_list list;
  va_start(list, format);
  int length = vsnprintf(buffer, size, format, list);
  va_end(list);
  return length;
}

int zoo_visitors = 12;
const char zoo_title[] = "The zoo";
const double zoo_rates[3] = {0.5, 1.5, 2.5};
point zoo_entrance = {3, 4};
const char *zoo_sign;
int zoo_count_visitors(void) { return zoo_visitors + zoo_entrance.x; }
size_t zoo_sign_length(void) { return strlen(zoo_sign); }

point zoo_middle(point a, point b) { return (point){(a.x + b.x) / 2, (a.y + b.y) / 2}; }
load_t zoo_double_load(load_t load) { return (load_t){2 * load.count, 2 * load.weight}; }
colour zoo_invert(colour shade) { return (colour){~shade.red, ~shade.green, ~shade.blue}; }
punned zoo_next_float(punned value) { return (punned){.bits = value.bits + 1}; }

crate zoo_reverse(int add, crate box) {
  crate reversed;
  for (int i = 0; i < 5; i++) reversed.words[i] = box.words[4 - i] + add;
  return reversed;
}

struct wire zoo_bump(struct wire message) {
  return (struct wire){message.tag + 1, message.value + 1, {message.pair[1], message.pair[0]}};
}

void zoo_fill_flags(struct flags *flags) {
  *flags = (struct flags){1, -9, 0xfedcba9876, true, LEFT};
}

bool zoo_check_flags(struct flags flags) {
  return !flags.ready && flags.level == 15 && flags.wide == 0x8000000001 && flags.on &&
         flags.heading == BACK;
}

static int bark(int times) { return 3 * times; }

void zoo_fill_animal(struct animal *animal) {
  *animal = (struct animal){"rex", "dog", animal, {{1, 2}, {3, 4}}, {{1, 2, 3}, {4, 5, -6}}, {4},
                            .age = 9, .born = {1700000000, 5}, .speak = bark};
}

int zoo_describe(const struct animal *a, char *buffer, size_t size) {
  return snprintf(buffer, size, "%s %s %s %g %d %d %g %d", a->name, a->species, a->next->name,
                  a->path[1].y, a->grid[1][2], a->body.legs, a->mass, a->speak(2));
}

int zoo_packet_sum(const struct packet *packet) {
  int sum = 0;
  for (uint32_t i = 0; i < packet->length; i++) sum += packet->data[i];
  return sum;
}

struct cage { int size; };

int zoo_open(int size, cage **opened) {
  *opened = malloc(sizeof(cage));
  (*opened)->size = size;
  return 0;
}

int zoo_cage_size(const cage *cage) { return cage->size; }
void zoo_free(cage *cage) { free(cage); }
keeper *zoo_keeper(void) { return NULL; }
ticket *zoo_ticket(void) { return NULL; }

int zoo_visit(visitor visit, void *context) {
  return visit("ant", 0, context) + visit("bee", 1LL << 40, context);
}

static int (*listening)(int);
void zoo_listen(int (*listener)(int)) { listening = listener; }
int zoo_notify(int value) { return listening ? listening(value) : -1; }
double zoo_map_point(double (*map)(point, crate), point at) { return map(at, (crate){{1, 2, 3, 4, 5}}); }
colour zoo_paint(colour (*choose)(void)) { return zoo_invert(choose()); }
int (*zoo_tripler(void))(int) { return bark; }

int zoo_visit_last(int unused, ...) {
  va_list list;
  va_start(list, unused);
  visitor visit = va_arg(list, visitor);
  va_end(list);
  return zoo_visit(visit, NULL);
}

int constructor(int this, int arguments, int last) { return this * arguments + last; }
int delete(struct Object *in) { return in->constructor + in->__proto__ + in->new + in->toString; }
int prototype(Pointer *class) { return class->constructor == class; }
int walk(path path) { return path.c; }
