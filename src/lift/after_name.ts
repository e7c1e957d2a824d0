/** Reads an expression that starts with a name as a type and a declarator. */
import type { Specifier, Unresolved } from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import type { Context } from "./context.ts";
import {
  isBuiltinCall,
  piecesOf,
  takeTrailingAnnotations,
  type TrailingAnnotations,
  tryDeclarator,
  tryDirect,
  tryPointer,
} from "./declarators.ts";
import { mayBeMacroCall } from "./hidden_macros.ts";
import { liftMacro } from "./literals.ts";
import type { DeclarationStart } from "./parameters.ts";

/** A longer chain is an expression, since in a declarator it would count as nesting. */
const MOST_SUFFIXES = 256;

/** Reads an expression such as `X * y` or `X(y)[2]` as a typedef name and a declarator. */
export function tryAfterName(
  context: Context,
  expression: SyntaxNode,
  trailing: TrailingAnnotations,
): DeclarationStart | null {
  const { tree } = context;
  const specifiers: Specifier<Unresolved>[] = [];
  const afterExtensions = (start: SyntaxNode): SyntaxNode => {
    let node = start;
    for (
      ;
      tree.kind(node) === "prefix" && tree.kind(tree.child(node, 0)) === "extension";
      node = tree.child(node, 1)
    ) {
      specifiers.push({ type: "ExtensionSpecifier", ...context.span(tree.child(node, 0)) });
    }
    return node;
  };

  let node = expression;
  if (tree.kind(node) === "attributed") {
    const pieces = [node];
    while (tree.kind(pieces[0]) === "attributed") {
      pieces.splice(0, 1, tree.child(pieces[0], 0), tree.child(pieces[0], 1));
    }
    takeTrailingAnnotations(context, pieces, trailing);
    node = pieces[0];
  }
  node = afterExtensions(node);
  const kind = tree.kind(node);
  const pieces = kind === "postfix" ? piecesOf(context, node) : [];
  if (isBuiltinCall(context, pieces)) return null;
  const word = pieces.shift() ??
    (kind === "binary" || kind === "pointer_type" ? afterExtensions(tree.child(node, 0)) : node);
  if (tree.kind(word) !== "identifier" || pieces.length > MOST_SUFFIXES) return null;
  const name = tree.word(word);
  specifiers.push({ type: "TypedefName", start: tree.start(word), end: tree.end(word), name });
  if (word === node) return { specifiers, declarator: null };

  const declarator = kind === "binary"
    ? tryPointer(context, node, 1, null)
    : kind === "postfix"
    ? tryDirect(context, pieces, null)
    : tryDeclarator(context, tree.child(node, 1), null);
  return declarator && { specifiers, declarator };
}

/** Reads `STACK_OF(X) *p` or `STACK_OF(X) *` as an unknown macro for a type, and a declarator. */
export function tryAfterMacro(context: Context, node: SyntaxNode): DeclarationStart | null {
  const { tree } = context;
  const kind = tree.kind(node), call = tree.child(node, 0);
  if ((kind !== "binary" && kind !== "pointer_type") || !mayBeMacroCall(context, call)) return null;
  const declarator = kind === "binary"
    ? tryPointer(context, node, 1, null)
    : tryDeclarator(context, tree.child(node, 1), null);
  return declarator && { specifiers: [liftMacro(context, call)], declarator };
}
