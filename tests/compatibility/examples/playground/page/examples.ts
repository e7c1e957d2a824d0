/** The examples in the menu. The first one opens the page. */
import type { Input } from "../protocol.ts";

export interface Example extends Input {
  title: string;
}

function example(title: string, source: string, settings: Partial<Input> = {}): Example {
  return { title, source: source.trimStart(), std: "gnu17", infer: false, ...settings };
}

export const EXAMPLES: readonly Example[] = [
  example(
    "Same text, two trees",
    `
// These functions have the same body.
// Only the meaning of T differs.
typedef int T;
int x, y, z;

int with_type(void) {
  int n = (T) - x * y;
  T * z;
  return n + sizeof(T);
}

int with_value(int T) {
  int n = (T) - x * y;
  T * z;
  return n + sizeof(T);
}

// Try it: rename the parameter T to U,
// and watch the second body change colour.
`,
  ),
  example(
    "Cast or operator?",
    `
// A cast binds tightly, so its
// neighbours regroup as well.
typedef long Size;
long twice(long);

long casts(long a, long *p) {
  a = 2 * (Size) - a;
  a = (Size) * p + 1;
  a = (Size) & a;
  a = (Size)(a + 1);
  return (twice)(a + 1);
}

long operators(long a, long p, long Size) {
  a = 2 * (Size) - a;
  a = (Size) * p + 1;
  return (Size) & a;
}
`,
  ),
  example(
    "Where a scope begins",
    `
typedef char T;

int scopes(void) {
  int total = sizeof(T);

  // In scope within its own initializer.
  { long T = sizeof(T); }

  // The loop's T ends with the loop.
  for (int T = 0; T < 3; T++)
    total += (T) + 1;
  total += (T) + 1;

  // An enumerator hides a type as well.
  enum { T = 7 };
  return total + (T) + 1;
}
`,
  ),
  example(
    "Declarators",
    `
typedef int T;
void run(int);

// A function that takes a T, or an int n?
void first(int (T));
void second(int (n));

// A prototype, or an old-style definition?
int third(T);
int fourth(n) int n; { return n; }

void body(int x) {
  run(x); // calls run
  T(y);   // declares y
}
`,
  ),
  example(
    "Macros and headers",
    `
#include <stdint.h>
#include <stdio.h>

// One macro, a different tree at each call.
#define MINUS(a, b) ((a) - b)

int main(void) {
  int width = 80;
  FILE * out;
  out = stdout;
  fprintf(out, "%d\\n", MINUS(width, 1));
  fprintf(out, "%d\\n", MINUS(uint8_t, 1));
  return 0;
}
`,
  ),
  example(
    "A header is missing",
    `
// Without the header, clearc infers what it
// can, and says where it had to guess.
#include "widgets.h"

Widget *make(int count);

int measure(int x) {
  Widget * w;
  margin = 4;
  x = (margin) - x;
  return (pixel_t) - x;
}
`,
  ),
  example(
    "C23",
    `
// Choose c17 to see which words are new.
typedef unsigned char Byte;
constexpr int width = 0b1'0000;

[[nodiscard]] bool fits(int value) {
  typeof(Byte) low = value;
  typeof(width) limit = 255;
  alignas(Byte) char tag = 0;
  return low == value && value < limit;
}
`,
    { std: "c23" },
  ),
  example(
    "Mistakes",
    `
// Each mistake is reported once, and the
// rest of the file is still read.
typedef int Length;

int area(Length width, Length height) {
  int half = width / ;
  int whole = width * heigth;
  return (Length) - whole;
}

int twice(void) { return Length * 2; }
`,
  ),
];
