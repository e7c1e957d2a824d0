/** Gives every reading of text that may hold unknown macros, each with the role of each word. */
import type {
  AmbiguousMacros,
  Declarator,
  Expression,
  MacroInvocation,
  Node,
  NodeBase,
  Statement,
  Unresolved,
} from "../../types.ts";
import { isAnnotation } from "../declarator_forms.ts";
import { annotated, statementOfDeclarators } from "../expression_form.ts";
import { withImplicitInt, withTypedefName } from "../implicit_int.ts";
import { type Head, type Headed, headOf, withHead } from "./head.ts";
import { hasOneHead, headsOf, isKeywordType, isParameterList, type TextOf } from "./heads.ts";
import { asMacros, layersOf } from "./open_head.ts";
import {
  asDeclaration,
  asMacroStatement,
  leadingOperand,
  splitAfterCall,
} from "./statement_forms.ts";

/** What a reading takes a word for. A `"type-macro"` has arguments and gives the type. */
export type WordRole = "macro" | "type-macro" | "type" | "declared" | "value" | "called";

export interface ReadWord extends NodeBase {
  name: string;
  role: WordRole;
  argumentText: string | null;
}

export interface MacroReading {
  node: Node<Unresolved>;
  /** In source order. */
  words: ReadWord[];
  /** Null for a statement. */
  head: Head | null;
}

/** Each reading repeats every word, and nobody writes a declaration with more than these. */
const MOST_WORDS = 256;

/** The readings of `node`, its own first. */
export function macroReadings(node: AmbiguousMacros): MacroReading[] {
  const { reading, mayOmitInt, text, textStart } = node;
  const textOf: TextOf = ({ start, end }) =>
    start >= textStart && end <= textStart + text.length
      ? text.slice(start - textStart, end - textStart)
      : null;
  if (reading.type === "ExpressionStatement") {
    const split = splitAfterCall(reading, textOf);
    if (!split) return [statementReading(reading)];
    const declaration = asDeclaration(split);
    const headed = statementReading(asMacroStatement(split));
    const words = headed.words.with(0, readAs("called", split.macro));
    return [
      { node: reading, words, head: null },
      ...declaration ? [declarationReading(declaration)] : [],
      headed,
    ];
  }
  const named = mayOmitInt ? withImplicitInt(reading) : reading;
  const readings = headReadings(named, textOf);
  if (mayOmitInt) {
    const typed = declarationReading(withTypedefName(reading));
    if (!readings.some((each) => signatureOf(each) === signatureOf(typed))) readings.push(typed);
  }
  const statement = asStatement(named, node);
  return statement ? [...readings, statementReading(statement)] : readings;
}

/** Whether `macroReadings` gives more than one. For most declarations this derives none. */
export function hasSeveralReadings(node: AmbiguousMacros): boolean {
  const { reading } = node;
  return reading.type !== "ExpressionStatement" && !node.mayOmitInt && hasOneHead(reading)
    ? asStatement(reading, node) !== null
    : macroReadings(node).length > 1;
}

/** A declaration in a block as a statement, with its specifiers as macros before it. */
function asStatement(
  named: Headed,
  { place, mayOmitInt, text }: AmbiguousMacros,
): Statement<Unresolved> | null {
  if (place !== "block" || named.type !== "Declaration") return null;
  // A name alone is a statement only if it is a macro, and then it has a line of its own.
  const [first] = named.declarators;
  if (
    first?.declarator.type === "IdentifierDeclarator" && !first.initializer && !mayOmitInt &&
    !text.includes("\n")
  ) {
    return null;
  }
  const words = asMacros(named.specifiers);
  if (!words.every(isAnnotation)) return null;
  const statement = statementOfDeclarators(named, []);
  return statement && annotated(words, statement);
}

/** The readings of a declaration or type name that differ only in their head, its own first. */
export function headReadings(node: Headed, textOf: TextOf = () => null): MacroReading[] {
  const readings = [declarationReading(node)];
  if (readings[0].words.length > MOST_WORDS || hasOneHead(node)) return readings;
  const seen = new Set([signatureOf(readings[0])]);
  for (const head of headsOf(node, textOf)) {
    const other = withHead(node, head);
    const reading = other && declarationReading(other);
    if (!reading) continue;
    const signature = signatureOf(reading);
    if (seen.has(signature)) continue;
    seen.add(signature);
    readings.push({ ...reading, node: simplest(other) });
  }
  return readings;
}

/** The last word that starts at or before `offset`. A reading may have thousands. */
export function wordAround({ words }: MacroReading, offset: number): ReadWord | undefined {
  let low = 0;
  for (let high = words.length; low < high;) {
    const middle = (low + high) >> 1;
    if (words[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return words[low - 1];
}

export function wordAt(reading: MacroReading, start: number): ReadWord | undefined {
  const word = wordAround(reading, start);
  return word?.start === start ? word : undefined;
}

function signatureOf({ words }: MacroReading): string {
  return words.map(({ role, end }) => `${role} ${end}`).join();
}

/** A definition that is only a macro and a body is a `MacroStatement`, as it is in a block. */
function simplest(node: Headed): Node<Unresolved> {
  if (node.type !== "FunctionDefinition" || node.declarator.type !== "MacroDeclarator") return node;
  const { start, end, declarator: { macro }, specifiers, attributes, declarations, body } = node;
  return specifiers.length + attributes.length + declarations.length === 0
    ? { type: "MacroStatement", start, end, macro, body }
    : node;
}

function readAs(
  role: WordRole,
  { start, end, name, argumentText = null }:
    & NodeBase
    & Pick<ReadWord, "name">
    & Partial<Pick<ReadWord, "argumentText">>,
): ReadWord {
  return { start, end, name, role, argumentText };
}

function declarationReading(node: Headed): MacroReading {
  const head = headOf(node);
  const { specifiers, declarator, attributes } = head;
  const words: ReadWord[] = [];
  const addMacros = (list: readonly Node<Unresolved>[]): void => {
    for (const each of list) if (each.type === "MacroInvocation") words.push(readAs("macro", each));
  };
  const hasType = specifiers.some((each) => each.type === "TypedefName" || isKeywordType(each));
  const givesType = hasType || (!declarator && "declarators" in node)
    ? undefined
    : specifiers.findLast((each) => each.type === "MacroInvocation" && each.argumentText !== null);
  for (const each of specifiers) {
    if (each.type === "TypedefName") words.push(readAs("type", each));
    else if (each.type === "MacroInvocation") {
      words.push(readAs(each === givesType ? "type-macro" : "macro", each));
    }
  }
  const { layers, core } = layersOf(declarator);
  for (const layer of layers) {
    if (layer.type === "PointerDeclarator") addMacros(layer.qualifiers);
    else if (layer.type === "AttributedDeclarator") addMacros(layer.attributes);
    else if (layer.type === "MacroDeclarator") addMacros([layer.macro]);
  }
  if (core?.type === "IdentifierDeclarator") words.push(readAs("declared", core));
  addMacros(attributes);
  return { node, words: words.sort((a, b) => a.start - b.start), head };
}

/** The parameter list that makes the declared name a function, if there is one. */
export function ownParameters({ declarator }: Head): Declarator<Unresolved> | undefined {
  const { layers, core } = layersOf(declarator);
  const nearest = layers.findLast(({ type }) => type !== "AttributedDeclarator");
  return core && nearest && isParameterList(nearest) ? nearest : undefined;
}

function statementReading(node: Statement<Unresolved>): MacroReading {
  const macros: MacroInvocation[] = [];
  let inner: Statement<Unresolved> | null = node;
  for (; inner?.type === "MacroStatement" || inner?.type === "AttributedStatement";) {
    if (inner.type === "MacroStatement") macros.push(inner.macro);
    inner = inner.body;
  }
  const first = inner?.type === "ExpressionStatement" ? firstName(inner.expression) : [];
  return { node, words: [...macros.map((macro) => readAs("macro", macro)), ...first], head: null };
}

/** The first name in an expression that could have been read as a declarator. */
function firstName(expression: Expression<Unresolved>): ReadWord[] {
  let role: WordRole = "value";
  for (let node: Expression<Unresolved> | null = expression; node;) {
    if (node.type === "Identifier") return [readAs(role, node)];
    role = node.type === "CallExpression" ? "called" : "value";
    node = node.type === "UnaryExpression"
      ? node.argument
      : node.type === "ParenthesizedExpression"
      ? node.expression
      : leadingOperand(node);
  }
  return [];
}
