/**
 * Puts pragmas in their places. One may stand between any two tokens, so the grammar passes over
 * them, and each then goes to the innermost node around it: into its list of items, in front of the
 * statement that it governs, or else into its `pragmas`.
 */
import type { AnyNode } from "./any_phase.ts";
import { isStatement } from "./categories.ts";
import { runWork, transformChildren, type Work } from "./transform.ts";
import type { NodeBase, PragmaDirective, Statement, Unresolved } from "./types.ts";

/** The start of a token, as the `next` of a pragma names it. */
export const WORD_OR_CHARACTER = /^\w{1,32}|^[^]/u;

/**
 * `root` with `pragmas` in it, and whether any went into a node's `pragmas`. They lie within its
 * span, in order, and each has its `next`.
 */
export function placePragmas<N extends AnyNode>(
  root: N,
  pragmas: readonly PragmaDirective[],
): { node: N; isHeld: boolean } {
  // The pragmas that the visit has passed, and that no node has taken yet.
  const passed: PragmaDirective[] = [];
  let next = 0, isHeld = false;
  const passTo = (offset: number): void => {
    while (next < pragmas.length && pragmas[next].start < offset) passed.push(pragmas[next++]);
  };
  const node = changed(root, (node) => {
    passTo(node.start);
    return next < pragmas.length && pragmas[next].start < node.end;
  }, (node) => {
    passTo(node.end);
    const own = passed.splice(passed.findLastIndex(({ start }) => start < node.start) + 1);
    if (own.length === 0) return node;
    const result = withOwnPragmas(node, own);
    isHeld ||= result.pragmas !== undefined;
    return result;
  });
  return { node, isHeld };
}

/**
 * What `rebuild` makes of `node`, with the pragmas inside it placed anew. A reading of an ambiguous
 * node is made of other nodes than those that held them.
 */
export function keepingPragmas<N extends AnyNode>(node: N, rebuild: (bare: N) => AnyNode): AnyNode {
  const held: PragmaDirective[] = [];
  const bare = changed(node, () => true, (holder) => {
    if (!holder.pragmas) return holder;
    const { pragmas, ...rest } = holder;
    for (const pragma of pragmas) held.push(pragma);
    return rest;
  });
  return placePragmas(rebuild(bare), held.sort(byStart)).node;
}

/** Rebuilds the nodes that it `enters` from the leaves up. `change` must keep a node's type. */
function changed<N extends AnyNode>(
  root: N,
  enters: (node: AnyNode) => boolean,
  change: (node: AnyNode) => AnyNode,
): N {
  return runWork(root, function* (node): Work<AnyNode> {
    return enters(node) ? change(yield* transformChildren(node)) : node;
  }) as N;
}

/** `items` with `pragmas` merged in by position. */
export function amongItems<Item extends NodeBase>(
  items: Item[],
  pragmas: PragmaDirective[],
): (Item | PragmaDirective)[] {
  return pragmas.length === 0 ? items : [...items, ...pragmas.map(asItem)].sort(byStart);
}

function byStart(a: NodeBase, b: NodeBase): number {
  return a.start - b.start;
}

/** An item needs no word on the token after it. */
function asItem({ type, start, end, text }: PragmaDirective): PragmaDirective {
  return { type, start, end, text };
}

/** `node` with the pragmas that stand in it, and in none of its children. */
function withOwnPragmas(node: AnyNode, own: PragmaDirective[]): AnyNode {
  let rest = own;
  const take = (fits: (pragma: PragmaDirective) => boolean): PragmaDirective[] => {
    const taken = rest.filter(fits);
    rest = rest.filter((pragma) => !fits(pragma));
    return taken;
  };
  const governed = (body: Statement<Unresolved>): Statement<Unresolved> => {
    const attributes = take(({ next }) => next?.start === body.start).map(asItem);
    if (attributes.length === 0) return body;
    const [{ start }] = attributes;
    return { type: "AttributedStatement", start, end: body.end, attributes, body };
  };

  let result = node;
  if (node.type === "ErrorNode" || node.type === "BalancedTokens") {
    return node; // Its text holds them.
  } else if (node.type === "MacroInvocation") {
    take(({ start }) => start >= node.end - 1 - (node.argumentText?.length ?? 0));
  } else if (node.type === "CompoundStatement") {
    return { ...node, items: amongItems(node.items, own) };
  } else if (node.type === "StructOrUnionSpecifier" && node.members) {
    const brace = own.findLast(({ next }) => next?.text === "{")?.start ?? 0;
    const head = Math.max(brace, node.tag?.start ?? 0, node.attributes.at(-1)?.start ?? 0);
    result = { ...node, members: amongItems(node.members, take(({ start }) => start > head)) };
  } else if (node.type === "IfStatement") {
    const consequent = governed(node.consequent);
    result = { ...node, consequent, alternate: node.alternate && governed(node.alternate) };
  } else if (
    node.type === "ForStatement" || node.type === "WhileStatement" ||
    node.type === "DoStatement" || node.type === "SwitchStatement"
  ) {
    result = { ...node, body: governed(node.body) };
  } else if (node.type === "LabeledStatement" && node.body && isStatement(node.body)) {
    result = { ...node, body: governed(node.body) };
  }
  return rest.length === 0 ? result : { ...result, pragmas: rest };
}
