// Finds the value of each macro as a compiler would: by using it after the headers.

import type { Expression, ExternalDeclaration } from "../../ast/types.ts";
import type { MacroDefinition } from "../../preprocess/mod.ts";
import { piecesOf } from "../../preprocess/tokens/pieces.ts";
import type { Standard } from "../../source/standard.ts";
import { analyze } from "../../../types.ts";
import { type Assumed, assumedBy } from "./assumptions.ts";
import { type DescribedValue, valueOfExpression } from "./constant_values.ts";
import { expandMacros, type Headers, NO_PRAGMAS } from "./macro_expansion.ts";
import { holderOf, orderMacros, replacementOf } from "./macro_order.ts";

/** `alias` is the one name that a macro with no value expands to. */
export type MacroMeaning = (DescribedValue & Assumed) | { reason: string; alias?: string };

const NO_EXPRESSION = "it does not expand to an expression";
/** Tokens that no expression has. A digraph is left out as well, though it could be a bracket. */
const STRAY = /^(?:[)\]};]|##?|<[:%]|[:%]>|%:|%:%:)$/;

/** What each of some object-like macros stands for. */
export function evaluateMacros(
  headers: Headers,
  names: readonly string[],
  definitions: ReadonlyMap<string, MacroDefinition>,
): Map<string, MacroMeaning> {
  const steps = orderMacros(names, definitions);
  const meanings = new Map<string, MacroMeaning>();
  const candidates = new Map<string, { name: string; alias: string | undefined }>();
  for (const [name, expansion] of expandMacros(headers, steps, definitions.values())) {
    const objection = "reason" in expansion
      ? expansion.reason
      : objectionTo(expansion.text, headers.options.std);
    meanings.set(name, { reason: objection ?? NO_EXPRESSION });
    if (objection !== undefined || "reason" in expansion) continue;
    candidates.set(holderOf(name), {
      name,
      alias: /^[(\s]*([\w$]+)[)\s]*$/.exec(expansion.text)?.[1],
    });
  }
  if (candidates.size === 0) return meanings;

  // Each is known to expand within bounds, and to stay inside its own declaration.
  const { parser, source, options } = headers;
  const uses = steps.map((step) => {
    const { name, isReplaced } = step;
    const type = isReplaced ? `const __typeof__(${name})` : "int";
    const use = candidates.has(holderOf(name)) ? `${type} ${holderOf(name)} = (${name});\n` : "";
    return use + replacementOf(step);
  });
  const unbounded = { macroExpansion: Infinity, errorRecovery: Infinity, diagnostics: Infinity };
  const result = parser.parse(source + NO_PRAGMAS + uses.join(""), {
    ...options,
    limits: { ...options.limits, ...unbounded },
  });
  const program = analyze(result, { limits: options.limits });
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  const noValue = result.missingHeaders.length === 0
    ? "it is not a constant"
    : "it is not a constant, or needs a header that was not found";
  let nextError = 0;
  for (const item of result.ast.items) {
    while (errors[nextError]?.start < item.start) nextError++;
    const use = useIn(item);
    const candidate = use && candidates.get(use.holder);
    if (use === undefined || candidate === undefined) continue;
    const { name, alias } = candidate;
    const error = errors[nextError]?.start < item.end ? errors[nextError] : undefined;
    if (error) {
      meanings.set(name, { reason: `it is not a constant: ${error.message}` });
      continue;
    }
    const value = valueOfExpression(program, use.expression);
    meanings.set(
      name,
      value ? { ...value, ...assumedBy(program, use.expression) } : { reason: noValue, alias },
    );
  }
  return meanings;
}

function useIn(item: ExternalDeclaration): { holder: string; expression: Expression } | undefined {
  if (item.type !== "Declaration" || item.declarators.length !== 1) return undefined;
  const [{ declarator, initializer }] = item.declarators;
  if (declarator.type !== "IdentifierDeclarator") return undefined;
  if (initializer?.type !== "ParenthesizedExpression") return undefined;
  return { holder: declarator.name, expression: initializer };
}

/** Why a text cannot be one constant, where that shows without parsing it. */
function objectionTo(text: string, std: Standard | undefined): string | undefined {
  if (text === "") return "it expands to nothing";
  const open: string[] = [];
  for (const { kind, text: mark } of piecesOf(text, std)) {
    if (mark === "(" || mark === "[") open.push(mark === "(" ? ")" : "]");
    else if (mark === "{") return "it expands to an initializer or a statement";
    else if (mark === open.at(-1)) open.pop();
    else if (mark === "," ? open.length === 0 : STRAY.test(mark)) return NO_EXPRESSION;
    // A literal that is not closed would take the rest of its declaration with it.
    else if (kind === "other" && /["'\\]/.test(mark)) return NO_EXPRESSION;
  }
  return open.length > 0 ? NO_EXPRESSION : undefined;
}
