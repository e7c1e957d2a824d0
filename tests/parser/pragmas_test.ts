import assert from "node:assert/strict";
import { chooseReading, disambiguate, print, transform, walk } from "../../mod.ts";
import { CLANG, clangTest, compile } from "../differential/tools.ts";
import { assertSpansNest } from "../properties/invariants.ts";
import { nodesOf, parser, parseValid } from "./parse.ts";

const PACKED = `#define PACKED(d) _Pragma("pack(push,1)") d _Pragma("pack(pop)")
typedef PACKED(struct { char c; int i; }) Rec;
_Static_assert(sizeof(Rec) == 5, "packed");`;

// One blank stands between each two tokens.
const PROGRAM =
  `typedef int T ; enum e { A , B = 2 } ; static T ( y ) , z [ 2 ] = { 1 , [ 1 ] = A } ;
struct __attribute__(( packed )) s { int a : 1 , b ; T c ; } v = { . b = 1 } ;
int g ( T , int ( T ) , ... ) asm ( "g" "h" ) ; int k ( a , b ) int a , b ; { return a ; }
int f ( int * const p , T n ) { T * q ; n * n ; g ( n , 0 ) , k ( * p ) ;
if ( n ) n ++ ; else if ( ! n ) n = ( T ) - n + ( n ) - sizeof ( T ) * sizeof ( n ) ; else ;
for ( T i = 0 ; i < n ; i ++ ) continue ; for ( ; n ; ) ; do n -- ; while ( n ) ;
switch ( n ) { case A : case B : k ( n ) ; default : break ; } l : T m = n ? v . b : p [ 0 ] ;
while ( ( struct s ) { 0 } . a ) goto l ; return _Generic ( n , int : 1 , default : ( { m ; } ) ) ; }`;

const squeezed = (text: string) => text.replace(/\s/g, "");
const stored = (tree: unknown) => JSON.parse(JSON.stringify(tree));

clangTest("pragmas around a struct in a typedef still pack it in the print", () => {
  compile(CLANG, ["-fsyntax-only", "-x", "c", "-"], print(parseValid(PACKED).ast));
});

Deno.test("a pragma keeps its place between any two tokens, in both phases", () => {
  const tokens = PROGRAM.split(/\s/);
  const one = (at: number) => tokens.toSpliced(at, 0, "\n#pragma a\n# pragma b\n").join(" ");
  const sources = [...tokens.map((_, at) => one(at)), tokens.join("\n#pragma everywhere\n")];
  for (const source of sources) {
    const ambiguous = parser.parseAmbiguous(source, { preprocess: false }).ast;
    const { ast } = parseValid(source, { preprocess: false });
    for (const tree of [ambiguous, ast]) {
      assert.equal(squeezed(print(tree)), squeezed(source));
      assertSpansNest(tree, source);
      assert.equal(nodesOf(tree, /Pragma/).length, source.match(/pragma/g).length);
    }
    assert.deepEqual(disambiguate(stored(ambiguous)).ast, ast);
    assert.deepEqual(disambiguate(ast).ast, ast);
  }
});

Deno.test("the innermost node holds a pragma, unless it is an item or before a statement", () => {
  const { ast } = parseValid(
    `int _Pragma("a") x[] = { 1, _Pragma("b") 2 + _Pragma("c") 3 }; _Pragma("d")
     struct s _Pragma("e") { _Pragma("f") int m; };
     void f(void) { _Pragma("g") if (x) _Pragma("h"); _Pragma("i") else l: _Pragma("j") f(); }`,
  );
  const found = [];
  walk(ast, {
    PragmaDirective: ({ text, next }, { type }) => found.push([text, type, next?.text].join(" ")),
  });
  assert.deepEqual(found, [
    "a Declaration x",
    "b InitializerList 2",
    "c BinaryExpression 3",
    "d TranslationUnit ",
    "e StructOrUnionSpecifier {",
    "f StructOrUnionSpecifier ",
    "g CompoundStatement ",
    "h AttributedStatement ",
    "i IfStatement else",
    "j AttributedStatement ",
  ]);
  assert.deepEqual(nodesOf(ast, /./).filter(({ pragmas }) => pragmas?.length === 0), []);
});

Deno.test("edits and chosen readings keep the pragmas inside a node", () => {
  const source = 'int n = (X) _Pragma("a") - 1;';
  const { ast } = parser.parseAmbiguous(source);
  const [chain] = nodesOf(ast, /OperatorChain/);
  assert.equal(print(chooseReading(chain, () => true)), "(X)\n#pragma a\n-1");
  assert.equal(print(chooseReading(chain, () => false)), "(X)\n#pragma a\n- 1");
  const resolved = parseValid(source, { typedefs: ["X"] }).ast;
  assert.equal(print(transform(resolved, { PragmaDirective: () => null })), "int n = (X)-1;\n");
  const edited = transform(resolved, {
    UnaryExpression: () => ({ type: "Identifier", name: "m" }),
  });
  assert.equal(print(edited), "int n = (X)\n#pragma a\nm;\n");
});

Deno.test("a pragma in text that the tree keeps whole is printed once", () => {
  for (const source of ['int a = _Pragma("p") ;', 'void f(void) { EACH(a, _Pragma("p") b) {} }']) {
    const { ast } = parser.parse(source, { undeclared: "infer" });
    assert.equal(print(ast).match(/#pragma p/g).length, 1, source);
  }
});

Deno.test("a long sum may have a pragma at every term", () => {
  const { ast } = parseValid(`int a = 1${' _Pragma("p") + 1'.repeat(10_000)};`);
  assert.equal(print(ast).match(/#pragma p\n\+ 1/g).length, 10_000);
});
