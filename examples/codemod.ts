/**
 * A codemod that moves `!` inward in the conditions of `if` and `while`, so that `!(a == b || c)`
 * becomes `a != b && !c`. It prints the file with only those conditions changed.
 *
 *     deno run --allow-read examples/codemod.ts FILE [INCLUDE_DIRECTORY...]
 */
import { createParser, type Draft, type Expression, type Node, walk } from "clearc";
import { createEditor, formatNotice } from "clearc/edit";
import { FILE_SYSTEM, readArguments } from "./shared.ts";

/** `<` and its like have no opposite, since both `a < b` and `a >= b` are false for a NaN. */
const OPPOSITES = { "==": "!=", "!=": "==", "&&": "||", "||": "&&" } as const;

const { source, ...options } = readArguments("codemod.ts FILE");
const result = (await createParser()).parse(source, { ...options, ...FILE_SYSTEM });
const editor = createEditor(result, FILE_SYSTEM);
const macroCalls = new Set(result.macroCalls().map(({ start, end }) => `${start}:${end}`));

function hasOpposite(operator: string): operator is keyof typeof OPPOSITES {
  return operator in OPPOSITES;
}

/** Taking a node apart would expand the macro that it is, or drop a comment between its parts. */
function mayTakeApart(node: Node): boolean {
  const text = editor.textOf(node);
  return text !== undefined && !/\/[*/]/.test(text) && !macroCalls.has(`${node.start}:${node.end}`);
}

/**
 * `!node` without that `!`, where there is such a form. The editor puts back needed parentheses.
 */
function opposite(node: Expression): Draft<Expression> | undefined {
  if (!mayTakeApart(node)) return undefined;
  if (node.type === "ParenthesizedExpression") return opposite(node.expression);
  if (node.type !== "BinaryExpression" || !hasOpposite(node.operator)) return undefined;
  const operator = OPPOSITES[node.operator];
  if (operator === "==" || operator === "!=") return { ...node, operator };
  return { ...node, operator, left: negated(node.left), right: negated(node.right) };
}

/** The negation of an operand of `&&` or `||`, where only its truth matters. */
function negated(node: Expression): Draft<Expression> {
  const isNot = node.type === "UnaryExpression" && node.operator === "!";
  if (isNot && mayTakeApart(node)) return node.argument;
  return opposite(node) ?? { type: "UnaryExpression", operator: "!", argument: node };
}

function rewrite({ test }: { test: Expression }): void {
  if (result.originalRange(test)?.file !== options.fileName) return;
  walk(test, {
    UnaryExpression(node) {
      const replacement = node.operator === "!" && mayTakeApart(node) && opposite(node.argument);
      if (!replacement) return undefined;
      const refusal = editor.replace(node, replacement);
      if (refusal) console.error(formatNotice(refusal, result));
      return "skip";
    },
  });
}

walk(result.ast, { IfStatement: rewrite, WhileStatement: rewrite });

await ReadableStream.from([editor.changes()[0]?.after ?? source]).pipeTo(Deno.stdout.writable);
