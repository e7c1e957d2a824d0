/**
 * A codemod that moves `!` inward in the conditions of `if` and `while`, so that `!(a == b || c)`
 * becomes `a != b && !c`. It prints the file with only those conditions changed.
 *
 *     deno run --allow-read examples/codemod.ts FILE [INCLUDE_DIRECTORY...]
 */
import { createParser, type Draft, type Expression, print, transform, walk } from "clearc";
import { readArguments, readFile } from "./shared.ts";

/** `<` and its like have no opposite, since both `a < b` and `a >= b` are false for a NaN. */
const OPPOSITES = { "==": "!=", "!=": "==", "&&": "||", "||": "&&" } as const;

function hasOpposite(operator: string): operator is keyof typeof OPPOSITES {
  return operator in OPPOSITES;
}

/** `!node` without that `!`, where there is such a form. `print` puts back needed parentheses. */
function opposite(node: Expression): Draft<Expression> | undefined {
  if (node.type === "ParenthesizedExpression") return opposite(node.expression);
  if (node.type !== "BinaryExpression" || !hasOpposite(node.operator)) return undefined;
  const operator = OPPOSITES[node.operator];
  if (operator === "==" || operator === "!=") return { ...node, operator };
  return { ...node, operator, left: negated(node.left), right: negated(node.right) };
}

/** The negation of an operand of `&&` or `||`, where only its truth matters. */
function negated(node: Expression): Draft<Expression> {
  if (node.type === "UnaryExpression" && node.operator === "!") return node.argument;
  return opposite(node) ?? { type: "UnaryExpression", operator: "!", argument: node };
}

const { source, ...options } = readArguments("codemod.ts FILE");
const parser = await createParser();
const { ast, text, originalRange, originalText } = parser.parse(source, { ...options, readFile });
const original = originalText(options.fileName) ?? "";

const edits: { start: number; end: number; text: string }[] = [];

function rewrite({ test }: { test: Expression }): void {
  const range = originalRange(test);
  // Printing would expand the macros in a condition and drop its comments, so such a one stays.
  if (range?.file !== options.fileName || range.start < (edits.at(-1)?.end ?? 0)) return;
  const written = original.slice(range.start, range.end);
  if (written.replace(/\s/g, "") !== text.slice(test.start, test.end).replace(/\s/g, "")) return;

  const edited = transform(test, {
    UnaryExpression: (node) => node.operator === "!" ? opposite(node.argument) : undefined,
  });
  if (edited !== test) edits.push({ ...range, text: print(edited) });
}

walk(ast, { IfStatement: rewrite, WhileStatement: rewrite });

const result = edits.reduceRight(
  (code, { start, end, text }) => code.slice(0, start) + text + code.slice(end),
  original,
);
console.log(result.replace(/\n$/, ""));
