/** Lifts initializers (6.7.11). */
import type {
  DesignatedInitializer,
  Initializer,
  InitializerList,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import type { Context } from "./context.ts";
import { liftExpression, liftOptionalExpression } from "./expressions.ts";
import { macroBeforeDesignator } from "./hidden_macros.ts";
import { liftMacro } from "./literals.ts";

export function liftInitializer(context: Context, node: SyntaxNode): Initializer<Unresolved> {
  return context.tree.kind(node) === "initializer_list"
    ? liftInitializerList(context, node)
    : liftExpression(context, node);
}

export function liftInitializerList(
  context: Context,
  node: SyntaxNode,
): InitializerList<Unresolved> {
  const { tree } = context;
  context.enter(node);
  const lifted = tree.map(node, (element) => {
    const kind = tree.kind(element);
    const pair = kind === "assignment" ? macroBeforeDesignator(context, element) : null;
    if (pair) return pair;
    if (kind === "designated_initializer") return liftDesignated(context, element);
    return kind === "macro" ? liftMacro(context, element) : liftInitializer(context, element);
  });
  const elements = lifted.every(isOneElement) ? lifted : lifted.flat();
  return context.leave({
    type: "InitializerList",
    start: tree.start(node),
    end: tree.end(node),
    elements,
  });
}

function isOneElement<Element>(lifted: Element): lifted is Exclude<Element, unknown[]> {
  return !Array.isArray(lifted);
}

// designator-list = initializer, and GNU's `[index] initializer` and `member: initializer`
function liftDesignated(context: Context, node: SyntaxNode): DesignatedInitializer<Unresolved> {
  const { tree } = context;
  const designators = tree.map(
    node,
    (designator): DesignatedInitializer<Unresolved>["designators"][number] => {
      const start = tree.start(designator),
        end = tree.end(designator),
        kind = tree.kind(designator);
      if (kind !== "subscript_designator") {
        return {
          type: "MemberDesignator",
          start,
          end,
          member: context.name(kind === "identifier" ? designator : tree.last(designator)),
        };
      }
      const index = liftExpression(context, tree.child(designator, 0));
      return {
        type: "SubscriptDesignator",
        start,
        end,
        index,
        last: liftOptionalExpression(context, tree.child(designator, 2)),
      };
    },
    0,
    Math.max(1, tree.count(node) - 2),
  );
  return {
    type: "DesignatedInitializer",
    start: tree.start(node),
    end: tree.end(node),
    designators,
    value: liftInitializer(context, tree.last(node)),
  };
}
