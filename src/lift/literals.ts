import type {
  ConcatenatedString,
  Expression,
  MacroInvocation,
  StringLiteral,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { numberKind } from "../lexical/numbers.ts";
import { escapeProblem, prefixesOf, stringValue } from "../lexical/quoted.ts";
import type { Context } from "./context.ts";

export function liftNumber(context: Context, node: SyntaxNode): Expression<Unresolved> {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node), spelling = tree.word(node);
  const kind = end - start === 1 ? "integer" : numberKind(spelling);
  if (kind === "integer") return { type: "IntegerConstant", start, end, spelling };
  if (kind === "floating") return { type: "FloatingConstant", start, end, spelling };
  reportInvalid(context, node, `'${spelling}' is not a valid number`);
  return {
    type: spelling.includes(".") ? "FloatingConstant" : "IntegerConstant",
    start,
    end,
    spelling,
  };
}

export function liftCharacter(context: Context, node: SyntaxNode): Expression<Unresolved> {
  const { tree } = context;
  const spelling = tree.text(node);
  if (spelling.indexOf("'") === spelling.length - 2) {
    reportInvalid(context, node, "a character constant cannot be empty");
  }
  if (spelling.startsWith("u8")) {
    const bytes = stringValue([`"${spelling.slice(3, -1)}"`], 32)?.units.length ?? 0;
    if (bytes > 1) reportInvalid(context, node, "a 'u8' character constant holds only one byte");
  }
  checkEscapes(context, node, spelling);
  return { type: "CharacterConstant", start: tree.start(node), end: tree.end(node), spelling };
}

function checkEscapes(context: Context, node: SyntaxNode, spelling: string): void {
  const { year = 2017, vendors = ["gnu"] } = context.options.dialect ?? {};
  const problem = escapeProblem(spelling, year < 1999 || year >= 2023 || vendors[0] !== "gnu");
  if (problem !== undefined) reportInvalid(context, node, problem);
}

function reportInvalid(context: Context, node: SyntaxNode, message: string): void {
  context.diagnostics.push({
    severity: "error",
    code: "invalid-literal",
    message,
    ...context.span(node),
  });
}

export function liftString(context: Context, node: SyntaxNode): StringLiteral | ConcatenatedString {
  const { tree } = context;
  const liftPart = (part: SyntaxNode): StringLiteral | MacroInvocation => {
    const spelling = tree.text(part);
    checkEscapes(context, part, spelling);
    // Recovery makes an unknown macro among strings a string token.
    return spelling.endsWith('"')
      ? { type: "StringLiteral", start: tree.start(part), end: tree.end(part), spelling }
      : liftMacro(context, part);
  };
  const parts = tree.kind(node) === "strings" ? tree.map(node, liftPart) : [liftPart(node)];
  if (parts.length === 1 && parts[0].type === "StringLiteral") return parts[0];
  const [prefix, other] = prefixesOf(parts.map((part) => "spelling" in part ? part.spelling : ""));
  if (other) {
    reportInvalid(
      context,
      node,
      `strings with the prefixes '${prefix}' and '${other}' cannot be joined`,
    );
  }
  return { type: "ConcatenatedString", start: tree.start(node), end: tree.end(node), parts };
}

/** A node that spans a macro's name and any arguments. */
export function liftMacro({ tree }: Context, node: SyntaxNode): MacroInvocation {
  const text = tree.text(node);
  const [name] = text.split(/[\s(/]/, 1);
  const argumentText = name === text ? null : text.slice(text.indexOf("(") + 1, -1);
  return {
    type: "MacroInvocation",
    start: tree.start(node),
    end: tree.end(node),
    name,
    argumentText,
  };
}
