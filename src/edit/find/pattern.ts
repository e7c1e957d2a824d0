// Reads a pattern. `$x` is a name in GNU C, so the ordinary parser does it; and since no name of a
// pattern is declared, the tree stays ambiguous, and each reading is tried against the code.

import type { AnyNode } from "../../ast/any_phase.ts";
import { macroReadings } from "../../ast/readings/macros/readings.ts";
import { chooseReading, leadingName } from "../../ast/readings/readings.ts";
import type { AmbiguousNode } from "../../ast/types.ts";
import { walk } from "../../ast/walk.ts";
import type { ParseOptions } from "../../parser/options.ts";
import type { Parser } from "../../parser/parser.ts";
import { edited } from "../text/changes.ts";
import { WrittenFile, type WrittenToken } from "../text/written_file.ts";

/** A piece of C, parsed on its own. */
export interface Snippet {
  kind: "expression" | "items";
  /** The expression, or the statements and declarations. */
  roots: AnyNode[];
  /** What the nodes' offsets index. The snippet itself starts at `start` and ends at `end`. */
  text: string;
  start: number;
  end: number;
}

export interface Variable {
  /** Without the dollar signs. Undefined for `$_` and `$$$`, which capture nothing. */
  name: string | undefined;
  isRun: boolean;
}

/** The options that decide which words are keywords. */
export type Language = Pick<ParseOptions, "std" | "dialect" | "target">;

/** Reads pieces of C in one language. */
export class SnippetReader {
  readonly parser: Parser;
  readonly language: Language;

  constructor(parser: Parser, { std, dialect, target }: Language) {
    this.parser = parser;
    this.language = { std, dialect, target };
  }

  /** Throws a SyntaxError that calls the text `what`. */
  pattern(text: string, what: string): Snippet {
    if (typeof text !== "string") throw new TypeError(`The ${what} must be a string`);
    const lines = [...new WrittenFile("", text).lines()];
    if (lines.some(({ directive }) => directive)) {
      throw new SyntaxError(`the ${what} cannot hold a directive`);
    }
    const tokens = lines.flatMap(({ tokens }) => tokens);
    if (tokens.length === 0) throw new SyntaxError(`the ${what} is empty`);
    const completed = withSemicolons(text, tokens);
    const isClosed = /^[;}]$/.test(tokens[tokens.length - 1].text);
    const attempts = [
      ["expression", text],
      ["items", completed],
      ["items", text],
      ["items", `${completed};`],
      ["items", `${text};`],
    ] as const;
    const problems: string[] = [];
    for (const undeclared of ["error", "infer"] as const) {
      for (const [kind, code] of attempts) {
        const snippet = this.#read(kind, code, undeclared);
        if (typeof snippet !== "string") return snippet;
        problems.push(snippet);
      }
    }
    const problem = problems[isClosed ? 1 : 3];
    throw new SyntaxError(`the ${what} is not an expression, statement or declaration: ${problem}`);
  }

  /** An expression with its names worked out, for a macro's argument that left no node. */
  expression(text: string): Snippet | undefined {
    const snippet = this.#read("expression", text, "infer", true);
    return typeof snippet === "string" ? undefined : snippet;
  }

  /** Gives the first error's message if the text is not of that kind. */
  #read(
    kind: Snippet["kind"],
    code: string,
    undeclared: "error" | "infer",
    resolve = false,
  ): Snippet | string {
    const opening = kind === "expression" ? "void f(void) { return " : "void f(void) { ";
    const text = `${opening}${code}\n${kind === "expression" ? "; }" : "}"}`;
    const options = { ...this.language, preprocess: false, undeclared };
    const { ast, diagnostics } = this.parser[resolve ? "parse" : "parseAmbiguous"](text, options);
    const error = diagnostics.find(({ severity }) => severity === "error");
    const [item, extra] = ast.items;
    if (error || extra || item?.type !== "FunctionDefinition") {
      return error?.message ?? "its braces do not match";
    }
    const place = { text, start: opening.length, end: opening.length + code.length };
    const { items } = item.body;
    if (kind === "items") return { kind, roots: items, ...place };
    return items.length === 1 && items[0].type === "ReturnStatement" && items[0].argument
      ? { kind, roots: [items[0].argument], ...place }
      : "it is no expression";
  }
}

const OPENS_STATEMENT =
  /^(?:[{}]|if|else|do|while|for|switch|case|default|return|goto|break|continue|\$\$\$\w*)$/;

/** Adds the `;` that a variable needs where it stands for statements, as in `if ($c) $s`. */
function withSemicolons(text: string, tokens: readonly WrittenToken[]): string {
  // For each open bracket, whether statements or members come directly after or inside it.
  const open: { text: string; leadsToItems: boolean }[] = [];
  let atItem = true;
  const edits = tokens.flatMap(({ text: word, end }, index) => {
    const [previous, next] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    const variable = atItem ? variableNamed(word) : undefined;
    const needsOne = variable !== undefined &&
      (next === undefined || (OPENS_STATEMENT.test(next) && next !== "{") ||
        (variable.isRun && !/^[;,)=]$/.test(next)));
    const inItems = open.length === 0 || (open.at(-1)?.text === "{" && open.at(-1)?.leadsToItems);
    if (word === "(") {
      open.push({ text: word, leadsToItems: /^(?:if|while|for|switch)$/.test(previous) });
    } else if (word === "{") {
      const isEnum = previous === "enum" || tokens[index - 2]?.text === "enum";
      open.push({
        text: word,
        leadsToItems: inItems === true && previous !== "=" && !isEnum || previous === "(",
      });
    }
    const closed = word === ")" || word === "}" ? open.pop() : undefined;
    atItem = needsOne || (closed ?? (word === "{" ? open.at(-1) : undefined))?.leadsToItems ||
      (inItems === true && /^(?:[;:]|else|do)$/.test(word));
    return needsOne ? [{ start: end, end, text: ";" }] : [];
  });
  return edited(text, edits);
}

export function variableNamed(word: string): Variable | undefined {
  const [, signs, name] = /^(\$\$\$|\$)(\w*)$/.exec(word) ?? [];
  if (signs === undefined) return undefined;
  return { name: name === "" || name === "_" ? undefined : name, isRun: signs.length > 1 };
}

/** The variable that a node consists of, whatever the grammar has wrapped around it. */
export function variableOf(node: AnyNode): Variable | undefined {
  if ("name" in node && typeof node.name === "string") {
    const isCall = ("arguments" in node && node.arguments) ||
      ("argumentText" in node && node.argumentText !== null);
    return isCall ? undefined : variableNamed(node.name);
  }
  if (node.type === "ExpressionStatement") return variableOf(node.expression);
  if (node.type === "AmbiguousTypeOrExpression") return variableOf(node.typeName);
  if (node.type === "Enumerator") return node.value ? undefined : variableOf(node.name);
  if ("declaration" in node) return variableOf(node.declaration);
  if (node.type === "InitDeclarator" || node.type === "MemberDeclarator") {
    const variable = node.declarator?.end === node.end ? variableOf(node.declarator) : undefined;
    return variable?.isRun ? variable : undefined;
  }
  if (!("specifiers" in node) || node.specifiers.length !== 1) return undefined;
  const hasDeclarator = "declarators" in node ? node.declarators.length > 0 : node.declarator;
  return hasDeclarator ? undefined : variableOf(node.specifiers[0]);
}

/** The named variables of a snippet. Throws if one is both a node and a run. */
export function variablesOf({ text }: Snippet): Map<string, Variable & { count: number }> {
  const variables = new Map<string, Variable & { count: number }>();
  for (const { tokens } of new WrittenFile("", text).lines()) {
    for (const variable of tokens.map((token) => variableNamed(token.text))) {
      if (variable?.name === undefined) continue;
      const known = variables.get(variable.name) ?? { ...variable, count: 0 };
      if (known.isRun !== variable.isRun) {
        throw new SyntaxError(`$${variable.name} and $$$${variable.name} need different names`);
      }
      variables.set(variable.name, { ...known, count: known.count + 1 });
    }
  }
  return variables;
}

const AMBIGUOUS: Record<AmbiguousNode["type"], true> = {
  AmbiguousOperatorChain: true,
  AmbiguousSizeof: true,
  AmbiguousTypeOrExpression: true,
  AmbiguousDeclarator: true,
  AmbiguousFunctionDeclarator: true,
  AmbiguousDeclarationOrStatement: true,
  AmbiguousImplicitInt: true,
  AmbiguousMacros: true,
};

export function isAmbiguous(node: AnyNode): node is AmbiguousNode {
  return Object.hasOwn(AMBIGUOUS, node.type);
}

/** A chain has a reading for each choice of its names that are types. */
const MOST_NAMES_IN_CHAIN = 8;
const readings = new WeakMap<AmbiguousNode, AnyNode[]>();

export function readingsOf(node: AmbiguousNode): AnyNode[] {
  const known = readings.get(node);
  if (known !== undefined) return known;
  const parts = node.type === "AmbiguousOperatorChain" ? node.parts : [];
  const names = [
    ...new Set(
      parts.flatMap((part) => part.type === "AmbiguousParentheses" ? [leadingName(part).name] : []),
    ),
  ];
  if (names.length > MOST_NAMES_IN_CHAIN) {
    throw new SyntaxError(
      `an expression has more than ${MOST_NAMES_IN_CHAIN} names that may be casts`,
    );
  }
  const found = node.type === "AmbiguousMacros"
    ? macroReadings(node).map((each) => each.node)
    : Array.from(
      { length: 2 ** Math.max(1, names.length) },
      (_, choice) =>
        chooseReading(node, (name) => (choice >> Math.max(0, names.indexOf(name))) % 2 > 0),
    );
  readings.set(node, found);
  return found;
}

/** Visits every node of every reading, with what its parent is in that reading. */
export function visitReadings(
  roots: readonly AnyNode[],
  visit: (node: AnyNode, parentOf: (node: AnyNode) => AnyNode | undefined) => void,
): void {
  const parents = new Map<AnyNode, AnyNode | undefined>();
  const parentOf = (node: AnyNode): AnyNode | undefined => parents.get(node);
  const seen = new Set<AnyNode>();
  const descend = (root: AnyNode): void =>
    walk(root, {
      enter(node: AnyNode, parent: AnyNode | null) {
        if (parent !== null) parents.set(node, parent);
        visit(node, parentOf);
        if (!isAmbiguous(node)) return undefined;
        if (!seen.has(node)) {
          for (const reading of readingsOf(node)) {
            parents.set(reading, parentOf(node));
            descend(reading);
          }
        }
        seen.add(node);
        return "skip";
      },
    });
  roots.forEach(descend);
}
