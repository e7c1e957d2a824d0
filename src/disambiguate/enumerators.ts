/**
 * Finds the enumeration constants among the undeclared values of a resolved tree. This is only for
 * input that was already preprocessed: elsewhere a constant with no declaration is likelier a macro.
 */
import type { AnyNode } from "../ast/any_phase.ts";
import { forEachNode } from "../ast/each_node.ts";
import { transform } from "../ast/transform.ts";
import type { Identifier, Node } from "../ast/types.ts";
import type { Decision, DeclaredSymbol, DisambiguateResult } from "./result.ts";

/** `RED`, `OP_Add`, `_ISspace`, `_SC_PAGESIZE`, `kLimit`, and the one lower-case family in the standard. */
const CONSTANT_STYLE = /^_*[A-Z]([A-Z\d]+[a-z]*|[A-Z\d]*_+[A-Z\d]\w*)$|^k[A-Z]|^memory_order_/;

/** `result` with those constants marked. `undeclared` are its symbols with no declaration. */
export function withInferredEnumerators(
  result: DisambiguateResult,
  undeclared: Iterable<DeclaredSymbol>,
): DisambiguateResult {
  const symbolAt = new Map<number, DeclaredSymbol>();
  for (const symbol of undeclared) {
    if (symbol.kind !== "object" || symbol.declarations.length > 0) continue;
    for (const { start } of symbol.references) symbolAt.set(start, symbol);
  }
  if (symbolAt.size === 0) return result;
  const roles = new Map<DeclaredSymbol, "constant" | "object">();
  const itemsWithUses = new Set<Node>();
  for (const item of result.ast.items) {
    forEachNode([item], (node, parent) => {
      if (node.type !== "Identifier") return;
      const symbol = symbolAt.get(node.start);
      if (!symbol) return;
      itemsWithUses.add(item);
      const role = parent && roleIn(parent, node);
      if (role && roles.get(symbol) !== "object") roles.set(symbol, role);
    });
  }

  // `OP_get_field` is a constant, unless some `OP_` name is called or assigned to.
  const familiesOfObjects = new Set(
    [...roles].map(([{ name }, role]) => role === "object" ? familyOf(name) : ""),
  );
  const looksConstant = (name: string): boolean =>
    CONSTANT_STYLE.test(name) || (familyOf(name) !== "" && !familiesOfObjects.has(familyOf(name)));

  const decisions: Decision[] = [...result.decisions];
  const ast = transform(result.ast, {
    enter: (node, parent) =>
      parent?.type === "TranslationUnit" && !itemsWithUses.has(node) ? "skip" : undefined,
    Identifier(node): Node | undefined {
      const { start, end, name } = node;
      const symbol = symbolAt.get(start), role = symbol && roles.get(symbol);
      if (!symbol || role === "object" || (!role && !looksConstant(name))) return undefined;
      const kind = symbol.kind = "enumerator", basis = role ? "inferred" : "guessed";
      decisions.push({
        start,
        end,
        ambiguity: "identifier-or-constant",
        reading: "enumeration-constant",
        name,
        kind,
        declaration: null,
        basis,
      });
      return { type: "EnumerationConstant", start, end, name };
    },
  });
  return { ...result, ast, decisions: decisions.sort((a, b) => a.start - b.start) };
}

/** The words in capitals that a name starts with. */
function familyOf(name: string): string {
  return /^([A-Z][A-Z\d]+_)+/.exec(name)?.[0] ?? "";
}

/** What its place says of a name: that it must be a constant, or cannot be one, or nothing. */
function roleIn(parent: AnyNode, name: Identifier): "constant" | "object" | null {
  const { type } = parent;
  if (
    type === "CaseLabel" || type === "Enumerator" || type === "SubscriptDesignator" ||
    type === "MemberDeclarator"
  ) return "constant";
  const needsObject = type === "MemberExpression" || type === "UpdateExpression" ||
    (type === "CallExpression" && parent.callee === name) ||
    (type === "SubscriptExpression" && parent.object === name) ||
    (type === "AssignmentExpression" && parent.left === name) ||
    (type === "UnaryExpression" && (parent.operator === "&" || parent.operator === "*"));
  return needsObject ? "object" : null;
}
