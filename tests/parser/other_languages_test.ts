// A syntax error at a construct of C++ or Objective-C says so.

import assert from "node:assert/strict";
import { createParser } from "../../mod.ts";

const parser = await createParser();

const FOREIGN = [
  ["int open_port(int number, int speed = 9600);", "a default argument"],
  ["void log_to(int level, char *sink = 0);", "a default argument"],
  ["using Count = int;", "a 'using' declaration"],
  ["std::size_t length(void);", "a name with '::'"],
  ["class Lock : Base { int n; };", "a base class"],
  ["interface Stream : public Unknown { int n; };", "a base class"],
  ["enum class Color : int { red };", "a scoped enumeration"],
  ["struct s { int ready{}; };", "an initializer with no '='"],
  ["static int table[] { 1, 2 };", "an initializer with no '='"],
  ["void swap(int &a, int &b);", "a reference"],
  ["struct s { Pointer<Stream> stream; };", "a template's name"],
  ["struct s { virtual int size(); ~s(); };", "a member function"],
  ["int operator==(A a, A b);", "an operator function"],
  ["int n = static_cast<int>(1.5);", "a named cast"],
  ["@interface Document : NSObject\n@end", "an '@' declaration", "Objective-C"],
];

Deno.test("a header with such an error is not C", () => {
  for (const [source, name, language = "C++"] of FOREIGN) {
    const { diagnostics } = parser.parse(source, { fileName: "a.h", undeclared: "error" });
    assert.deepEqual(
      diagnostics.map(({ code, message }) => [code, message]),
      [["c-plus-plus", `this is ${language}, not C: it has ${name}`]],
      source,
    );
  }
});

Deno.test("in a C file the error stays, with a hint, and so do the others", () => {
  const source = "int f(int a = 0);\nint b = c;";
  const { diagnostics } = parser.parse(source, { fileName: "a.c" });
  assert.deepEqual(diagnostics.map(({ code }) => code), ["syntax-error", "undeclared-name"]);
  assert.match(diagnostics[0].message, /; a default argument is C\+\+, not C$/);
});

Deno.test("a slip in C is not taken for another language", () => {
  const slips = [
    "void f(void) { for (int i = f() i < 2; i++); }",
    'const char *s = "a::b" 1;',
    "[[gnu::unused]] int a b c = ;",
    "struct s { int a : 3 int b; };",
    "int f(int a, int b) { return a ? f(a, b) : : b; }",
    'void f(void) { asm("" ::"r"(1) ; }',
    "save MACRO\n PUSH {R1} ; a comment in assembly",
    "struct point { int x };;}",
    "int f(int a, int b) { if (a) b = 1 else b = (2); }",
    "int a = 1, b = f(2) int c = (3);",
    "int f(int a, int b) { f(a, b int c = f(1, 2); }",
  ];
  for (const source of slips) {
    const messages = parser.parse(source, { fileName: "a.h" }).diagnostics.map((it) => it.message);
    assert.notDeepEqual(messages, [], source);
    assert.doesNotMatch(messages.join(), /, not C/, source);
  }
});
