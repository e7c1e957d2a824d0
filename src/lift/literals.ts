import type {
  ConcatenatedString,
  Expression,
  MacroInvocation,
  StringLiteral,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import type { Context } from "./context.ts";

const digits = (digit: string): string => `[${digit}](?:'?[${digit}])*`;
const DECIMAL = digits("0-9");
const HEXADECIMAL = digits("0-9a-f");
const mantissa = (run: string): string => `(?:${run}\\.(?:${run})?|\\.${run})`;
/** Each suffix may have GNU's `i` or `j`, for an imaginary constant, before or after it. */
const suffix = (choices: string): string => `(?:[ij](?:${choices})?|(?:${choices})[ij]?)?`;

// 6.4.4.2, with Microsoft's `i64`.
const INTEGER = new RegExp(
  `^(?:0(?:'?[0-7])*|[1-9](?:'?[0-9])*|0x${HEXADECIMAL}|0b${digits("01")}|0o${digits("0-7")})` +
    `${suffix("u?[ij]?(?:ll?|(?:__)?wb|i(?:8|16|32|64))|(?:ll?|(?:__)?wb)[ij]?u|u")}$`,
  "i",
);
// 6.4.4.3 and annex H, with GNU's other floating types and the fixed-point types of TR 18037.
const FLOATING = new RegExp(
  `^(?:${mantissa(DECIMAL)}(?:e[+-]?${DECIMAL})?|${DECIMAL}e[+-]?${DECIMAL}|` +
    `0x(?:${mantissa(HEXADECIMAL)}|${HEXADECIMAL})p[+-]?${DECIMAL})` +
    `${suffix("[fldwq]|d[fdl]|[fd](?:16|32|64|128)x?|bf16|u?(?:h|ll?)?[kr]")}$`,
  "i",
);

function isInteger(spelling: string): boolean {
  return INTEGER.test(spelling) && !spelling.includes("lL") && !spelling.includes("Ll");
}

export function liftNumber(context: Context, node: SyntaxNode): Expression<Unresolved> {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node), spelling = tree.word(node);
  if (end - start === 1 || isInteger(spelling)) {
    return { type: "IntegerConstant", start, end, spelling };
  }
  if (FLOATING.test(spelling)) return { type: "FloatingConstant", start, end, spelling };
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
  checkEscapes(context, node, spelling);
  return { type: "CharacterConstant", start: tree.start(node), end: tree.end(node), spelling };
}

/** 6.4.4.5 and 6.4.3: `\x` needs a digit, `\u` four and `\U` eight. clang also takes them in braces. */
function checkEscapes(context: Context, node: SyntaxNode, spelling: string): void {
  if (!spelling.includes("\\") || /^\w*R"/.test(spelling)) return;
  for (
    const [escape, incomplete] of spelling.matchAll(
      /\\(?:(x(?![\da-fA-F{])|u(?![\da-fA-F]{4}|\{)|U(?![\da-fA-F]{8}))|[^])/g,
    )
  ) {
    if (incomplete) return reportInvalid(context, node, `the escape '${escape}' lacks digits`);
  }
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
