// Tries a pattern on every node of one tree.

import { analyze, type Program, type Type } from "../../../types.ts";
import type { Node } from "../../ast/types.ts";
import { walk } from "../../ast/walk.ts";
import type { FileRange, MacroCall } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import { isStackOverflow } from "../../source/limits.ts";
import type { OriginalRange } from "../../source/places.ts";
import { OutOfSteps } from "../lists.ts";
import { type Notice, notice } from "../text/notice.ts";
import { isExpression } from "../text/shape.ts";
import { indexAt, keyOf, type WrittenTree } from "../text/written_tree.ts";
import { type Captured, Code, declared, nodesOf } from "./code.ts";
import { Constraint, TypeTest } from "./constraint.ts";
import { Matcher } from "./matcher.ts";
import { isAmbiguous, readingsOf, type Snippet, type SnippetReader } from "./pattern.ts";
import { type Variable, variableOf, variablesOf, visitReadings } from "./pattern.ts";
import { PatternWords } from "./words.ts";

/** One match in one tree. */
export interface Hit extends Span {
  /** The matched nodes. A macro's call has none unless its expansion is one node. */
  nodes: Node[];
  range: OriginalRange;
  /** Whether the whole pattern matched a macro's call as it is written. */
  isCall: boolean;
  bindings: Map<string, Captured>;
}

/** The parts of a tree to search. */
export interface SearchArea {
  items: readonly Node[];
  calls: readonly MacroCall[];
}

/** The statements that no declaration or macro's call at file scope can match. */
const ONLY_IN_BLOCKS = /^(?:If|Switch|While|DoWhile|For|Goto|Continue|Break|Return)Statement$/;

/** A pattern with its constraints, ready for any tree of one language. */
export class Query {
  readonly reader: SnippetReader;
  readonly pattern: Snippet;
  readonly variables: ReadonlyMap<string, Variable & { count: number }>;
  readonly constraints: ReadonlyMap<string, Constraint>;
  readonly words: PatternWords;
  /** Whether a match may take in several items of the file scope. */
  readonly spansItems: boolean;

  /** Throws a SyntaxError for a bad pattern or constraint. */
  constructor(reader: SnippetReader, pattern: string, where: Readonly<Record<string, string>>) {
    this.reader = reader;
    this.pattern = reader.pattern(pattern, "pattern");
    this.variables = variablesOf(this.pattern);
    visitReadings(this.pattern.roots, () => {});
    this.words = new PatternWords(reader, pattern);
    const { roots } = this.pattern;
    this.spansItems = roots.length > 1 && !roots.some(({ type }) => ONLY_IN_BLOCKS.test(type));
    this.constraints = new Map(
      Object.entries(where).map(([variable, type]) => {
        const name = variable.replace(/^\$+/, "");
        if (!this.variables.has(name)) throw new SyntaxError(`the pattern has no $${name}`);
        return [name, new Constraint(reader, type)];
      }),
    );
  }
}

export class TreeSearch {
  readonly code: Code;
  readonly hits: Hit[] = [];
  readonly notices: Notice[] = [];
  /** The items in which a type was looked at. */
  readonly typedItems = new Set<Node>();
  readonly #query: Query;
  readonly #area: SearchArea;
  readonly #tree: WrittenTree;
  readonly #types: ReadonlyMap<string, Type>;
  readonly #matcher: Matcher;
  #program: Program | undefined;
  /** The variable whose type could not be told, in the attempt that is under way. */
  #unknown: string | undefined;
  /** Where that attempt starts. */
  #start = 0;

  /** `types` are what the constraints mean in this tree. */
  constructor(query: Query, tree: WrittenTree, types: ReadonlyMap<string, Type>, area: SearchArea) {
    this.#area = area;
    this.#types = types;
    this.#query = query;
    this.#tree = tree;
    this.code = new Code(tree, query.reader);
    const repeats = [...query.variables.values()].some(({ count }) => count > 1);
    this.#matcher = new Matcher(this.code, query.reader, repeats || query.constraints.size > 0);
    const { kind, roots } = query.pattern;
    if (kind === "expression") this.#findExpressions();
    else if (roots.length > 1 || variableOf(roots[0])) this.#findStretches();
    else this.#visit((node) => isExpression(node) || this.#try(node));
  }

  /** Visits the nodes of the user's files. */
  #visit(enter: (node: Node) => void): void {
    const tree = this.#tree;
    for (const item of this.#area.items) {
      if (tree.isSystem(tree.rangeOf({ start: item.start, end: item.start + 1 }).file)) continue;
      walk(item, {
        enter: (node) => {
          if (node.type === "ErrorNode") {
            this.#warn("incomplete-search", UNREAD, tree.rangeOf(node));
          } else enter(node);
        },
      });
    }
  }

  #try(node: Node, isWanted: (range: FileRange) => boolean = () => true): void {
    const [root] = this.#query.pattern.roots;
    if (!this.#attempt(node, (check) => this.#matcher.node(root, node, check, true))) return;
    const range = this.#tree.rangeOf(node);
    if (isWanted(range)) this.#add(node, [node], range, false);
  }

  #findExpressions(): void {
    const [root] = this.#query.pattern.roots;
    const form = (isAmbiguous(root) ? readingsOf(root) : [root])
      .map((reading) => this.#matcher.callForm(reading)).find((each) => each !== undefined);
    const calls = this.#area.calls.filter(({ name }) => name === form?.name);
    const byCall = new Map<MacroCall, Hit>();
    for (const call of calls) {
      if (form && this.#attempt(call, (check) => this.#matcher.call(form, call, check))) {
        byCall.set(call, this.#add(call, [], { ...call.range, exact: true }, true));
      }
    }
    // A macro that calls the function of its own name is one match.
    const taken = new Set([...byCall.keys()].map(({ range }) => keyOf(range)));
    this.#visit((node) => {
      if (!isExpression(node) && node.type !== "MacroInvocation") return;
      for (const call of byCall.size > 0 ? this.code.callsAt(node) : []) {
        const nodes = call.end === node.end ? byCall.get(call)?.nodes : undefined;
        if (nodes?.length === 0) nodes.push(node);
      }
      this.#try(node, (range) => !taken.has(keyOf(range)));
    });
  }

  /** A pattern of several items matches as many that follow each other. */
  #findStretches(): void {
    const tree = this.#tree;
    const [first, ...rest] = this.#query.pattern.roots;
    const opensWithRun = variableOf(first)?.isRun === true;
    const search = (items: readonly Node[]): void => {
      for (let from = 0; from < (opensWithRun ? Math.min(1, items.length) : items.length); from++) {
        const item = items[from];
        const head = item.type === "LabeledStatement" && first.type !== item.type && !opensWithRun
          ? item.body ?? item
          : item;
        let end = from;
        const matches = this.#attempt(head, (check) => {
          const done = (to: number): boolean => (end = to) > from && check();
          return opensWithRun || first.type === "LabeledStatement"
            ? this.#matcher.stretch([first, ...rest], items, from, done)
            : this.#matcher.node(
              first,
              head,
              () => this.#matcher.stretch(rest, items, from + 1, done),
            );
        });
        if (!matches) continue;
        const span = { start: head.start, end: items[end - 1].end };
        const range = tree.rangeOf(span);
        if (!tree.isSystem(range.file)) {
          this.#add(span, [head, ...items.slice(from + 1, end)], range, false);
        }
      }
    };
    if (this.#query.spansItems) search(tree.result.ast.items);
    this.#visit((node) => node.type === "CompoundStatement" && search(node.items));
  }

  #attempt(span: Span, match: (check: () => boolean) => boolean): boolean {
    this.#matcher.reset();
    this.#start = span.start;
    this.#unknown = undefined;
    try {
      if (match(this.#meetsConstraints)) return true;
      if (this.#unknown === undefined) return false;
      const message = `this would match, but the type of $${this.#unknown} is not known`;
      this.#warn("unknown-type", message, this.#tree.rangeOf(span));
    } catch (error) {
      if (!(error instanceof OutOfSteps) && !isStackOverflow(error)) throw error;
      const message = "the pattern has too many ways to match here, so not all were tried";
      this.#warn("incomplete-search", message, this.#tree.rangeOf(span));
    }
    return false;
  }

  readonly #meetsConstraints = (): boolean => {
    let unknown: string | undefined;
    for (const [name, wanted] of this.#types) {
      const { items } = this.#tree.result.ast;
      this.typedItems.add(items[indexAt(items, this.#start)]);
      const binding = this.#matcher.bindings.get(name);
      const program = this.#program ??= analyze(this.#tree.result);
      for (const each of binding ? nodesOf(binding) : []) {
        const node = this.code.original(declared(each));
        const holds = node && new TypeTest(program, node.start).holds(wanted, program.typeOf(node));
        if (holds === false) return false;
        if (holds === undefined) unknown = name;
      }
    }
    this.#unknown ??= unknown;
    return unknown === undefined;
  };

  #add({ start, end }: Span, nodes: Node[], range: OriginalRange, isCall: boolean): Hit {
    const hit = { start, end, nodes, range, isCall, bindings: new Map(this.#matcher.bindings) };
    this.hits.push(hit);
    return hit;
  }

  #warn(code: Notice["code"], message: string, range: FileRange): void {
    if (this.#tree.isSystem(range.file)) return;
    this.notices.push(notice("warning", code, message, this.#tree.place(range)));
  }
}

const UNREAD = "this could not be parsed, so it was not searched";
