import assert from "node:assert/strict";
import {
  createParser,
  type Node,
  type ParseOptions,
  print,
  type Unresolved,
  walk,
} from "../../mod.ts";

export const parser = await createParser();

/** Parses C that must give no error. */
export function parseValid(source: string, options: ParseOptions = {}) {
  const result = parser.parse(source, options);
  assert.deepEqual(result.diagnostics.filter(({ severity }) => severity === "error"), [], source);
  return result;
}

/** Every node whose type matches, outermost first. */
export function nodesOf(root: Node<Unresolved>, type: RegExp) {
  const found: Node<Unresolved>[] = [];
  walk(root, { enter: (node) => type.test(node.type) && found.push(node) });
  return found;
}

/** The text of every node whose type matches. */
export function textsOf({ ast, text }: { ast: Node<Unresolved>; text: string }, type: RegExp) {
  return nodesOf(ast, type).map(({ start, end }) => text.slice(start, end).replace(/\s+/g, " "));
}

/** Each diagnostic as `line:column severity code`. */
export function problemsOf(source: string, options: ParseOptions = {}) {
  const { diagnostics, locate } = parser.parse(source, options);
  return diagnostics.map(({ start, severity, code }) => {
    const { line, column } = locate(start);
    return `${line}:${column} ${severity} ${code}`;
  });
}

/** An expression as nested lists, with casts as `cast` and parentheses left out. */
export function grouping(node: Node): string {
  const list = (head: string, ...operands: Node[]) =>
    `[${[head, ...operands.map(grouping)].join(" ")}]`;
  if (node.type === "ParenthesizedExpression") return grouping(node.expression);
  if (node.type === "BinaryExpression") return list(node.operator, node.left, node.right);
  if (node.type === "UnaryExpression") return list(node.operator, node.argument);
  if (node.type === "UpdateExpression") {
    return list(node.prefix ? node.operator : `post${node.operator}`, node.argument);
  }
  if (node.type === "CastExpression") return list("cast", node.argument);
  if (node.type === "CallExpression") return list("call", node.callee, ...node.arguments);
  if (node.type === "SubscriptExpression") return list("index", node.object, node.index);
  if (node.type === "CommaExpression") return list(",", ...node.expressions);
  if (node.type === "SizeofExpression") return list("sizeof", node.argument);
  return node.type === "SizeofType" ? "[sizeof-type]" : print(node);
}
