/**
 * Compares a result with clang's facts. Each of clang's facts must be ours too. Each of ours must
 * be clang's, except where its JSON shows nothing: inside types, attributes and designators, and in
 * an initializer that a later one overrides.
 */
import type { Node } from "../../src/ast/types.ts";
import { walk } from "../../src/ast/walk.ts";
import type { DeclaredSymbol, DisambiguateResult } from "../../src/disambiguate/result.ts";
import { type ClangFacts, STATEMENTS } from "./clang_tree.ts";

export interface Comparison {
  /** How many of clang's facts were checked. */
  facts: number;
  /** One line for each difference, with the text at that place. */
  disagreements: string[];
}

const STATEMENT_TYPES = new Set(STATEMENTS.values());
const EXPRESSION_TYPE =
  /(Expression|Constant|Literal)$|^(Identifier|ConcatenatedString|GenericSelection|LabelAddress|SizeofType|AlignofType)$/;

/** Nodes whose contents clang's JSON may leave out. */
const UNSHOWN = new Set<Node["type"]>([
  "AlignmentSpecifier",
  "ArrayDeclarator",
  "AsmLabel",
  "AttributeSpecifier",
  "BitIntSpecifier",
  "DesignatedInitializer",
  "OffsetofExpression",
  "TypeName",
  "TypeofSpecifier",
]);

/** Our facts in the form of {@linkcode ClangFacts}, each with whether clang must show it. */
function ownFacts({ ast, symbols }: DisambiguateResult) {
  const facts = new Map<string, boolean>();
  /** From a declared name or a cast to the typedef name that is its whole type. */
  const typedefNames = new Map<number, number>();
  const kinds = new Map(
    symbols.flatMap(({ kind, declarations }) =>
      declarations.map(({ start }) => [start, kind] as const)
    ),
  );
  const path: Node[] = [];
  let unshown = 0;

  walk(ast, {
    enter(node, parent) {
      path.push(node);
      if (UNSHOWN.has(node.type)) unshown++;
      if (STATEMENT_TYPES.has(node.type)) {
        const hasElse = node.type === "IfStatement" && node.alternate;
        facts.set(`${node.type} ${node.start}${hasElse ? " else" : ""}`, unshown === 0);
      }
      if (!EXPRESSION_TYPE.test(node.type) || parent?.type === "ConcatenatedString") return;
      const shown = (unshown === 0 || unshown === 1 && node.type === "OffsetofExpression") &&
        isShown(node, parent);
      for (const fact of expressionFacts(node)) facts.set(fact, shown);
    },
    leave(node) {
      path.pop();
      if (UNSHOWN.has(node.type)) unshown--;
    },
    IdentifierDeclarator({ start }, parent) {
      const owner = path.findLast((node) => "specifiers" in node)!;
      const kind = owner.type === "MemberDeclaration" ? "member" : kinds.get(start);
      // clang shows the parameters of a declared function, but not those of a function type.
      const inParameter = path.some((node) => node.type === "ParameterDeclaration");
      facts.set(
        `${kind} ${start}`,
        !inParameter &&
          !path.some((node) => node.type !== "ArrayDeclarator" && UNSHOWN.has(node.type)),
      );
      if (
        parent === owner || parent?.type === "InitDeclarator" || parent?.type === "MemberDeclarator"
      ) {
        noteTypedefName(start, owner);
      }
    },
    CastExpression({ start, typeName }) {
      if (!typeName.declarator) noteTypedefName(start, typeName);
    },
  });
  for (const [start, kind] of kinds) {
    if (!facts.has(`${kind} ${start}`)) facts.set(`${kind} ${start}`, false);
  }

  function noteTypedefName(start: number, owner: Node) {
    const name = "specifiers" in owner &&
      owner.specifiers.find(({ type }) => type === "TypedefName");
    if (name) typedefNames.set(start, name.start);
  }
  return { facts, typedefNames };
}

function expressionFacts(node: Node): string[] {
  // clang nests `a, b, c` to the left.
  if (node.type === "CommaExpression") {
    return node.expressions.slice(1).map(({ end }) => `CommaExpression ${node.start}-${end} ,`);
  }
  const type = node.type === "ConcatenatedString" ? "StringLiteral" : node.type;
  const operator = "operator" in node && node.type !== "MemberExpression"
    ? ` ${node.operator}`
    : "";
  return [`${type} ${node.start}-${node.end}${operator}`];
}

/** False for the expressions that clang keeps as part of their parent. */
function isShown(node: Node, parent: Node | null) {
  if (parent?.type === "AsmStatement") return false;
  if (parent?.type === "AsmOperand") return node !== parent.constraint;
  const isCallee = parent?.type === "CallExpression" && parent.callee === node;
  return !(isCallee && node.type === "Identifier" && node.name.startsWith("__"));
}

export function compare(result: DisambiguateResult, text: string, clang: ClangFacts): Comparison {
  const disagreements: string[] = [];
  function disagree(start: number, message: string) {
    disagreements.push(`${message}, at ${JSON.stringify(text.slice(start, start + 50))}`);
  }
  const startOf = (fact: string) => parseInt(fact.split(" ")[1]);

  for (const { severity, message, start } of result.diagnostics) {
    if (severity === "error") disagree(start, `error in valid code: ${message}`);
  }

  const { facts, typedefNames } = ownFacts(result);
  const expected = new Set([...clang.expressions, ...clang.statements, ...clang.declarations]);
  for (const fact of expected) {
    if (!facts.has(fact)) disagree(startOf(fact), `only clang has ${fact}`);
  }
  for (const [fact, shown] of facts) {
    if (shown && !expected.has(fact)) disagree(startOf(fact), `only clearc has ${fact}`);
  }

  const symbolAt = new Map<number, DeclaredSymbol>();
  for (const symbol of result.symbols) {
    for (const { start } of symbol.references) symbolAt.set(start, symbol);
  }
  const bindings = [...clang.bindings];
  for (const [start, declaration] of clang.types) {
    if (typedefNames.has(start)) bindings.push([typedefNames.get(start)!, declaration]);
  }
  for (const [use, declaration] of bindings) {
    if (!symbolAt.get(use)?.declarations.some(({ start }) => start === declaration)) {
      disagree(use, `clang binds the name at ${use} to the declaration at ${declaration}`);
    }
  }
  return { facts: expected.size + bindings.length, disagreements };
}
