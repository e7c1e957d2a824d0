/** C that takes far more memory than its size suggests: one kind for each thing that we allocate. */
import type { ParseOptions } from "clearc";

/** `line` for each number, until the text has about `size` characters. */
function repeated(size: number, line: (id: string) => string): string {
  const blocks: string[] = [];
  for (let length = 0, id = 0; length < size; length += blocks[blocks.length - 1].length) {
    // Joining makes one flat string, so the test's own text takes no more heap than its length.
    const count = Math.ceil(Math.min(size, 10_000) / line("0").length);
    blocks.push(Array.from({ length: count }, () => line((id++).toString(36))).join(""));
  }
  return blocks.join("");
}

const NAMES = "typedef int T; enum { E }; int a, *p, g(int);\n";

function inFunctions(statement: string): (size: number) => string {
  return (size) => NAMES + repeated(size, (id) => `void f${id}(void){${statement.repeat(100)}}\n`);
}

function inOne(open: string, piece: string, close: string): (size: number) => string {
  return (size) => NAMES + open + piece.repeat(size / piece.length) + close;
}

function lines(line: (id: string) => string): (size: number) => string {
  return (size) => repeated(size, line);
}

function doubling(definitions: string): () => string {
  return () => `${definitions}\n${"D(".repeat(40)}a;${")".repeat(40)}`;
}

const INFER: ParseOptions = { undeclared: "infer" };
const AS_IS: ParseOptions = { preprocess: false };

/** By name: a function that writes about so many characters, and the options to read them with. */
export const DENSE_INPUTS: Record<string, [write: (size: number) => string, ParseOptions?]> = {
  "operators": [inFunctions("a-a;")],
  "lone names": [inFunctions("a;")],
  "calls": [inFunctions("g(a);")],
  "products": [inFunctions("a*a;")],
  "casts": [inFunctions("(T)-(a)-a;")],
  "enumerators in use": [inFunctions("!~-E;")],
  "blocks": [inFunctions("{}")],
  "local names": [inFunctions("{int b=b;}")],
  "declarators": [lines((id) => `int ${"a,".repeat(50)}b${id};`)],
  "new names": [lines((id) => `int _a${id},_b${id},_c${id};`)],
  "parameters": [lines((id) => `int f${id}(a,b,c,d,e,f,g,h){}`)],
  "enumerators": [lines((id) => `enum{A${id},B${id},C${id},D${id}};`)],
  "members": [lines(() => `struct{int ${"a,".repeat(50)}b;};`)],
  "numbers": [lines((id) => `int v${id}[]={${"1,".repeat(500)}};`)],
  "inferred names": [lines((id) => `void f${id}(void){g${id}(A${id}+B${id},(C${id})-d);}`), INFER],
  "possible macros": [lines(() => "A b;"), INFER],
  "unknown macros": [lines(() => `${"A ".repeat(40)}b;`), INFER],
  "inferred enumerators": [inFunctions("RED+RED;"), { ...INFER, ...AS_IS }],
  "unknown names": [lines((id) => `int v${id}=a${id}+b${id}+c${id};`)],
  "misused types": [inFunctions("a=T+T+T;")],
  "invalid numbers": [lines((id) => `int v${id}[]={${"1x,".repeat(500)}};`)],
  "one function": [inOne("void f(void){", "a;", "}")],
  "one sum": [inOne("int s=", "(a)-", "a;")],
  "one sum of types": [inOne("int s=", "T+", "a;")],
  "one initializer": [inOne("int v[]={", "E,", "};")],
  "one declaration": [
    (size) => `typedef int T;void f(void){T*a${repeated(size, (id) => `,_${id}`)};}`,
  ],
  "pragmas": [lines(() => "#pragma\n")],
  "line markers": [lines(() => "#1\n"), AS_IS],
  "line directives": [lines(() => '#1""1\n')],
  "definitions": [lines((id) => `#define _${id}\n`)],
  "listed definitions": [lines(() => "#define a\n"), { macros: true }],
  "one listed definition": [inOne("#define A ", "+-", "\n"), { macros: true }],
  "open conditionals": [lines(() => "#if 1\n")],
  "skipped ranges": [lines(() => "#if A\na\n#endif\n")],
  "comments": [lines(() => "//\n"), { comments: true }],
  "comments as is": [lines(() => "//\n"), { comments: true, ...AS_IS }],
  "line breaks": [inOne("", "\r", "@")],
  "missing headers": [lines((id) => `#include<${id}>\n`)],
  "inclusions": [lines((id) => `#include"${id}"\n`), { readFile: () => "" }],
  "poisoned names": [lines((id) => `#pragma GCC poison a${id} b${id} c${id} d${id} e${id}\n`)],
  "macro bodies": [lines((id) => `#define _${id} ${"1+".repeat(999)}1\n#if _${id}\n#endif\n`)],
  "one macro call": [inOne("#define F(x)x\nF(", "+-", ")")],
  "doubled tokens": [doubling("#define D(x)x x")],
  "doubled strings": [doubling("#define S(x)#x\n#define D(x)S(x x)")],
  "doubled names": [doubling("#define P(x)x##x\n#define D(x)P(x)")],
};
