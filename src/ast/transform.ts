/**
 * Rebuilds a tree from the leaves up. A node is copied only if one of its children changed, so the
 * result shares the rest with the input. Each node's work is a generator that yields a child and is
 * sent what became of it; one loop runs them all, so no depth overflows the stack.
 */
import type { AnyNode } from "./any_phase.ts";
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { NodeBase } from "./base.ts";
import type { TranslationUnit } from "./declarations.ts";
import type { Draft } from "./draft.ts";
import type { Node, NodeOfType, NodeType } from "./node.ts";
import { checked, childAt, handlersOf, keysOf, type NodeHandler } from "./walk.ts";

/** What takes a node's place: another node, several, or none (null). Return nothing to keep it. */
export type Replacement<P extends Unresolved = Resolved> =
  | Draft<Node<P>>
  | Draft<Node<P>>[]
  | null
  | void;

/** What {@linkcode transform} calls. A key such as `CallExpression` handles nodes of that type. */
export type Transformer<P extends Unresolved = Resolved> =
  & {
    /** Called before the children. After `"skip"` or a replacement, nothing else is called. */
    enter?: NodeHandler<Node<P>, P, Replacement<P> | "skip">;
    /** Called last, with the children already transformed, unless the node has been replaced. */
    leave?: NodeHandler<Node<P>, P, Replacement<P>>;
  }
  & { [N in Node<P> as N["type"]]?: NodeHandler<N, P, Replacement<P>> };

type Transformed = AnyNode | AnyNode[];
/** @internal */
export type Work<Result> = Generator<AnyNode, Result, Transformed>;

/**
 * Returns a tree in which each node is replaced by what its handler returns. The input is left as
 * it was. A handler for a type sees its node with the children already transformed, and the parent
 * as it is in the input. What a handler returns is not visited.
 *
 * @example
 * ```ts
 * import { createParser, print, transform } from "clearc";
 *
 * const { ast } = (await createParser()).parse("int a = 1;");
 * const edited = transform(ast, { IntegerConstant: (node) => ({ ...node, spelling: "2" }) });
 * console.log(print(edited));
 * ```
 */
export function transform(node: TranslationUnit, visitor: Transformer): TranslationUnit;
/** Transforms part of a tree. The part itself may be replaced, by one node. */
export function transform(node: Node, visitor: Transformer): Node;
/** Transforms a tree that may hold ambiguous nodes. */
export function transform(
  node: TranslationUnit<Unresolved>,
  visitor: Transformer<Unresolved>,
): TranslationUnit<Unresolved>;
/** Transforms part of a tree that may hold ambiguous nodes. */
export function transform(
  node: Node<Unresolved>,
  visitor: Transformer<Unresolved>,
): Node<Unresolved>;
export function transform(root: AnyNode, visitor: object): AnyNode {
  const handlers = handlersOf(visitor);
  const placed = new Set<AnyNode>();

  function* visit(node: AnyNode, parent: AnyNode | null): Work<Transformed> {
    let result = handlers.enter?.(node, parent);
    if (result === "skip") return node;
    if (result === undefined || result === node) {
      node = yield* transformChildren(node);
      result = handlers[node.type]?.(node, parent);
    }
    if (result === undefined || result === node) result = handlers.leave?.(node, parent);
    if (result === undefined || result === node) return node;
    const drafts = result === null ? [] : Array.isArray(result) ? result : [result];
    return drafts.map((draft) => place(draft, node, placed));
  }

  const outcome = runWork(checked(root), visit);
  const [result, ...others] = [outcome].flat();
  if (!result || others.length > 0) throw new TypeError("The root must stay one node");
  if (root.type === "TranslationUnit" && result.type !== root.type) {
    throw new TypeError("A TranslationUnit can only be replaced by another");
  }
  return result;
}

/** @internal */
export function runWork(
  root: AnyNode,
  visit: (node: AnyNode, parent: AnyNode | null) => Work<Transformed>,
): Transformed {
  const path = [{ node: root, work: visit(root, null) }];
  let outcome: Transformed = root;
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const step: IteratorResult<AnyNode, Transformed> = top.work.next(outcome);
    if (step.done) {
      outcome = step.value;
      path.pop();
    } else path.push({ node: step.value, work: visit(step.value, top.node) });
  }
  return outcome;
}

/** @internal */
export function* transformChildren(node: AnyNode): Work<AnyNode> {
  let result = node;
  for (const key of node.pragmas ? [...keysOf(node), "pragmas"] : keysOf(node)) {
    const child = childAt(node, key);
    if (Array.isArray(child)) {
      const items: AnyNode[] = [];
      for (const item of child) {
        const outcome = yield item;
        if (Array.isArray(outcome)) outcome.forEach((each) => items.push(each));
        else items.push(outcome);
      }
      const same = items.length === child.length && items.every((item, at) => item === child[at]);
      if (!same) result = { ...result, [key]: items };
    } else if (child) {
      const outcome = yield child;
      const fitted = Array.isArray(outcome) ? fit(outcome, child, node, key) : outcome;
      if (fitted !== child) result = { ...result, [key]: fitted };
    }
  }
  return result;
}

/**
 * Gives each node of `draft` that has no span that of `replaced`. `placed` remembers the nodes that
 * need nothing, or replacing every level of a long sum would take quadratic time.
 */
function place(draft: AnyNode, { start, end }: NodeBase, placed: Set<AnyNode>): AnyNode {
  const isLeaf = keysOf(checked(draft)).length === 0 && !draft.pragmas;
  if (isLeaf) return hasSpan(draft) ? draft : { ...draft, start, end };
  const outcome = runWork(draft, function* (node): Work<Transformed> {
    if (placed.has(node)) return node;
    let result = yield* transformChildren(checked(node));
    if (!hasSpan(result)) result = { ...result, start, end };
    placed.add(result);
    return result;
  });
  return Array.isArray(outcome) ? outcome[0] : outcome;
}

function hasSpan({ start, end }: Partial<NodeBase>): boolean {
  return start !== undefined && end !== undefined;
}

/** The keys of `N` that hold one node or null. */
type OptionalKey<N> = {
  [Key in keyof N]-?: null extends N[Key] ? (N[Key] extends NodeBase | null ? Key : never) : never;
}[keyof N];

const OPTIONAL_CHILDREN: { [T in NodeType]?: OptionalKey<NodeOfType<T, Unresolved>>[] } = {
  ArrayDeclarator: ["declarator", "size"],
  AsmOperand: ["name"],
  BlockExpression: ["declarator"],
  CaseLabel: ["last"],
  ConditionalExpression: ["consequent"],
  EnumSpecifier: ["tag", "underlyingType"],
  Enumerator: ["value"],
  ForStatement: ["init", "test", "update"],
  FunctionDeclarator: ["declarator"],
  GenericAssociation: ["typeName"],
  IfStatement: ["alternate"],
  InitDeclarator: ["asmLabel", "initializer"],
  MemberDeclarator: ["declarator", "width"],
  ParameterDeclaration: ["declarator"],
  PointerDeclarator: ["declarator"],
  ReturnStatement: ["argument"],
  StaticAssertDeclaration: ["message"],
  StructOrUnionSpecifier: ["tag"],
  SubscriptDesignator: ["last"],
  TryStatement: ["filter"],
  TypeName: ["declarator"],
};

/** What stands for `items` in a place that holds one node. Statements become `;` or a block. */
function fit(
  items: AnyNode[],
  { start, end }: NodeBase,
  parent: AnyNode,
  key: string,
): object | null {
  if (items.length === 1) return items[0];
  const optional: string[] = OPTIONAL_CHILDREN[parent.type] ?? [];
  if (items.length === 0 && optional.includes(key)) return null;
  if (key === "body" || key === "handler" || (parent.type === "IfStatement" && key !== "test")) {
    const needsBlock = parent.type === "FunctionDefinition" ||
      parent.type === "StatementExpression" || parent.type === "BlockExpression" ||
      parent.type === "TryStatement";
    return items.length > 0 || needsBlock
      ? { type: "CompoundStatement", start, end, items }
      : { type: "NullStatement", start, end };
  }
  throw new TypeError(`The ${key} of a ${parent.type} must be one node, not ${items.length}`);
}
