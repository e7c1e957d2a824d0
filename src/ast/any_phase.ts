/** Short names for the unions as an ambiguous tree has them, which a resolved tree fits too. */
import type { Declarator, Expression, Node, Specifier, Unresolved } from "./types.ts";

export type AnyNode = Node<Unresolved>;
export type AnyExpression = Expression<Unresolved>;
export type AnyDeclarator = Declarator<Unresolved>;
export type AnySpecifier = Specifier<Unresolved>;
