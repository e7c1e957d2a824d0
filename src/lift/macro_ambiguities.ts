/**
 * Where definitions may be missing, marks each declaration and statement whose words could have
 * other roles if some were macros. It runs over items that are already lifted, and chooses nothing:
 * text is marked exactly when `macroReadings` finds a second reading for it.
 */
import { hasBraces } from "../ast/specifier_kinds.ts";
import type { AnyNode } from "../ast/any_phase.ts";
import { forEachNode } from "../ast/each_node.ts";
import { type Headed, headOf } from "../ast/readings/macros/head.ts";
import { hasMacro, isMacro, isParameterList, withArguments } from "../ast/readings/macros/heads.ts";
import { layersOf } from "../ast/readings/macros/open_head.ts";
import { hasSeveralReadings } from "../ast/readings/macros/readings.ts";
import { leadingOperand } from "../ast/readings/macros/statement_forms.ts";
import type {
  AmbiguousMacros,
  Declarator,
  Expression,
  ExternalDeclaration,
  Unresolved,
} from "../ast/types.ts";
import { startOfBlanks } from "../source/layout.ts";

type MacroPlace = AmbiguousMacros["place"];

/** The nodes in which a declaration or a statement is marked. */
const HOLDERS: ReadonlySet<AnyNode["type"]> = new Set([
  "FunctionDeclarator",
  "CompoundStatement",
  "StructOrUnionSpecifier",
  "FunctionDefinition",
  "LabeledStatement",
  "ForStatement",
]);

/**
 * Changes `items`, which no one else holds yet. `macroNames` are the offsets of the macros that
 * recovery put in place of a declared name. Unless `lenient`, only text in which recovery found a
 * macro is marked, and that has its error already.
 */
export function markMacroAmbiguities(
  items: ExternalDeclaration<Unresolved>[],
  source: string,
  macroNames: ReadonlySet<number>,
  lenient: boolean,
): void {
  const mark = <N extends AnyNode>(node: N, place: MacroPlace): N | AmbiguousMacros => {
    const reading = hostOf(node, lenient);
    if (!reading) return node;
    const { start, end } = node;
    const { textStart, textEnd } = textSpanOf(reading, source);
    const text = source.slice(textStart, textEnd);
    const marked: AmbiguousMacros = {
      type: "AmbiguousMacros",
      start,
      end,
      place,
      reading,
      text,
      textStart,
    };
    if (node.type === "AmbiguousImplicitInt") marked.mayOmitInt = true;
    return hasSeveralReadings(marked) ? marked : node;
  };
  const markAll = <N extends AnyNode>(list: (N | AmbiguousMacros)[], place: MacroPlace): void => {
    for (let i = 0; i < list.length; i++) list[i] = mark(list[i], place);
  };
  const markChildren = (node: AnyNode): void => {
    if (
      macroNames.size > 0 && "declarator" in node && node.declarator?.type === "FunctionDeclarator"
    ) {
      node.declarator = asMacroDeclarator(node.declarator, source, macroNames) ?? node.declarator;
    }
    if (node.type === "FunctionDeclarator") markAll(node.parameters, "parameter");
    else if (node.type === "CompoundStatement") markAll(node.items, "block");
    else if (node.type === "StructOrUnionSpecifier") markAll(node.members ?? [], "member");
    else if (node.type === "FunctionDefinition") markAll(node.declarations, "clause");
    else if (node.type === "LabeledStatement" && node.body) node.body = mark(node.body, "block");
    else if (node.type === "ForStatement" && node.init) node.init = mark(node.init, "clause");
  };
  const holders: AnyNode[] = [];
  forEachNode(items, (node) => {
    if (macroNames.size > 0 || HOLDERS.has(node.type)) holders.push(node);
  });
  // Inner text comes first, since a declaration's readings depend on its parameters' marks.
  holders.reverse().forEach(markChildren);
  markAll(items, "file");
}

/** Recovery gives `NAME(1)` to the parser as `NAME()`. */
function asMacroDeclarator(
  { start, end, declarator }: Declarator<Unresolved> & { type: "FunctionDeclarator" },
  source: string,
  macroNames: ReadonlySet<number>,
): Declarator<Unresolved> | undefined {
  if (declarator?.type !== "IdentifierDeclarator" || !macroNames.has(start)) return undefined;
  const macro = withArguments(declarator, end, (span) => source.slice(span.start, span.end));
  return macro ? { type: "MacroDeclarator", start, end, macro, declarator: null } : undefined;
}

/** The form of `node` from which to derive readings, unless a quick look shows that it has one. */
function hostOf(node: AnyNode, lenient: boolean): AmbiguousMacros["reading"] | null {
  if (node.type === "ExpressionStatement") {
    return lenient && startsWithCall(node.expression) ? node : null;
  }
  if (node.type === "AmbiguousDeclarationOrStatement") {
    // `A T *p;` is a declaration in any case.
    const { specifiers, declarators: [first] } = node.declaration;
    const isPointer = first?.declarator.type === "PointerDeclarator";
    return isPointer && specifiers.some(isMacro) ? node.declaration : null;
  }
  if (node.type === "AmbiguousImplicitInt") {
    const { declaration } = node;
    const isParameter = declaration.type === "ParameterDeclaration";
    return (lenient && !isParameter) || holdsMacro(declaration) ? declaration : null;
  }
  if (node.type === "ParameterDeclaration") {
    // `disambiguate` looks at `A b` by itself, which spares marking nearly every parameter.
    const { layers } = layersOf(node.declarator), innermost = layers.at(-1);
    return (lenient && innermost && isParameterList(innermost)) || hasMacro(node, layers)
      ? node
      : null;
  }
  const isDeclaration = node.type === "Declaration" || node.type === "FunctionDefinition" ||
    node.type === "MemberDeclaration";
  return isDeclaration && (lenient || holdsMacro(node)) ? node : null;
}

function holdsMacro(node: Headed): boolean {
  const head = headOf(node);
  return hasMacro(head, layersOf(head.declarator).layers);
}

/** Whether a call is the first operand of something, and not the whole expression. */
function startsWithCall(expression: Expression<Unresolved>): boolean {
  for (let node = leadingOperand(expression); node; node = leadingOperand(node)) {
    if (node.type === "CallExpression" && node.callee.type === "Identifier") return true;
  }
  return false;
}

/** From the blanks before the first word that is not before a `}`, to the end of the head. */
function textSpanOf(
  node: AmbiguousMacros["reading"],
  source: string,
): { textStart: number; textEnd: number } {
  if (node.type === "ExpressionStatement") {
    return { textStart: startOfBlanks(source, node.start), textEnd: node.end };
  }
  const { specifiers, declarator, attributes } = headOf(node);
  const textStart = specifiers.findLast(hasBraces)?.end ?? startOfBlanks(source, node.start);
  const textEnd = (attributes.at(-1) ?? declarator ?? specifiers.at(-1) ?? node).end;
  return { textStart, textEnd };
}
