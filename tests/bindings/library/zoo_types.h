/* The types of a library that has one of everything. */
#ifndef ZOO_TYPES_H
#define ZOO_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

/** Where it looks. */
enum heading { LEFT = -1, /** Straight on. */ AHEAD, RIGHT = 4, BACK };

/** A place. */
typedef struct {
  double x; /**< To the east. */
  double y;
} point;

typedef struct { int32_t count; double weight; } load_t;
typedef struct { int64_t words[5]; } crate;
typedef struct { uint8_t red, green, blue; } colour;
typedef union { float real; uint32_t bits; } punned;

struct __attribute__((packed)) wire { char tag; int32_t value; uint16_t pair[2]; };

struct flags {
  unsigned ready : 1;
  int level : 5;
  unsigned : 0;
  uint64_t wide : 40;
  bool on : 1;
  enum heading heading : 4;
};

struct aligned { _Alignas(64) int value; };

struct animal {
  char name[8];
  const char *species;
  struct animal *next;
  point path[2];
  int16_t grid[2][3];
  struct { int legs; } body;
  union { int age; float mass; };
  struct timespec born;
  long double precise;
  int (*speak)(int times);
};

struct packet { uint32_t length; uint16_t data[]; };

typedef struct cage cage;
typedef struct keeper keeper;
typedef void ticket;

typedef int (*visitor)(const char *name, int64_t index, void *context);

#endif
