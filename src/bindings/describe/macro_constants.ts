// Finds the value of each macro as a compiler would: by using it after the headers.

import type { Expression, ExternalDeclaration } from "../../ast/types.ts";
import type { MacroDefinition } from "../../preprocess/mod.ts";
import { analyze } from "../../../types.ts";
import { type ConstantValue, valueOfExpression } from "./constant_values.ts";
import { expandMacros, type Headers, NO_PRAGMAS } from "./macro_expansion.ts";

/** `alias` is the one name that a macro with no value expands to. */
export type MacroMeaning = ConstantValue | { reason: string; alias?: string };

const USE = "__clearc_value_";
const NO_EXPRESSION = "it does not expand to an expression";
const LITERAL = /"(?:[^"\\\n]|\\.)*"|(?<!\b\d\w*)'(?:[^'\\\n]|\\.)*'/g;

/** What each of some object-like macros stands for. */
export function evaluateMacros(
  headers: Headers,
  names: readonly string[],
  definitions: ReadonlyMap<string, MacroDefinition>,
): Map<string, MacroMeaning> {
  const meanings = new Map<string, MacroMeaning>();
  const candidates: { name: string; alias: string | undefined }[] = [];
  for (const [name, expansion] of expandMacros(headers, names, definitions)) {
    if ("reason" in expansion) meanings.set(name, expansion);
    else {
      meanings.set(name, { reason: objectionTo(expansion.text) ?? NO_EXPRESSION });
      const alias = /^[(\s]*([\w$]+)[)\s]*$/.exec(expansion.text)?.[1];
      if (objectionTo(expansion.text) === undefined) candidates.push({ name, alias });
    }
  }
  if (candidates.length === 0) return meanings;

  // Each is known to expand within bounds, and to stay inside its own declaration.
  const { parser, source, options } = headers;
  const uses = candidates.map(({ name }, index) => `int ${USE}${index} = (${name});\n`);
  const unbounded = { macroExpansion: Infinity, errorRecovery: Infinity, diagnostics: Infinity };
  const result = parser.parse(source + NO_PRAGMAS + uses.join(""), {
    ...options,
    limits: { ...options.limits, ...unbounded },
  });
  const program = analyze(result, { limits: options.limits });
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  let nextError = 0;
  for (const item of result.ast.items) {
    while (errors[nextError]?.start < item.start) nextError++;
    const use = useIn(item);
    if (use === undefined) continue;
    const { name, alias } = candidates[use.index];
    const error = errors[nextError]?.start < item.end ? errors[nextError] : undefined;
    meanings.set(
      name,
      error
        ? { reason: `it is not a constant: ${error.message}` }
        : valueOfExpression(program, use.expression) ?? { reason: "it is not a constant", alias },
    );
  }
  return meanings;
}

function useIn(item: ExternalDeclaration): { index: number; expression: Expression } | undefined {
  if (item.type !== "Declaration" || item.declarators.length !== 1) return undefined;
  const [{ declarator, initializer }] = item.declarators;
  if (declarator.type !== "IdentifierDeclarator" || !declarator.name.startsWith(USE)) {
    return undefined;
  }
  if (initializer?.type !== "ParenthesizedExpression") return undefined;
  return { index: Number(declarator.name.slice(USE.length)), expression: initializer };
}

/** Why a text cannot be one constant, where that shows without parsing it. */
function objectionTo(text: string): string | undefined {
  if (text === "") return "it expands to nothing";
  const open: string[] = [];
  for (const [mark] of text.replace(LITERAL, "0").matchAll(/[()[\]{};,"#\\]|<[:%]|[:%]>/g)) {
    if (mark === "(" || mark === "[") open.push(mark === "(" ? ")" : "]");
    else if (mark === "{") return "it expands to an initializer or a statement";
    else if (mark === "," ? open.length === 0 : open.pop() !== mark) return NO_EXPRESSION;
  }
  return open.length > 0 ? NO_EXPRESSION : undefined;
}
