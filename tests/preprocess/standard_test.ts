// The examples of ISO C, with the results that the standard gives. The numbers are C17's, except
// for `__VA_OPT__`, which is new in C23.

import { gives } from "./run.ts";

Deno.test("6.10.3.3: ## makes a token that is not an operator", () => {
  gives(
    `#define hash_hash # ## #
     #define mkstr(a) # a
     #define in_between(a) mkstr(a)
     #define join(c, d) in_between(c hash_hash d)
     char p[] = join(x, y);`,
    `char p[] = "x ## y";`,
  );
});

Deno.test("6.10.3.4: a call that ends outside the replacement", () => {
  // The standard allows `2*f(9)` as well; gcc and clang give this.
  gives("#define f(a) a*g\n#define g(a) f(a)\nf(2)(9)", "2*9*g");
});

Deno.test("6.10.3.5 example 3: redefinition and rescanning", () => {
  gives(
    `#define x 3
     #define f(a) f(x * (a))
     #undef x
     #define x 2
     #define g f
     #define z z[0]
     #define h g(~
     #define m(a) a(w)
     #define w 0,1
     #define t(a) a
     #define p() int
     #define q(x) x
     #define r(x,y) x ## y
     #define str(x) # x
     f(y+1) + f(f(z)) % t(t(g)(0) + t)(1);
     g(x+(3,4)-w) | h 5) & m
           (f)^m(m);
     p() i[q()] = { q(1), r(2,3), r(4,), r(,5), r(,) };
     char c[2][6] = { str(hello), str() };`,
    `f(2 * (y+1)) + f(2 * (f(2 * (z[0])))) % f(2 * (0)) + t(1);
     f(2 * (2+(3,4)-0,1)) | f(2 * (~ 5)) & f(2 * (0,1))^m(0,1);
     int i[] = { 1, 23, 4, 5, };
     char c[2][6] = { "hello", "" };`,
  );
});

Deno.test("6.10.3.5 example 4: strings and pasting", () => {
  gives(
    String.raw`#define str(s) # s
     #define xstr(s) str(s)
     #define debug(s, t) printf("x" # s "= %d, x" # t "= %s", \
                                x ## s, x ## t)
     #define INCFILE(n) vers ## n
     #define glue(a, b) a ## b
     #define xglue(a, b) glue(a, b)
     #define HIGHLOW "hello"
     #define LOW LOW ", world"
     debug(1, 2);
     fputs(str(strncmp("abc\0d", "abc", '\4') // this goes away
           == 0) str(: @\n), s);
     #include xstr(INCFILE(2).h)
     glue(HIGH, LOW);
     xglue(HIGH, LOW)`,
    String.raw`printf("x" "1" "= %d, x" "2" "= %s", x1, x2);
     fputs("strncmp(\"abc\\0d\", \"abc\", '\\4') == 0" ": @\n", s);
     second
     "hello";
     "hello" ", world"`,
    { files: { "vers2.h": "second" } },
  );
});

Deno.test("6.10.3.5 example 5: placemarkers", () => {
  gives(
    `#define t(x,y,z) x ## y ## z
     int j[] = { t(1,2,3), t(,4,5), t(6,,7), t(8,9,), t(10,,), t(,11,), t(,,12), t(,,) };`,
    "int j[] = { 123, 45, 67, 89, 10, 11, 12, };",
  );
});

Deno.test("6.10.3.5 example 6: valid redefinitions", () => {
  gives(
    `#define OBJ_LIKE (1-1)
     #define OBJ_LIKE /* white space */ (1-1) /* other */
     #define FUNC_LIKE(a) ( a )
     #define FUNC_LIKE( a )( /* note the white space */ \\
                             a /* other stuff on this line
                             */ )
     FUNC_LIKE(OBJ_LIKE)`,
    "((1-1))",
  );
});

Deno.test("6.10.3.5 example 7: variable arguments", () => {
  gives(
    String.raw`#define debug(...) fprintf(stderr, __VA_ARGS__)
     #define showlist(...) puts(#__VA_ARGS__)
     #define report(test, ...) ((test)?puts(#test): printf(__VA_ARGS__))
     debug("Flag");
     debug("X = %d\n", x);
     showlist(The first, second, and third items.);
     report(x>y, "x is %d but y is %d", x, y);`,
    String.raw`fprintf(stderr, "Flag");
     fprintf(stderr, "X = %d\n", x);
     puts("The first, second, and third items.");
     ((x>y)?puts("x>y"): printf("x is %d but y is %d", x, y));`,
  );
});

Deno.test("C23: __VA_OPT__", () => {
  const definitions = `#define F(...) f(0 __VA_OPT__(,) __VA_ARGS__)
    #define G(X, ...) f(0, X __VA_OPT__(,) __VA_ARGS__)
    #define SDEF(sname, ...) S sname __VA_OPT__(= { __VA_ARGS__ })
    #define EMP
    #define H2(X, Y, ...) __VA_OPT__(X ## Y,) __VA_ARGS__
    #define H3(X, ...) #__VA_OPT__(X##X X##X)
    #define H4(X, ...) __VA_OPT__(a X ## X) ## b
    #define H5A(...) __VA_OPT__()/**/__VA_OPT__()
    #define H5B(X) a ## X ## b
    #define H5C(X) H5B(X)
  `;
  const results = {
    "F(a,b,c)": "f(0, a, b, c)",
    "F()": "f(0)",
    "F(EMP)": "f(0)",
    "G(a,b,c)": "f(0, a, b, c)",
    "G(a,)": "f(0, a)",
    "G(a)": "f(0, a)",
    "SDEF(foo);": "S foo;",
    "SDEF(bar, 1, 2);": "S bar = { 1, 2 };",
    "H2(a, b, c, d)": "ab, c, d",
    "H3(, 0)": '""',
    "H4(, 1)": "a b",
    "H5C(H5A())": "ab",
  };
  for (const [call, result] of Object.entries(results)) {
    gives(definitions + call, result, { std: "c23" });
  }
});

Deno.test("6.10.9: _Pragma", () => {
  gives(
    String.raw`#define LISTING(x) PRAGMA(listing on #x)
     #define PRAGMA(x) _Pragma(#x)
     LISTING ( ..\listing.dir )`,
    String.raw`#pragma listing on "..\listing.dir"`,
  );
});

Deno.test("6.10: a # that a macro leaves at the start of a line is no directive", () => {
  gives("#define EMPTY\nEMPTY # include <file.h>", "# include <file.h>");
});

Deno.test("6.4.9: comments", () => {
  gives(
    '"a//b"\n// */\nf = g/**//h;\n//\\\ni();\n/\\\n/ j();\n/*//*/ l();\nm = n//**/o\n+ p;',
    '"a//b" f = g / h; l(); m = n + p;',
  );
});
