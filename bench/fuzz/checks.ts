/** What must hold for any input at all. Each check throws if it does not. */
import assert from "node:assert/strict";
import { disambiguate, formatDiagnostic, print, walk } from "clearc";
import type { Diagnostic, Node, ParseOptions, Parser, ParseResult } from "clearc";
import { analyze, printType } from "clearc/types";
import { assertSpansNest, nodesOf } from "../../tests/properties/invariants.ts";
import type { Case } from "./cases.ts";

export function check(parser: Parser, { source, header, options: given }: Case): void {
  const readFile = (path: string): string | undefined => path === "a.h" ? header : undefined;
  const options: ParseOptions = { ...given, readFile };
  const ambiguous = parser.parseAmbiguous(source, options);
  // This second reading comes from the parser's caches, and must not differ.
  const result = parser.parse(source, options);
  const { ast, text } = result;
  assert.ok(text === ambiguous.text, "a second reading gives another text");
  const { diagnostics } = parser.check(source, options);
  assert.ok(
    JSON.stringify(diagnostics) === JSON.stringify(result.diagnostics),
    "check differs from parse",
  );
  for (const tree of [ambiguous.ast, ast]) assertSpansNest(tree, text);
  const nodes = nodesOf(ast);
  assert.ok(
    !nodes.some(({ type }) => /^(Ambiguous|Chain)/.test(type)),
    "an ambiguous node is left",
  );
  const resolved = disambiguate(JSON.parse(JSON.stringify(ambiguous.ast)), options).ast;
  // Only `parse` sees the names that show a bundled header to be lacking, and then infers.
  assert.ok(
    ast.undeclared !== ambiguous.ast.undeclared || JSON.stringify(resolved) === JSON.stringify(ast),
    "a stored tree resolves otherwise",
  );

  checkPlaces(result, result.diagnostics);
  checkTypes(result);
  print(ambiguous.ast, { parenthesize: true });
  const printed = print(ast);
  if (hasError(result)) return;
  assert.ok(!nodes.some(({ type }) => type === "ErrorNode"), "no error explains an error node");
  checkPrint(parser, result, printed, options);
}

function hasError({ diagnostics }: ParseResult): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Every question has an answer, if only undefined. */
function checkTypes(result: ParseResult): void {
  const program = analyze(result);
  checkPlaces(result, program.diagnostics);
  const nodes: Node[] = [];
  walk(result.ast, { enter: (node) => nodes.push(node) });
  // The headers come first, and are the same each time.
  for (const node of nodes.slice(-300)) {
    const type = program.typeOf(node);
    if (type) printType(type, { resolve: true });
    program.layoutOf(type);
    program.evaluate(node);
    program.entityOf(node);
  }
}

function checkPlaces(result: ParseResult, diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    const { start, end, message } = diagnostic;
    assert.ok(0 <= start && start <= end && end <= result.text.length, "a diagnostic has no place");
    assert.doesNotMatch(message, /please report/);
    formatDiagnostic(diagnostic, result);
  }
  for (const item of result.ast.items.slice(-8)) {
    assert.ok(result.locate(item.start).line >= 1, "an item has no line");
    const range = result.originalRange(item);
    assert.ok(!range || range.start <= range.end, "an original range runs backwards");
    result.origins(item.end);
  }
}

/** Words that the tree drops or respells, as they change nothing. */
const NOT_KEPT =
  /^(__extension__|__(real|imag)(__)?|__attribute(__)?|_ExtInt|_BitInt|_*declspec|_*pragma)$/;

/** With no error, the print has each word of the text, and reads back with no syntax error. */
function checkPrint(
  parser: Parser,
  { ast, text }: ParseResult,
  printed: string,
  options: ParseOptions,
): void {
  const wordsOf = (code: string): string =>
    (code.match(/\w+/g) ?? []).filter((word) => !NOT_KEPT.test(word)).sort().join(" ");
  // Text that was not preprocessed here still has its comments and line markers.
  if (options.preprocess !== false) {
    assert.ok(wordsOf(printed) === wordsOf(text), "the print has other words than the text");
  }
  const { undeclared } = ast;
  const again = parser.parse(printed, { ...options, preprocess: false, undeclared, limits: {} });
  // An unknown macro is known by its layout too, which the print does not keep.
  if (undeclared === "infer") return;
  assert.ok(!again.diagnostics.some(({ code }) => code === "syntax-error"), "the print is not C");
}
