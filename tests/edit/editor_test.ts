import assert from "node:assert/strict";
import { type Node, walk } from "clearc";
import { createEditor, type Editor } from "clearc/edit";
import { parser } from "./project.ts";

type Find = (text: string, type?: Node["type"], index?: number) => Node;

/** The text after some edits. A node is found by its preprocessed text, the outermost first. */
function edit(source: string, work: (editor: Editor, find: Find) => unknown): string {
  const result = parser.parse(source);
  const editor = createEditor(result);
  work(editor, (text, type, index = 0) => {
    const found: Node[] = [];
    walk(result.ast, {
      enter: (node) =>
        result.text.slice(node.start, node.end) === text && (type ?? node.type) === node.type &&
        found.push(node),
    });
    assert(found[index], `no node ${text}`);
    return found[index];
  });
  return editor.changes()[0]?.text ?? source;
}

const inBody = (code: string) => `void f(int a, int b, int *p) { ${code} }`;

Deno.test("a replacement gets the parentheses that its place needs, and no others", () => {
  const cases = [
    ["a * 7;", "a + b", "a * (a + b);"],
    ["a + 7;", "a * b", "a + a * b;"],
    ["a - 7;", "a - b", "a - (a - b);"],
    ["7 - a;", "a - b", "a - b - a;"],
    ["-7;", "-a", "- -a;"],
    ["a/7;", "*p", "a/ *p;"],
    ["7[p];", "*p", "(*p)[p];"],
    ["7[p];", "(int)a", "((int)a)[p];"],
    ["7[p];", "p[a + b]++", "p[a + b]++[p];"],
    ["sizeof 7;", "(char)a", "sizeof ((char)a);"],
    ["f(7, b, p);", "a, b", "f((a, b), b, p);"],
    ["f(7, b, p);", "a = b", "f(a = b, b, p);"],
    ["7 ? a : b;", "a ? b : a", "(a ? b : a) ? a : b;"],
    ["a ? b : 7;", "a = b", "a ? b : (a = b);"],
    ["if (7) ;", "a, b", "if (a, b) ;"],
    ["a = 7; ", "b // why", "a = b // why\n; "],
  ];
  for (const [before, text, after] of cases) {
    assert.equal(
      edit(inBody(before), (editor, find) => editor.replace(find("7"), text)),
      inBody(after),
    );
  }
});

Deno.test("a statement gets braces where one statement must stand", () => {
  const cases = [
    ["if (a) b++;", "a--; b--;", "if (a) { a--; b--; }"],
    ["if (a) b++;", "int c;", "if (a) { int c; }"],
    ["if (a) b++;", "do a--; while (a);", "if (a) do a--; while (a);"],
    ["if (a) b++;", "if (b) a--;", "if (a) if (b) a--;"],
    ["if (a) b++; else ;", "if (b) a--;", "if (a) { if (b) a--; } else ;"],
    ["if (a) while (b) b++; else ;", "if (b) a--;", "if (a) while (b) { if (b) a--; } else ;"],
    ["b++;", "a--; b--;", "a--; b--;"],
  ];
  for (const [before, text, after] of cases) {
    assert.equal(
      edit(inBody(before), (editor, find) => editor.replace(find("b++;"), text)),
      inBody(after),
    );
  }
});

Deno.test("an insertion beside a statement is a sibling, on a line like the statement's", () => {
  const around = (editor: Editor, find: Find) => {
    editor.insertBefore(find("b++;"), "a = 1;");
    editor.insertAfter(find("b++;"), "a = 2;");
  };
  assert.equal(edit(inBody("if (a) b++;"), around), inBody("if (a) { a = 1; b++; a = 2; }"));
  assert.equal(
    edit(inBody("\r\n\tb++;\r\n"), around),
    inBody("\r\n\ta = 1;\r\n\tb++;\r\n\ta = 2;\r\n"),
  );
  const nested = edit(inBody("a * b;"), (editor, find) => {
    editor.insertBefore(find("a", "Identifier"), "-");
    editor.insertAfter(find("b", "Identifier"), " + 1");
    editor.insertBefore(find("a * b"), "g(");
    editor.insertAfter(find("a * b"), ")");
  });
  assert.equal(nested, inBody("g(-a * (b + 1));"));
});

Deno.test("a removal takes its comma, its word or its line", () => {
  const cases: [string, string[], string][] = [
    ["g(1, 2, 3);", ["1"], "g(2, 3);"],
    ["g(1, 2, 3);", ["2"], "g(1, 3);"],
    ["g(1, 2, 3);", ["3"], "g(1, 2);"],
    ["g(1, 2, 3);", ["2", "3"], "g(1);"],
    ["g(1, 2, 3);", ["1", "2", "3"], "g();"],
    ["g(1, /* why */ 2);", ["1"], "g(/* why */ 2);"],
    ["int c = 1;", ["1"], "int c;"],
    ["int c, d = 1;", ["c"], "int d = 1;"],
    ["static int c;", ["static"], "int c;"],
    ["if (a) b++;", ["b++;"], "if (a) ;"],
    ["if (a) a++; else b++;", ["b++;"], "if (a) a++;"],
    ["if (b) if (a) a++; else b++; else ;", ["b++;"], "if (b) if (a) a++; else ; else ;"],
    ["for (int i = 0; a; ) ;", ["int i = 0;"], "for (; a; ) ;"],
    ["\n  a++;\n  b++;\n  a--;\n", ["b++;"], "\n  a++;\n  a--;\n"],
  ];
  for (const [before, texts, after] of cases) {
    const result = edit(
      inBody(before),
      (editor, find) => texts.forEach((text) => editor.remove(find(text))),
    );
    assert.equal(result, inBody(after));
  }
  assert.throws(
    () => edit(inBody("a + 7;"), (editor, find) => editor.remove(find("7"))),
    /cannot be removed/,
  );
});

Deno.test("an edit in a macro's argument is made once, and suits each place that it goes to", () => {
  const macro = "#define M(x) (g(x) + x * 2)\n";
  const result = edit(macro + inBody("M(7);"), (editor, find) => {
    assert.equal(editor.replace(find("7"), "a + b"), undefined);
    assert.equal(editor.replace(find("7", undefined, 1), "a + b"), undefined);
  });
  assert.equal(result, macro + inBody("M((a + b));"));
});

Deno.test("an edit is refused with its reason, and changes nothing", () => {
  const source = `#include <stddef.h>\n#define TWICE(x) (x * 2)\n${
    inBody("TWICE(a); b + 1;\na\n#if 1\n+ 5;\n#endif\n")
  }`;
  const result = edit(source, (editor, find) => {
    assert.match(editor.replace(find("2"), "3")!.message, /body of the macro 'TWICE'/);
    assert.equal(editor.replace(find("size_t"), "z")?.code, "system-header");
    assert.equal(editor.replace(find("a\n+ 5"), "b")?.code, "directive-in-edit");
    assert.equal(editor.replace(find("1"), "4"), undefined);
    assert.equal(editor.replace(find("1"), "5")?.code, "overlapping-edits");
    assert.equal(editor.replace(find("b + 1"), "5")?.related[0].line, 3);
    assert.equal(editor.remove(find("b + 1;"))?.code, "overlapping-edits");
  });
  assert.equal(result, source.replace("b + 1", "b + 4"));
});

Deno.test("a new node keeps the text of its old parts", () => {
  const source = `#define LIMIT 10\n${inBody("if (a /* why */ < LIMIT) ;")}`;
  const result = edit(source, (editor, find) => {
    const argument = find("a < 10", "BinaryExpression");
    assert(argument.type === "BinaryExpression");
    editor.replace(argument, { type: "UnaryExpression", operator: "!", argument });
  });
  assert.equal(result, `#define LIMIT 10\n${inBody("if (!(a /* why */ < LIMIT)) ;")}`);
});

Deno.test("a node that is a macro's name gets the parentheses that its expansion needs", () => {
  const macro = "#define SUM a + b\n";
  const result = edit(
    macro + inBody("2 * g(SUM);"),
    (editor, find) => editor.replace(find("g(a + b)"), find("a + b")),
  );
  assert.equal(result, macro + inBody("2 * (SUM);"));
});
