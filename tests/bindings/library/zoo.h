/* A library that has one of everything. */
#ifndef ZOO_H
#define ZOO_H

#include <stdarg.h>
#include "zoo_types.h"

#define ZOO_API
#define BIT(n) (1u << (n))
#define QUOTE_(text) #text
#define QUOTE(text) QUOTE_(text)

/** How many sides. */
#define SIDES (1 << 2)
#define TOP_BIT BIT(31)
#define NARROWED ((uint8_t)0x1ff)
#define ALL_ONES UINT64_MAX
#define LOWEST (-9223372036854775807LL - 1)
#define TENTH 0.1f
#define LETTER 'a'
#define POINT_SIZE sizeof(point)
#define VERSION "zoo " QUOTE(SIDES)
#define NO_CAGE ((cage *)0)
#define FAILED ((void *)-1)
#define HERE __LINE__
#define zoo_plus zoo_add

static const int64_t DISTANT = 1LL << 60;
static const char *const MOTTO = "say \"*/\" \\ `${x}`\n";
static inline int twice(int n) { return 2 * n; }

/** Adds two numbers. */
ZOO_API int zoo_add(int left, int right);
uint64_t zoo_complement(uint64_t bits);
int8_t zoo_negate(int8_t small);
float zoo_half(float whole);
bool zoo_not(bool truth);
enum heading zoo_turn(enum heading from);
int zoo_labelled(void) __asm__("zoo_real_name");
int zoo_absent(void);
long double zoo_precise(void);

size_t zoo_length(const char *text);
const char *zoo_skip(const char *text, int count);
int zoo_first_byte(const unsigned char *bytes);
int zoo_sum(const int32_t *numbers, size_t count);
bool zoo_is_null(const void *pointer);
const char *const *zoo_names(void);

int zoo_format(char *buffer, size_t size, const char *format, ...);
int zoo_format_list(char *buffer, size_t size, const char *format, va_list list);

extern int zoo_visitors;
extern const char zoo_title[];
extern const double zoo_rates[3];
extern point zoo_entrance;
extern const char *zoo_sign;
extern _Thread_local int zoo_error;
int zoo_count_visitors(void);
size_t zoo_sign_length(void);

point zoo_middle(point a, point b);
load_t zoo_double_load(load_t load);
crate zoo_reverse(int add, crate box);
colour zoo_invert(colour shade);
punned zoo_next_float(punned value);
struct wire zoo_bump(struct wire message);
void zoo_fill_flags(struct flags *flags);
bool zoo_check_flags(struct flags flags);
void zoo_fill_animal(struct animal *animal);
int zoo_describe(const struct animal *animal, char *buffer, size_t size);
int zoo_packet_sum(const struct packet *packet);

int zoo_open(int size, cage **opened);
int zoo_cage_size(const cage *cage);
void zoo_free(cage *cage);
keeper *zoo_keeper(void);
ticket *zoo_ticket(void);

int zoo_visit(visitor visit, void *context);
void zoo_listen(int (*listener)(int));
int zoo_notify(int value);
double zoo_map_point(double (*map)(point, crate), point at);
colour zoo_paint(colour (*choose)(void));
int (*zoo_tripler(void))(int);
int zoo_visit_last(int unused, ...);

/* Names and text that mean something to JavaScript: ${x} ` \u */
// A comment that holds */ and goes on.
struct Object { int constructor; int64_t __proto__; int new; int toString; };
typedef struct { void *constructor; } Pointer;
enum { Symbol = 1, function = 2, load = 3, __proto__ = 4, native = 5, undefined = 6 };
#define default 7
int constructor(int this, int arguments, int);
int delete(struct Object *in);
typedef struct { int c; } path;
int walk(path path);
int prototype(Pointer *class);
#undef default
#define default 8

#endif
