// Random sentences of the grammar of C23 annex A.3, with GNU's additions. Precedences in an LR
// grammar settle conflicts silently, so a form can be lost that no real file happens to use.
import assert from "node:assert/strict";
import fc from "fast-check";
import { print } from "../../core.ts";
import { outline } from "../print/outline.ts";
import { parser } from "./parse.ts";

/** `?` is optional and `*` repeats. The first choice of each rule leads to the shortest text. */
const RULES = {
  External: [
    "Declaration",
    "Attribute? Specifiers Pointer? f ( Parameters ) Block",
    "__extension__ Declaration",
  ],
  Declaration: [
    "Specifiers Init ;",
    "Attribute Specifiers Init , Gnu? Init ;",
    "static_assert ( Conditional , String ) ;",
  ],
  Specifiers: ["Type", "Modifier Gnu? Modifier* Type Modifier*", "Type Attribute Modifier*"],
  Modifier: ["Qualifier", "static", "inline", "alignas ( Operand )", "_Noreturn"],
  Qualifier: ["const", "volatile", "restrict", "_Nonnull", "_Atomic const"],
  Type: [
    "T",
    "T",
    "int",
    "long const unsigned",
    "struct Attribute? s",
    "union s? { Member* }",
    "enum e",
    "enum Attribute? e? Underlying? { Enumerator , Enumerator? }",
    "typeof ( Operand )",
    "_Atomic ( TypeName )",
    "_BitInt ( Conditional )",
  ],
  Underlying: [": T", ": unsigned char"],
  Enumerator: ["k", "k Attribute? = Conditional"],
  Member: [
    "Qualifier* Type Declarator Gnu? ;",
    "int Declarator? : Conditional Gnu? , Declarator ;",
    "Attribute Type Declarator ;",
  ],
  Attribute: ["Gnu", "[[ ]]", "[[ a , b :: c ( Assignment ) ]]"],
  Gnu: ["__attribute__ (( a ))", "__attribute__ (( const , b ( Assignment , 1 ) ))"],
  Init: ["Declarator", "Declarator Asm? Gnu* = Initializer", "Declarator Asm? Gnu"],
  Asm: ["__asm__ ( String )"],
  Pointer: ["* Qualifier*", "* Attribute Qualifier* Pointer?", "* Qualifier Gnu Pointer"],
  Declarator: ["x", "Pointer? Direct"],
  Direct: [
    "x",
    "x [[ a ]]",
    "( Gnu? Declarator )",
    "Direct ArraySuffix",
    "x ( Parameters? )",
    "( Declarator ) ( Parameters? )",
  ],
  ArraySuffix: [
    "[ ]",
    "[ Qualifier* Assignment ]",
    "[ static Qualifier* Assignment ]",
    "[ Qualifier? * ]",
  ],
  Suffix: ["ArraySuffix", "( Parameters? )"],
  Parameters: ["Parameter", "Parameter , Parameters", "Parameter , ..."],
  Parameter: [
    "Type",
    "Attribute? Qualifier* Type Qualifier* Declarator Gnu?",
    "Qualifier* Type Abstract",
  ],
  Abstract: ["Pointer", "Pointer? DirectAbstract"],
  DirectAbstract: ["Suffix", "( Abstract )", "DirectAbstract ArraySuffix", "( Pointer ) Suffix"],
  TypeName: ["Type", "Qualifier* Type Qualifier* Abstract?"],
  CastType: ["Type", "Qualifier* Type Qualifier* Pointer", "Type Pointer? ( Pointer ) Suffix"],
  Operand: ["Conditional", "TypeName"],
  Initializer: ["Assignment", "{ }", "{ Designation? Initializer , Initializer? }"],
  Designation: [". m =", "[ Conditional ] . m [ 1 ... 2 ] ="],
  String: ['"s"', '"s" "t"'],
  Primary: [
    "v",
    "1",
    "String",
    "( v )",
    "( Expression )",
    "( Block )",
    "_Generic ( Assignment , TypeName : Assignment , default : Assignment )",
    "__builtin_va_arg ( Assignment , TypeName )",
    "__builtin_offsetof ( Type , m )",
  ],
  Postfix: [
    "Primary",
    "Primary",
    "Postfix [ Expression ]",
    "Postfix ( Assignment? )",
    "Postfix ( Assignment , Assignment )",
    "Postfix -> m",
    "Postfix ++",
    "( TypeName ) { Initializer }",
  ],
  Unary: [
    "Postfix",
    "Postfix",
    "-- Unary",
    "Prefix Cast",
    "sizeof Unary",
    "sizeof ( TypeName )",
    "alignof ( TypeName )",
  ],
  Prefix: ["-", "*", "&", "!", "__extension__"],
  Cast: ["Unary", "Unary", "( CastType ) Cast"],
  Binary: ["Cast", "Cast", "Binary Infix Cast"],
  Infix: ["*", "-", "&", "&&", "<<", "/"],
  Conditional: ["Binary", "Binary", "Binary ? Expression? : Conditional"],
  Assignment: ["Conditional", "Conditional", "Unary = Assignment", "Unary *= Assignment"],
  Expression: ["Assignment", "Assignment", "Expression , Assignment"],
  // Expressions made only of the tokens of a declarator, which the adapter must not take for one.
  Lookalike: [
    "v * Starred",
    "v ( Starred )",
    "v ( v * Starred )",
    "v ( v ( v * Starred ) )",
    "Starred",
    "Starred , Starred",
    "Suffixed = v",
  ],
  Starred: [
    "v",
    "Suffixed",
    "Suffixed",
    "* Starred",
    "( SmallType ) Starred",
    "( SmallType ) ( v )",
  ],
  Suffixed: [
    "v",
    "v",
    "( Lookalike )",
    "Suffixed ( )",
    "Suffixed ( Starred )",
    "Suffixed ( v * Starred , v )",
    "Suffixed [ v ]",
    "__builtin_va_arg ( v , SmallType )",
  ],
  SmallType: ["T", "int", "T *", "const T", "T ( * ) ( T )"],
  LookalikeUse: [
    "Lookalike ;",
    "sizeof ( Lookalike ) ;",
    "typeof ( Lookalike ) x ;",
    "( Lookalike ) - v ;",
  ],
  Block: ["{ }", "{ Item* Item }", "{ Item Label }"],
  Item: ["Statement", "Declaration", "Label Item", "__extension__ Declaration"],
  Label: ["l :", "case Conditional :", "[[ a ]] default :"],
  Statement: [
    ";",
    "Expression ;",
    "v ( Unary ) ;",
    "v * Unary ;",
    "Block",
    "[[ a ]] Statement",
    "Label Statement",
    "if ( Expression ) Statement",
    "if ( Expression ) Statement else Statement",
    "do Statement while ( Expression ) ;",
    "for ( Expression? ; Expression? ; Expression? ) Statement",
    "for ( Declaration ; ) Statement",
    "switch ( Expression ) Statement",
    "return Expression? ;",
    "goto * Cast ;",
    "asm volatile ( String : [ n ] String ( Expression ) :: String ) ;",
  ],
};

function sentence(rule: string, depth: number, below: (bound: number) => number): string {
  const choices = RULES[rule];
  return choices[depth > 0 ? below(choices.length) : 0].split(" ").flatMap((word) => {
    const [, name, mark] = /^(\w+)([?*]?)$/.exec(word) ?? [, word, ""];
    const count = !mark ? 1 : depth > 0 ? below(mark === "?" ? 2 : 3) : 0;
    return Array.from(
      { length: count },
      () => Object.hasOwn(RULES, name) ? sentence(name, depth - 1, below) : name,
    );
  }).join(" ");
}

Deno.test("every sentence parses, and prints to text with the same tree", () => {
  const options = { std: "gnu23", preprocess: false, typedefs: ["T"], undeclared: "error" };
  const starts = [
    ["External", "@"],
    ["Item", "void f(void) { @ }"],
    [
      "Declaration",
      "void f(void) { @ }",
    ],
    ["Assignment", "int a = @;"],
    ["LookalikeUse", "void f(void) { @ }"],
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...starts),
      fc.integer({ min: 3, max: 11 }),
      fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))),
      ([rule, frame], depth, numbers) => {
        const source = `int v; ${
          frame.replace("@", () => sentence(rule, depth, (bound) => numbers.next().value % bound))
        }`;
        const { ast, diagnostics } = parser.parse(source, options);
        // One name serves for every declaration, so kinds may conflict.
        const problems = diagnostics.filter(({ code }) => code !== "conflicting-declaration");
        assert.deepEqual(
          problems.map(({ message, start }) => `${message} at ${source.slice(start, start + 30)}`),
          [],
          source,
        );
        assert.deepEqual(outline(parser.parse(print(ast), options).ast), outline(ast), source);
      },
    ),
    { seed: 23, numRuns: 2000 },
  );
});
