/** Resolves expressions. Chains that can be thousands long are followed in loops. */
import type { AnyExpression } from "../ast/any_phase.ts";
import { firstOperand, isLeftNested, type LeftNested } from "../ast/chains.ts";
import { isBuiltinFunction } from "../target/dialects/builtins.ts";
import { castOperandAt, groupChain, typeNameOf } from "../ast/readings/chain.ts";
import { leadingName } from "../ast/readings/readings.ts";
import type {
  AmbiguousOperatorChain,
  AssignmentExpression,
  CallExpression,
  ConditionalExpression,
  EnumerationConstant,
  Identifier,
  MacroExpression,
  TypeName,
  Unresolved,
} from "../ast/types.ts";
import { mapChildren, mapList } from "./children.ts";
import { resolveTypeName } from "./macros/resolve.ts";
import type { Resolver } from "./resolver.ts";
import { shapeOfCast } from "./shapes.ts";
import type { Role } from "./undeclared.ts";

type RightNested = AssignmentExpression<Unresolved> | ConditionalExpression<Unresolved>;
type MacroArguments = MacroExpression<Unresolved>["arguments"];

export function resolveIdentifier(
  { names }: Resolver,
  node: Identifier | EnumerationConstant,
  role: Role,
): AnyExpression {
  const type = names.useAsValue(node, role) === "enumerator" ? "EnumerationConstant" : "Identifier";
  return type === node.type ? node : { type, start: node.start, end: node.end, name: node.name };
}

/** `isStatement` says that the value is dropped, which makes a cast pointless. */
export function resolveChain(
  resolver: Resolver,
  { parts }: AmbiguousOperatorChain,
  isStatement: boolean,
): AnyExpression {
  return groupChain(parts, {
    expression: (operand) => resolver.resolve(operand),
    typeName: (typeName) => resolveTypeName(resolver, typeName),
    isCast(part, index): boolean {
      const at = castOperandAt(parts, index);
      if (at < 0) {
        throw new TypeError(`The AmbiguousParentheses at offset ${part.start} cannot be a cast`);
      }
      let last = at;
      while (parts[last].type === "ChainOperator" || parts[last].type === "ChainCast") last++;
      const ambiguity = parts[at].type === "ChainOperator" ? "cast-or-operator" : "cast-or-call";
      return resolver.names.decide(leadingName(part), ambiguity, {
        start: part.start,
        end: parts[last].end,
      }, () => shapeOfCast(parts, index, isStatement));
    },
  });
}

/** `a + b + c`, `a->b[1](c)` and their like, in which the first operand holds the chain. */
export function resolveLeftNested(
  resolver: Resolver,
  outermost: LeftNested<Unresolved>,
): AnyExpression {
  let innermost = outermost;
  let first = firstOperand(innermost);
  let outer: LeftNested<Unresolved>[] | undefined;
  for (; isLeftNested(first); first = firstOperand(innermost)) {
    if (outer) outer.push(innermost);
    else outer = [innermost];
    innermost = first;
  }
  let result = innermost.type === "CallExpression" && first.type === "Identifier"
    ? resolveNamedCall(resolver, innermost, first)
    : resolveAfterFirst(resolver, innermost, resolver.resolve(first));
  for (let link = outer?.pop(); link; link = outer?.pop()) {
    result = resolveAfterFirst(resolver, link, result);
  }
  return result;
}

function resolveAfterFirst(
  resolver: Resolver,
  node: LeftNested<Unresolved>,
  first: AnyExpression,
): AnyExpression {
  switch (node.type) {
    case "BinaryExpression": {
      const right = resolver.resolve(node.right);
      return first === node.left && right === node.right ? node : { ...node, left: first, right };
    }
    case "MemberExpression":
      return first === node.object ? node : { ...node, object: first };
    case "SubscriptExpression": {
      const index = resolver.resolve(node.index);
      return first === node.object && index === node.index
        ? node
        : { ...node, object: first, index };
    }
    case "CallExpression": {
      const resolved = mapList(node.arguments, (argument) => resolver.resolve(argument));
      return first === node.callee && resolved === node.arguments
        ? node
        : { ...node, callee: first, arguments: resolved };
    }
    case "UpdateExpression":
      return first === node.argument ? node : { ...node, argument: first };
  }
}

/** A call of a name, which a type among its arguments shows to be a built-in or an unknown macro. */
function resolveNamedCall(
  resolver: Resolver,
  call: CallExpression<Unresolved>,
  callee: Identifier,
): AnyExpression {
  const { names } = resolver;
  const { name } = callee;
  const isBuiltin = isBuiltinFunction(name);
  const mayBeMacro = names.rules.infer && !names.lookup(name);
  if (
    (isBuiltin || mayBeMacro) &&
    call.arguments.some((argument) => argument.type === "Identifier" && names.isType(argument.name))
  ) {
    const { start, end } = call;
    if (!isBuiltin) resolver.macros.report({ start, end, name });
    return {
      type: isBuiltin ? "BuiltinExpression" : "MacroExpression",
      start,
      end,
      name,
      arguments: resolveMacroArguments(resolver, call.arguments),
    };
  }
  const resolvedCallee = resolveIdentifier(resolver, callee, "callee");
  if (!mayBeMacro) return resolveAfterFirst(resolver, call, resolvedCallee);
  const resolveArgument = (argument: AnyExpression): AnyExpression =>
    argument.type === "Identifier"
      ? resolveIdentifier(resolver, argument, "argument")
      : resolver.resolve(argument);
  return { ...call, callee: resolvedCallee, arguments: mapList(call.arguments, resolveArgument) };
}

export function resolveMacroArguments(resolver: Resolver, list: MacroArguments): MacroArguments {
  return mapList(list, (argument) => {
    if (argument.type === "Identifier") return resolveWord(resolver, argument);
    return argument.type === "BalancedTokens" ? argument : resolver.resolve(argument);
  });
}

/** A lone name where a type may stand as well as a value. */
export function resolveWord(
  resolver: Resolver,
  word: Identifier,
): TypeName<Unresolved> | AnyExpression {
  return resolver.names.isType(word.name)
    ? mapChildren(typeNameOf(word), resolver.visit)
    : resolveIdentifier(resolver, word, "argument");
}

function lastOperand(node: RightNested): AnyExpression {
  return node.type === "AssignmentExpression" ? node.right : node.alternate;
}

/** `a = b = c` and `a ? b : c ? d : e`, in which the last operand holds the chain. */
export function resolveRightNested(resolver: Resolver, outermost: RightNested): AnyExpression {
  const head = resolveBeforeLast(resolver, outermost);
  let last = lastOperand(outermost);
  let links: RightNested[] | undefined;
  while (last.type === "AssignmentExpression" || last.type === "ConditionalExpression") {
    (links ??= []).push(resolveBeforeLast(resolver, last));
    last = lastOperand(last);
  }
  const innermost = resolver.resolve(last);
  return withLast(links ? links.reduceRight(withLast, innermost) : innermost, head);
}

function withLast(last: AnyExpression, link: RightNested): AnyExpression {
  if (last === lastOperand(link)) return link;
  return link.type === "AssignmentExpression"
    ? { ...link, right: last }
    : { ...link, alternate: last };
}

function resolveBeforeLast(resolver: Resolver, node: RightNested): RightNested {
  if (node.type === "ConditionalExpression") {
    return mapChildren(node, (child, key) => key === "alternate" ? child : resolver.resolve(child));
  }
  const left = resolver.resolve(node.left);
  return left === node.left ? node : { ...node, left };
}
