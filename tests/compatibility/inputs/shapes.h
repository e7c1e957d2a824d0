#include <stdint.h>
#include <stdio.h>
/** How many sides. */
#define SIDES (1 << 2)
#define MODE 0644
#define NAME "shapes"
#define ALL_BITS (-1u)
#define API extern
enum turn { LEFT = -1, /** Straight on. */ AHEAD, RIGHT = SIDES, BACK };
typedef struct box box;
/** A box. */
struct box { uint8_t tag; int32_t sides[2]; double weight; };
struct __attribute__((packed)) wire { char a; int b; };
typedef int visit(box *);
/** Width times height. */
API unsigned long area(box b);
API size_t save(FILE *file, const box *b, int64_t count);
visit count;
int *(*pick(enum turn, int rows[3]))(void);
int (*hook)(void);
int log_all(const char *, ...);
static inline int twice(int x) { return 2 * x; }
