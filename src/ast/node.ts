import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { Name } from "./base.ts";
import type {
  AsmLabel,
  DesignatedInitializer,
  ExternalDeclaration,
  InitDeclarator,
  InitializerList,
  Member,
  MemberDeclarator,
  MemberDesignator,
  SubscriptDesignator,
  TranslationUnit,
} from "./declarations.ts";
import type { Declarator, ParameterDeclaration } from "./declarators.ts";
import type { GenericAssociation, TypeOrExpression } from "./expressions.ts";
import type { Attribute, BalancedTokens, Enumerator, Specifier } from "./specifiers.ts";
import type { AsmOperand, BlockItem, Label } from "./statements.ts";

/** Any node. `Node` is a node of a disambiguated tree, and `Node<Unresolved>` one of any tree. */
export type Node<P extends Unresolved = Resolved> =
  | TranslationUnit<P>
  | ExternalDeclaration<P>
  | InitDeclarator<P>
  | AsmLabel
  | Member<P>
  | MemberDeclarator<P>
  | InitializerList<P>
  | DesignatedInitializer<P>
  | MemberDesignator
  | SubscriptDesignator<P>
  | Specifier<P>
  | Enumerator<P>
  | Attribute<P>
  | BalancedTokens
  | Declarator<P>
  | ParameterDeclaration<P>
  | TypeOrExpression<P>
  | GenericAssociation<P>
  | BlockItem<P>
  | Label<P>
  | AsmOperand<P>
  | Name
  | P["parameter"]
  | P["chain"];

/** The `type` of any node. */
export type NodeType = Node<Unresolved>["type"];

/** The node whose `type` is `T`. */
export type NodeOfType<T extends NodeType, P extends Unresolved = Resolved> = Extract<
  Node<P>,
  { type: T }
>;
