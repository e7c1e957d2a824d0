// Matches a pattern against nodes, by a depth-first search in which each step gets the rest of the
// match as `next`. Only runs and ambiguous nodes give it choices, and a count of steps bounds them.

import type { AnyNode } from "../../ast/any_phase.ts";
import { holdsName } from "../../ast/declared.ts";
import type { Declarator, Node } from "../../ast/types.ts";
import { childAt, keysOf } from "../../ast/walk.ts";
import type { FileRange } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import { OutOfSteps } from "../lists.ts";
import { isExpression } from "../text/shape.ts";
import { type Captured, type Code, labelOf } from "./code.ts";
import {
  isAmbiguous,
  readingsOf,
  type SnippetReader,
  type Variable,
  variableOf,
} from "./pattern.ts";

/** The steps for one node, and how many more each item of a list that it looks into adds. */
const STEPS = 20_000;
const STEPS_FOR_AN_ITEM = 20;

/** The rest of a search, which tells whether it succeeded. */
type Next = () => boolean;

/**
 * A step of a search that can go back: it calls `next` for each of its choices until one succeeds.
 */
type Goal = (next: Next) => boolean;

function all(goals: readonly Goal[], next: Next, index = 0): boolean {
  return index === goals.length ? next() : goals[index](() => all(goals, next, index + 1));
}

/** A part of a pattern that could be a macro's call: a name, perhaps with arguments. */
export interface CallForm {
  name: string;
  arguments: readonly AnyNode[] | undefined;
}

/** A call of a macro, known or not. */
type MatchableCall = Span & { name: string; range: FileRange };

/** A list of the pattern against a list of the code. */
interface ListPair {
  patterns: readonly AnyNode[];
  nodes: readonly Node[];
  /** Gets the index after the last node that was matched. */
  done: (end: number) => boolean;
  /** Whether the pattern must reach the end of the code's list. */
  isWhole: boolean;
  /** For each run, the least start from which it has failed. */
  failedFrom: number[];
}

export class Matcher {
  readonly bindings = new Map<string, Captured>();
  readonly #code: Code;
  readonly #reader: SnippetReader;
  /** Whether what one part captures can decide if another part matches. */
  readonly #capturesMatter: boolean;
  readonly #callForms = new Map<AnyNode, CallForm | undefined>();
  readonly #listsSeen = new Set<readonly Node[]>();
  readonly #labels = new Map<AnyNode, string>();
  #steps = 0;

  constructor(code: Code, reader: SnippetReader, capturesMatter: boolean) {
    this.#code = code;
    this.#reader = reader;
    this.#capturesMatter = capturesMatter;
  }

  /** Readies it for the next node. */
  reset(): void {
    if (this.bindings.size > 0) this.bindings.clear();
    if (this.#listsSeen.size > 0) this.#listsSeen.clear();
    this.#steps = STEPS;
  }

  #step(count = 1): void {
    if ((this.#steps -= count) < 0) throw new OutOfSteps();
  }

  /** At the root, parentheses in the code count, and an expression is no macro's call. */
  node(pattern: AnyNode, node: Node, next: Next, isRoot = false): boolean {
    this.#step();
    const variable = variableOf(pattern);
    if (variable) return this.#bind(variable, { kind: "node", list: [node], from: 0, to: 1 }, next);
    if (isAmbiguous(pattern)) {
      return readingsOf(pattern).some((reading) => this.node(reading, node, next, isRoot));
    }
    if (!(isRoot && isExpression(pattern)) && this.#asWritten(pattern, node, next)) return true;
    if (node.type === "ParenthesizedExpression" && pattern.type !== node.type) {
      return !isRoot && this.node(pattern, node.expression, next);
    }
    if (holdsName(pattern)) return holdsName(node) && this.#haveOneLabel(pattern, node) && next();
    if (node.type === "MacroExpression" || node.type === "MacroInvocation") {
      return this.#unknownMacro(pattern, node, next);
    }
    if (pattern.type !== node.type) return false;
    if (pattern.type === "FunctionDeclarator" && node.type === "FunctionDeclarator") {
      const [patterns, nodes] = [
        withEllipsis(pattern),
        withEllipsis(node, this.#code.tree.result.text),
      ];
      return this.#child(
        pattern.declarator,
        node.declarator,
        () => this.list(patterns, nodes, next),
      );
    }
    if (!this.#haveOneLabel(pattern, node)) return false;
    return "specifiers" in pattern && "specifiers" in node
      ? this.#declaration(pattern, node, next)
      : this.#children(pattern, node, keysOf(node), next);
  }

  /** A run makes the search come back to a node many times, so its label is kept. */
  #haveOneLabel(pattern: AnyNode, node: Node): boolean {
    return this.#labelOf(pattern) === this.#labelOf(node);
  }

  #labelOf(node: AnyNode): string {
    let label = this.#labels.get(node);
    if (label === undefined) this.#labels.set(node, label = labelOf(node));
    return label;
  }

  #children(pattern: AnyNode, node: Node, keys: readonly string[], next: Next): boolean {
    const goals = keys.map((key): Goal => (next) => {
      // The code's tree is resolved, so its children are too.
      const [wanted, held] = [childAt(pattern, key), childAt(node, key) as Node | Node[] | null];
      if (!Array.isArray(wanted) && !Array.isArray(held)) return this.#child(wanted, held, next);
      return Array.isArray(wanted) && Array.isArray(held) && this.list(wanted, held, next);
    });
    return all(goals, next);
  }

  #child(pattern: AnyNode | null | undefined, node: Node | null | undefined, next: Next): boolean {
    if (!pattern) return !node && next();
    if (node) return this.node(pattern, node, next);
    const variable = variableOf(pattern);
    return variable?.isRun === true &&
      this.#bind(variable, { kind: "run", list: [], from: 0, to: 0 }, next);
  }

  #bind({ name }: Variable, binding: Captured, next: Next): boolean {
    if (name === undefined) return next();
    const earlier = this.bindings.get(name);
    if (earlier !== undefined) {
      const length = binding.to - binding.from;
      if (binding.kind === "run" && length !== earlier.to - earlier.from) return false;
      this.#step(length);
      return this.#code.areEqual(earlier, binding) && next();
    }
    this.bindings.set(name, binding);
    if (next()) return true;
    this.bindings.delete(name);
    return false;
  }

  list(patterns: readonly AnyNode[], nodes: readonly Node[], next: Next): boolean {
    if (nodes.length > 0 && !this.#listsSeen.has(nodes)) {
      this.#listsSeen.add(nodes);
      this.#steps += nodes.length * STEPS_FOR_AN_ITEM;
    }
    return this.#items({ patterns, nodes, done: next, isWhole: true, failedFrom: [] }, 0, 0);
  }

  /** Matches some items of a block, from `from` on. `done` gets the index after the last. */
  stretch(
    patterns: readonly AnyNode[],
    nodes: readonly Node[],
    from: number,
    done: (end: number) => boolean,
  ): boolean {
    return this.#items({ patterns, nodes, done, isWhole: false, failedFrom: [] }, 0, from);
  }

  #items(lists: ListPair, index: number, from: number): boolean {
    const { patterns, nodes, done, isWhole, failedFrom } = lists;
    if (index === patterns.length) return (!isWhole || from === nodes.length) && done(from);
    const [pattern, node] = [patterns[index], nodes.at(from)];
    if (pattern.type === "LabeledStatement" && pattern.body && variableOf(pattern.body)?.isRun) {
      if (node?.type !== "LabeledStatement" || !node.body) return false;
      // In `case $x: $$$ break;` the run starts in the label's statement and goes on after it.
      const [run, body] = [pattern.body, node.body];
      return this.list(pattern.labels, node.labels, () => {
        this.#step((nodes.length - from) >> 6);
        const rest = {
          patterns: [run, ...patterns.slice(index + 1)],
          nodes: [body, ...nodes.slice(from + 1)],
          done: (end: number) => end > 0 && done(from + end),
        };
        return this.#items({ ...rest, isWhole, failedFrom: [] }, 0, 0);
      });
    }
    const variable = variableOf(pattern);
    if (!variable?.isRun) {
      return node !== undefined &&
        this.node(pattern, node, () => this.#items(lists, index + 1, from + 1));
    }
    // A run that failed from one item has tried all the ends that it has from a later one.
    if (!this.#capturesMatter && from >= failedFrom[index]) return false;
    for (let to = index === patterns.length - 1 ? nodes.length : from; to <= nodes.length; to++) {
      this.#step();
      const binding: Captured = { kind: "run", list: nodes, from, to };
      if (this.#bind(variable, binding, () => this.#items(lists, index + 1, to))) return true;
    }
    failedFrom[index] = from;
    return false;
  }

  /** Specifiers match in any order. A variable among them takes the rest, and any extra `*`s. */
  #declaration(
    pattern: Extract<AnyNode, { specifiers: unknown }>,
    node: Extract<Node, { specifiers: unknown }>,
    next: Next,
  ): boolean {
    const variable = pattern.specifiers.map(variableOf).find((each) => each !== undefined);
    const fixed = pattern.specifiers.filter((each) => variableOf(each) === undefined);
    const extra = variable
      ? leadingPointers(node).slice(0, -leadingPointers(pattern).length || undefined)
      : [];
    const others = keysOf(node).filter((key) => key !== "specifiers");
    const rest: Next = () =>
      this.#children(pattern, withoutPointers(node, extra.length), others, next);
    const take = (index: number, left: Node[]): boolean => {
      if (index < fixed.length) {
        const others = this.#withoutMacro(fixed[index], left);
        if (others !== undefined && take(index + 1, others)) return true;
        return left.some((specifier, at) =>
          this.node(fixed[index], specifier, () => take(index + 1, left.toSpliced(at, 1)))
        );
      }
      if (variable === undefined) return left.length === 0 && rest();
      const stars = extra.map(({ start, end, declarator }): Node => (
        { type: "BalancedTokens", start, end: declarator?.start ?? end, text: "*" }
      ));
      const list = [...left, ...stars];
      return (left.length > 0 || variable.isRun) &&
        this.#bind(variable, { kind: "type", list, from: 0, to: list.length }, rest);
    };
    this.#step(node.specifiers.length >> 3);
    return take(0, node.specifiers);
  }

  /** The specifiers that are left if the pattern names a macro that gave several of them. */
  #withoutMacro(pattern: AnyNode, specifiers: readonly Node[]): Node[] | undefined {
    if (!holdsName(pattern)) return undefined;
    const call = specifiers.flatMap((each) => this.#code.callsAt(each)).find(({ name, end }) =>
      name === pattern.name && specifiers.some((each) => each.end === end)
    );
    return call && specifiers.filter(({ start, end }) => start < call.start || end > call.end);
  }

  /** Whether the node is what a call of the pattern's macro expands to. */
  #asWritten(pattern: AnyNode, node: Node, next: Next): boolean {
    const calls = this.#code.callsAt(node);
    if (calls.length === 0) return false;
    const head = pattern.type === "MacroStatement" ? pattern.macro : pattern;
    const form = this.callForm(head.type === "ExpressionStatement" ? head.expression : head);
    const { text } = this.#code.tree.result;
    return form !== undefined && calls.some((call) => {
      if (call.name !== form.name || call.end > node.end) return false;
      if (pattern.type === "MacroStatement" && pattern.body) {
        const body = "body" in node ? node.body : node.type === "IfStatement" && node.consequent;
        return body && body.start >= call.end &&
          this.call(form, call, () => this.#child(pattern.body, body, next));
      }
      const isStatement = pattern.type === "ExpressionStatement" ||
        pattern.type === "MacroStatement";
      if (isStatement && (isExpression(node) || node.end - call.end > 80)) return false;
      const fills = isStatement
        ? /^\s*;?$/.test(text.slice(call.end, node.end)) && /[;}]/.test(text[node.end - 1])
        : call.end === node.end;
      return fills && this.call(form, call, next);
    });
  }

  #unknownMacro(pattern: AnyNode, node: Node & { name: string }, next: Next): boolean {
    const form = this.callForm(pattern);
    if (form?.name !== node.name) return false;
    if (node.type === "MacroExpression") {
      return form.arguments !== undefined && this.list(form.arguments, node.arguments, next);
    }
    const range = this.#code.original(node) && this.#code.tree.rangeOf(node);
    return range?.exact === true && this.call(form, { ...node, range }, next);
  }

  call(form: CallForm, call: MatchableCall, next: Next): boolean {
    const nodes = this.#code.argumentsOf(call);
    if (form.arguments === undefined || nodes === undefined) {
      return form.arguments === nodes && next();
    }
    return this.list(form.arguments, nodes, next);
  }

  callForm(pattern: AnyNode): CallForm | undefined {
    if (!this.#callForms.has(pattern)) this.#callForms.set(pattern, this.#callFormOf(pattern));
    return this.#callForms.get(pattern);
  }

  #callFormOf(pattern: AnyNode): CallForm | undefined {
    if (holdsName(pattern)) return { name: pattern.name, arguments: undefined };
    if (pattern.type === "MacroExpression") return pattern;
    if (pattern.type === "CallExpression" && pattern.callee.type === "Identifier") {
      return { name: pattern.callee.name, arguments: pattern.arguments };
    }
    if (pattern.type !== "MacroInvocation") return undefined;
    const { name, argumentText } = pattern;
    if (argumentText === null) return { name, arguments: undefined };
    const [call] = this.#reader.pattern(`${name}(${argumentText})`, "pattern").roots;
    return call.type === "MacroInvocation" ? undefined : this.callForm(call);
  }
}

/** The parameters, with the `...` as one more, so that a run takes it along. */
function withEllipsis<Parameter extends AnyNode>(
  { parameters, variadic, end }: Span & { parameters: Parameter[]; variadic: boolean },
  text = "",
): (Parameter | Node)[] {
  if (!variadic) return parameters;
  const start = text.lastIndexOf("...", end);
  return [...parameters, { type: "BalancedTokens", start, end: start + 3, text: "..." }];
}

type NodeWithSpecifiers = Extract<AnyNode, { specifiers: unknown }>;

/** The `*`s between the specifiers and a lone declarator. */
function leadingPointers(
  node: NodeWithSpecifiers,
): Extract<AnyNode, { type: "PointerDeclarator" }>[] {
  const holder = "declarators" in node
    ? node.declarators.length === 1 && node.declarators[0]
    : node;
  const pointers = [];
  for (
    let at = holder ? holder.declarator : null;
    at?.type === "PointerDeclarator";
    at = at.declarator
  ) {
    pointers.push(at);
  }
  return pointers;
}

function withoutPointers(node: Extract<Node, { specifiers: unknown }>, count: number): Node {
  if (count === 0) return node;
  const declarator = leadingPointers(node)[count - 1].declarator as Declarator;
  // Only the children of the copy are looked at.
  return Object.assign(
    { ...node },
    "declarators" in node
      ? { declarators: [{ ...node.declarators[0], declarator }] }
      : { declarator },
  );
}
