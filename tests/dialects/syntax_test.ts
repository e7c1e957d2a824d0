// What each dialect's syntax becomes, by its compiler's manual, and what a mistake in it gives.
import assert from "node:assert/strict";
import { print, transform } from "../../mod.ts";
import { grouping, nodesOf, parser, parseValid, problemsOf, textsOf } from "../parser/parse.ts";
import { DIALECT_CASES } from "./cases.ts";

const inBody = (statements: string) => `void f(int n) {\n${statements}\n}\nint after;`;

for (const { source, dialect } of DIALECT_CASES) {
  Deno.test(`${dialect}.c has no diagnostic, with its bodies or without`, () => {
    const options = { dialect };
    assert.deepEqual(problemsOf(source, options), []);
    assert.deepEqual(problemsOf(source, { ...options, bodies: false }), []);
  });
}

Deno.test("assembler text ends where its compiler ends it", () => {
  const cases: [string, string, string[]][] = [
    ["microsoft", "__asm mov eax, 1 ; it's } a comment\nn++;", [
      "line mov eax, 1 ; it's } a comment",
    ]],
    ["microsoft", "{ __asm nop } n++;", ["line nop"]],
    ["microsoft", "__asm push eax\n_asm pop eax\nn++;", ["line push eax\n_asm pop eax"]],
    ["microsoft", "__asm\n{\nmov al, '}' ; don't }\n}\nn++;", ["braces mov al, '}' ; don't }"]],
    ["microsoft", '__asm nop\n__asm volatile("nop"); n++;', ["line nop"]],
    ["armcc", "__asm { nop; stm r0, {r1} } n++;", ["braces nop; stm r0, {r1}"]],
    ["sdcc", "__asm\nmov a,#1 ; it's {\n__endasm; n++;", ["endasm mov a,#1 ; it's {"]],
    ["sdcc", "_asm nop _endasm; n++;", ["endasm nop"]],
    ["keil-c51", "#pragma ASM\nMOV A,#1\n#pragma ENDASM\nn++;", ["pragma MOV A,#1"]],
  ];
  for (const [dialect, statements, expected] of cases) {
    for (const preprocess of [false, true]) {
      const result = parser.parse(inBody(statements), { dialect, preprocess });
      assert.deepEqual(result.diagnostics, [], statements);
      const blocks = nodesOf(result.ast, /AsmBlock/).map(({ form, text }) =>
        `${form} ${text.trim()}`
      );
      assert.deepEqual(blocks, expected);
      assert.deepEqual(textsOf(result, /UpdateExpression/), ["n++"], statements);
    }
  }
});

Deno.test("an assembler function's body keeps the columns that tell labels from instructions", () => {
  const body = "again subs r0, #1 ; don't stop\n    bne again";
  const source = `__asm void f(int n) {\n${body}\n}\n`;
  assert.equal(print(parseValid(source, { dialect: "armcc" }).ast), source);
  const many = Array.from(
    { length: 500 },
    (_, i) => `${source}int g${i}(void) { return ${i % 50 ? 0 : "("}; }\n`,
  );
  const result = parser.parse(many.join(""), { dialect: "armcc", preprocess: false });
  assert.equal(nodesOf(result.ast, /AsmBlock/).length, 500);
  assert.equal(result.diagnostics.length, 10);
});

Deno.test("the C names among an assembler's operands are bound", () => {
  const uses = (dialect: string, statement: string) =>
    textsOf(
      parseValid(`int add, eax, size, x; enum { K }; ${inBody(statement)}`, { dialect }),
      /^(Identifier|EnumerationConstant)$/,
    );
  assert.deepEqual(
    uses("microsoft", "__asm {\nx: add eax, n ; x\nlock add [eax].x, size add + K\n}"),
    ["n", "add", "K"],
  );
  assert.deepEqual(uses("microsoft", "__asm call f __asm add x, 0FFh"), ["f", "x"]);
  assert.deepEqual(uses("armcc", "__asm { add n, n, #K; add x, r0, size /* n */ }"), [
    "n",
    "n",
    "K",
    "x",
    "size",
  ]);
});

Deno.test("an operand of a keyword is an expression, and stops before a declarator", () => {
  const operands = (source: string, dialect: string) =>
    nodesOf(parseValid(`enum { A }; typedef int T; ${source}`, { dialect }).ast, /^Attribute$/)
      .map((node) => [node.name, ...(node.arguments ?? []).map(grouping)].join(" "));
  assert.deepEqual(operands("int a @ A + 2 * 3 = 1, b @ (T) - 1;", "iar"), [
    "@ [+ A [* 2 3]]",
    "@ [cast [- 1]]",
  ]);
  assert.deepEqual(operands("char __at(A) *p; __at A T x; __at(1) T y;", "sdcc"), [
    "__at A",
    "__at A",
    "__at 1",
  ]);
  assert.deepEqual(operands("void f(void) __interrupt __naked;", "sdcc"), [
    "__interrupt",
    "__naked",
  ]);
  assert.deepEqual(operands("void f(void) interrupt 5 _naked;", "sdcc"), ["interrupt 5", "_naked"]);
  assert.deepEqual(problemsOf("void f(void) interrupt LOST {}", { dialect: "c51" }), [
    "1:24 error undeclared-name",
  ]);
});

Deno.test("an edited operand gets the parentheses that it needs", () => {
  const { ast } = parseValid("int a @ 1;", { dialect: "iar" });
  const edited = transform(ast, {
    IntegerConstant: (argument) => ({ type: "UnaryExpression", operator: "~", argument }),
  });
  assert.equal(print(edited), "int a @(~1);\n");
});

Deno.test("a block's parameters and declarations end with it, and it sees the names around it", () => {
  const readings = (statements: string) =>
    parseValid(`typedef int T; ${inBody(statements)}`, { dialect: "apple" }).decisions
      .filter(({ ambiguity }) => ambiguity === "cast-or-operator").map(({ reading }) => reading);
  assert.deepEqual(readings("^(int T) { (T) - n; }; (T) - n;"), ["operator", "cast"]);
  assert.deepEqual(readings("^{ int T; ^{ (T) - n; }; }; (T) - n;"), ["operator", "cast"]);
  assert.deepEqual(readings("^enum { T } { return (T) - n; }; (T) - n;"), ["operator", "cast"]);
  // Here `T` is a parameter of the function whose pointer the block returns.
  assert.deepEqual(readings("^int (*(void))(int T) { (T) - n; };"), ["cast"]);
});

Deno.test("SDCC's old keywords are on in a file that only an old SDCC accepts", () => {
  const old = "xdata char *data p;\n\nvoid f(void) {\n    _asm\nnop\n    _endasm;\n}\n";
  const result = parseValid(old, { dialect: "sdcc" });
  assert.deepEqual(textsOf(result, /TypeQualifier/), ["xdata", "data"]);
  assert.equal(print(result.ast), old);
  parseValid('int xdata, data; char *s = "stopped at 0x10";', { dialect: "sdcc" });
});

Deno.test("only Microsoft allows a qualifier after a comma", () => {
  const source = "typedef int A, const *B, __unaligned *C;\n";
  assert.equal(print(parseValid(source, { dialect: "microsoft" }).ast), source);
  assert.deepEqual(problemsOf(source), ["1:16 error syntax-error"]);
});

Deno.test("other spellings give the usual keyword", () => {
  const { ast } = parseValid("_inline _int64 f(char *_restrict);", { dialect: "microsoft" });
  assert.deepEqual(
    nodesOf(ast, /Specifier|Qualifier/).map(({ keyword }) => keyword),
    ["inline", "__int64", "char", "restrict"],
  );
});

Deno.test("Microsoft's __FUNCTION__ joins the strings beside it", () => {
  const result = parser.parse(inBody('char *s = "in " __FUNCTION__ "()";'), { dialect: "msvc" });
  assert.deepEqual(result.diagnostics, []);
  assert.deepEqual(textsOf(result, /ConcatenatedString/), ['"in " __FUNCTION__ "()"']);
});

Deno.test("a mistake in a vendor's syntax is an error on its line, and the rest is read", () => {
  for (
    const [dialect, statement] of [
      ["microsoft", "__try { n++; } n--;"],
      ["microsoft", "__try n++; __finally {}"],
      ["microsoft", "__leave n;"],
      ["apple", "^int x {};"],
      ["apple", "n = ^ n;"],
      ["apple", "n = n ^ const n;"],
      ["iar", "static int a @;"],
      ["iar", "n = n @ 1;"],
      ["keil-c51", "int code;  n = code;"],
      ["sdcc", "__at;"],
    ]
  ) {
    const { ast, diagnostics, locate } = parser.parse(inBody(statement), { dialect });
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    assert.deepEqual(
      new Set(errors.map(({ start }) => locate(start).line)),
      new Set([2]),
      statement,
    );
    assert.equal(print(ast.items.at(-1)), "int after;", statement);
  }
});

Deno.test("assembler text with no end is an error that says so", () => {
  for (
    const [dialect, opener, closer] of [
      ["microsoft", "__asm { {", "}"],
      ["sdcc", "__asm nop", "__endasm"],
      ["keil-c51", "#pragma asm", "#pragma endasm"],
    ]
  ) {
    const [{ message }] = parser.parse(inBody(opener), { dialect, preprocess: false }).diagnostics;
    assert.equal(message, `this assembler text has no closing '${closer}'`);
  }
});

Deno.test("a bit-field of an enum may have attributes before the next declarator", () => {
  const source = "enum E { A, N }; struct s { enum E : N __attribute__((packed)), b : 1; };";
  assert.deepEqual(textsOf(parseValid(source), /MemberDeclarator/), [
    ": N __attribute__((packed))",
    "b : 1",
  ]);
});
