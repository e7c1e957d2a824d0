import assert from "node:assert/strict";
import { createParser, print } from "../../mod.ts";
import { childKeys } from "../../src/ast/child_keys.ts";
import type { Standard } from "../../src/source/standard.ts";
import { DIALECT_CASES } from "../dialects/cases.ts";
import { CASES } from "../differential/cases.ts";
import { standardOf } from "../differential/tools.ts";
import { assertSpansNest, nodesOf } from "../properties/invariants.ts";
import { outline } from "./outline.ts";

const parser = await createParser();

/** Most kinds of node, laid out as the printer lays them out. */
const TIDY = String.raw`typedef unsigned long size;
extern __const__ char *const names[2] __asm__("n") __attribute__((weak, aligned(8)));
#pragma pack(1)

struct __attribute__((packed)) point {
    int x, : 3, y : 1;
    _Alignas(size) _Atomic(int) count;
    static_assert(1, "a" "b");
};

enum color : long {
    red [[deprecated]],
    green = red + 1
};

__extension__ typedef _BitInt(7) small;
int (__stdcall *callback)(int (size), int (other), ...);
__declspec(noinline) int sized(int n, int rows[static const 2], int columns[*]);
int forward(int n; int rows[n], int n);
;
int grid[2][2] = {
    {1, 2},
    [1] = {[0 ... 1] = 'x'}
};

static inline int everything(int n, size *p, __builtin_va_list list) {
    __label__ done;
    typeof(n) m = sizeof(size) + sizeof n + alignof(int) + __alignof__ n;
    size *q = &p[1];
    struct point at = (struct point){.x = 1};
    m += (size)-n * (n) - 1.5 ?: true, at.x++;
    m = (size)(p)[0] + (size)(char)m;
    m = _Generic(n, int: red, default: __builtin_va_arg(list, int));
    m = __builtin_offsetof(struct point, x) + ({
        n;
    });
    for (int i = 0; i < n; i++)
        continue;
    for (;;) {}
    do {
        --n;
    } while (n);
    if (n)
        goto *&&done;
    else if (m) {
        goto done;
    } else
        while (n)
            ;
    switch (n) {
    case 1 ... 2:
    case 3:
        [[fallthrough]];
    default: {
        break;
    }
    }
    asm volatile("" : [out] "=r"(m) : "r"(n) : "memory");
    asm goto("" : : : : done);
done:
    return m;
}
`;

const OLD_STYLE = `int add(a, b)
    int a, b;
{
    return add(a, b);
}

int twice(const n);
`;

/** Code whose macros are not defined, and one broken statement. */
const INCOMPLETE = `API int NONNULL(1) f(char *s) DEPRECATED;
[[vendor::odd(a b + {c})]] int list[] = {HEAD(0, 0) 1, 2};

int g(int n) {
    for_each(x, list) {
        printf("%" PRId64, NEW(int, 2));
    }
    n = ;
CASE(1):
    use(n EXTRA, CONTEXT_ n + 1);
    int NAME(x) = 1;
    IF_SET(n) {
        n++;
    } else {
        n--;
    }
}
`;

const TIDY_SOURCES: [string, Standard][] = [[TIDY, "gnu23"], [OLD_STYLE, "gnu89"]];

Deno.test("tidy code prints as it was written", () => {
  for (const [source, std] of TIDY_SOURCES) {
    const { ast, diagnostics } = parser.parse(source, { std, preprocess: false });
    assert.deepEqual(diagnostics.filter(({ severity }) => severity === "error"), []);
    assert.equal(print(ast), source);
    const ambiguous = parser.parseAmbiguous(source, { std, preprocess: false }).ast;
    assert.equal(print(ambiguous).replace(/\s/g, ""), source.replace(/\s/g, ""));
  }
});

const parseIncomplete = () => parser.parse(INCOMPLETE, { std: "gnu23", undeclared: "infer" }).ast;

Deno.test("unknown macros and broken statements print as they were written", () => {
  assert.equal(print(parseIncomplete()), INCOMPLETE);
});

Deno.test("these sources hold every node type", () => {
  const missing = new Set(Object.keys(childKeys));
  for (const { type } of nodesOf(parseIncomplete())) missing.delete(type);
  const open = parser.parseAmbiguous(INCOMPLETE, { std: "gnu23", undeclared: "infer" }).ast;
  assert.equal(print(open).replace(/\s/g, ""), INCOMPLETE.replace(/\s/g, ""));
  for (const { type } of nodesOf(open)) missing.delete(type);
  for (const [source, std] of TIDY_SOURCES) {
    for (const read of [parser.parse, parser.parseAmbiguous]) {
      for (const { type } of nodesOf(read(source, { std, preprocess: false }).ast)) {
        missing.delete(type);
      }
    }
  }
  for (const { source, dialect } of DIALECT_CASES) {
    for (const { type } of nodesOf(parser.parse(source, { dialect }).ast)) missing.delete(type);
  }
  assert.deepEqual([...missing], []);
});

function assertRoundTrip(source: string, std: Standard, preprocess: boolean, dialect?: string) {
  for (const read of [parser.parse, parser.parseAmbiguous]) {
    const { ast, text } = read(source, { std, preprocess, dialect });
    assertSpansNest(ast, text);
    assert.deepEqual(
      outline(read(print(ast), { std, preprocess: false, dialect }).ast),
      outline(ast),
    );
  }
}

for (const { name, path } of CASES) {
  Deno.test(`${name} prints to text with the same tree`, () => {
    assertRoundTrip(Deno.readTextFileSync(path), standardOf(name), true);
  });
}

const cases = Array.from({ length: 10_000 }, (_, index) => `case ${index}:`).join(" ");

for (
  const [name, body] of Object.entries({
    "a sum of 10,000 terms": `a = ${"a + ".repeat(10_000)}a;`,
    "5,000 else if": `${"if (a) a++; else ".repeat(5000)};`,
    "5,000 conditionals": `a = ${"a ? 1 : ".repeat(5000)}0;`,
    "5,000 assignments": `${"a = ".repeat(5000)}0;`,
    "5,000 suffixes": `struct s { struct s *next; } *p; p${"->next[0].next".repeat(1700)};`,
    "10,000 case labels": `switch (a) { ${cases} break; }`,
    "an initializer of 20,000 elements": `int list[] = { ${"1, ".repeat(20_000)} };`,
  })
) {
  Deno.test(`${name}: parse, walk and print keep the tree`, () => {
    const source = `void f(int a) { ${body} }`;
    assert.deepEqual(parser.parse(source, { preprocess: false }).diagnostics, []);
    assertRoundTrip(source, "gnu17", false);
  });
}

for (const { source, dialect } of DIALECT_CASES) {
  Deno.test(`the syntax of ${dialect} prints, and reads back as the same tree`, () => {
    for (const preprocess of [true, false]) assertRoundTrip(source, "gnu17", preprocess, dialect);
  });
}
