/**
 * Reduces clang's JSON tree to facts about places in the text. The JSON of a large file is longer
 * than a string may be, so it is read one external declaration at a time.
 */
import type { Standard } from "../../src/source/standard.ts";
import { CLANG, preprocessedInput, Rejected } from "./tools.ts";

interface Location {
  offset?: number;
  tokLen?: number;
}

export interface ClangNode {
  id: string;
  kind?: string;
  name?: string;
  loc?: Location;
  range?: { begin: Location; end: Location };
  type?: { typeAliasDeclId?: string; qualType?: string; desugaredQualType?: string };
  value?: unknown;
  tagUsed?: string;
  completeDefinition?: boolean;
  ownedTagDecl?: ClangNode;
  referencedMemberDecl?: string;
  opcode?: string;
  argType?: object;
  hasElse?: boolean;
  isImplicit?: boolean;
  previousDecl?: string;
  referencedDecl?: ClangNode;
  inner?: ClangNode[];
  array_filler?: ClangNode[];
}

/** What clang says of a text. All offsets count UTF-16 units. */
export interface ClangFacts {
  /** `Type start-end`, with clearc's name for the type, and after it any operator. */
  expressions: Set<string>;
  /** `Type start`, and `else` after an `if` that has one. */
  statements: Set<string>;
  /** `kind start`, where the kind is a symbol's or `member`. */
  declarations: Set<string>;
  /** From each use of a name to the name in its declaration, where clang shows one. */
  bindings: Map<number, number>;
  /** From a declared name or a cast to the name in the typedef that is its whole type. */
  types: Map<number, number>;
}

const EXPRESSIONS = new Map(Object.entries({
  AddrLabelExpr: "LabelAddress",
  ArraySubscriptExpr: "SubscriptExpression",
  AtomicExpr: "CallExpression",
  BinaryConditionalOperator: "ConditionalExpression",
  BlockExpr: "BlockExpression",
  BuiltinBitCastExpr: "BuiltinExpression",
  CallExpr: "CallExpression",
  CharacterLiteral: "CharacterConstant",
  ChooseExpr: "CallExpression",
  CompoundAssignOperator: "AssignmentExpression",
  CompoundLiteralExpr: "CompoundLiteral",
  ConditionalOperator: "ConditionalExpression",
  ConvertVectorExpr: "BuiltinExpression",
  CStyleCastExpr: "CastExpression",
  CXXBoolLiteralExpr: "PredefinedConstant",
  CXXNullPtrLiteralExpr: "PredefinedConstant",
  ExtVectorElementExpr: "MemberExpression",
  FloatingLiteral: "FloatingConstant",
  GenericSelectionExpr: "GenericSelection",
  IntegerLiteral: "IntegerConstant",
  OffsetOfExpr: "OffsetofExpression",
  ParenExpr: "ParenthesizedExpression",
  PredefinedExpr: "Identifier",
  ShuffleVectorExpr: "CallExpression",
  SourceLocExpr: "CallExpression",
  StmtExpr: "StatementExpression",
  StringLiteral: "StringLiteral",
  TypeTraitExpr: "BuiltinExpression",
  VAArgExpr: "BuiltinExpression",
}));

export const STATEMENTS = new Map(Object.entries({
  BreakStmt: "BreakStatement",
  CaseStmt: "CaseLabel",
  CompoundStmt: "CompoundStatement",
  ContinueStmt: "ContinueStatement",
  DefaultStmt: "DefaultLabel",
  DoStmt: "DoStatement",
  ForStmt: "ForStatement",
  GotoStmt: "GotoStatement",
  IfStmt: "IfStatement",
  IndirectGotoStmt: "ComputedGotoStatement",
  LabelStmt: "NamedLabel",
  MSAsmStmt: "AsmBlock",
  ReturnStmt: "ReturnStatement",
  SEHLeaveStmt: "LeaveStatement",
  SEHTryStmt: "TryStatement",
  SwitchStmt: "SwitchStatement",
  WhileStmt: "WhileStatement",
}));

const DECLARATIONS = new Map(Object.entries({
  EnumConstantDecl: "enumerator",
  FieldDecl: "member",
  FunctionDecl: "object",
  ParmVarDecl: "object",
  TypedefDecl: "typedef",
  VarDecl: "object",
}));

/** clearc's type for an expression; undefined for any other node, and for one that clang made up. */
function expressionType({ kind = "", name, opcode, argType, referencedDecl }: ClangNode) {
  switch (kind) {
    case "DeclRefExpr":
      return referencedDecl?.kind === "EnumConstantDecl" ? "EnumerationConstant" : "Identifier";
    case "BinaryOperator":
      return opcode === ","
        ? "CommaExpression"
        : opcode === "="
        ? "AssignmentExpression"
        : "BinaryExpression";
    case "UnaryOperator":
      return opcode === "++" || opcode === "--" ? "UpdateExpression" : "UnaryExpression";
    case "UnaryExprOrTypeTraitExpr":
      return (name === "sizeof" ? "Sizeof" : "Alignof") + (argType ? "Type" : "Expression");
    case "MemberExpr":
      // A step into an anonymous struct or union has no name, and no text.
      return name ? "MemberExpression" : undefined;
    default:
      return EXPRESSIONS.get(kind);
  }
}

export async function clangFacts(
  text: string,
  std: Standard,
  flags: string[] = [],
): Promise<ClangFacts> {
  const unitAt = unitOffsets(text);
  const facts: ClangFacts = {
    expressions: new Set(),
    statements: new Set(),
    declarations: new Set(),
    bindings: new Map(),
    types: new Map(),
  };
  const declared = new Map<string, number>();
  const links: [Map<number, number>, number, string | undefined][] = [];

  function record(node: ClangNode) {
    const { kind = "", range, loc } = node;
    if (range?.begin.offset === undefined || range.end.offset === undefined) return;
    const start = unitAt(range.begin.offset);
    const end = unitAt(range.end.offset + range.end.tokLen!);
    // clang makes up a compound literal for the argument of a transparent union.
    if (
      kind === "CompoundLiteralExpr" && node.inner?.[0]?.range?.begin.offset === range.begin.offset
    ) return;
    const type = expressionType(node);
    if (type) {
      const operator = node.opcode?.replace(/^__(real|imag)$/, "$&__");
      facts.expressions.add(`${type} ${start}-${end}${operator ? ` ${operator}` : ""}`);
      if (node.referencedDecl) links.push([facts.bindings, start, node.referencedDecl.id]);
      if (type === "CastExpression") links.push([facts.types, start, node.type?.typeAliasDeclId]);
    } else if (STATEMENTS.has(kind)) {
      facts.statements.add(`${STATEMENTS.get(kind)} ${start}${node.hasElse ? " else" : ""}`);
    } else if (DECLARATIONS.has(kind) && node.name && loc?.offset !== undefined) {
      const name = unitAt(loc.offset);
      declared.set(node.id, name);
      facts.declarations.add(`${DECLARATIONS.get(kind)} ${name}`);
      // A redeclaration takes its type from the earlier one.
      if (!node.previousDecl) links.push([facts.types, name, node.type?.typeAliasDeclId]);
    }
  }

  for await (
    const declaration of externalDeclarations(text, [...flags, ...preprocessedInput(std)])
  ) {
    const pending = [declaration];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.isImplicit && node.kind?.endsWith("Decl") || node.kind?.endsWith("Attr")) continue;
      record(node);
      // The string inside `__func__` is not in the text.
      if (node.kind === "PredefinedExpr") continue;
      // clang counts the parentheses of `typeof` as an expression; the standard does not.
      if (node.kind === "TypeOfExprType" && node.inner?.[0].kind === "ParenExpr") {
        node = node.inner[0];
      }
      for (const child of [node.inner ?? [], node.array_filler ?? []].flat()) pending.push(child);
    }
  }
  for (const [map, start, id = ""] of links) {
    if (declared.has(id)) map.set(start, declared.get(id)!);
  }
  return facts;
}

/** clang's tree of each declaration at file scope. */
export async function* externalDeclarations(
  text: string,
  flags: string[],
): AsyncGenerator<ClangNode> {
  const clang = new Deno.Command(CLANG, {
    args: ["-fsyntax-only", "-Xclang", "-ast-dump=json", ...flags],
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const written = new Blob([text]).stream().pipeTo(clang.stdin);
  const errors = new Response(clang.stderr).text();
  // The JSON is indented, and the children of the translation unit are the objects at four spaces.
  let lines: string[] = [];
  let unfinished = "";
  for await (const chunk of clang.stdout.pipeThrough(new TextDecoderStream())) {
    const complete = (unfinished + chunk).split("\n");
    unfinished = complete.pop()!;
    for (const line of complete) {
      if (line === "    {") lines = ["{"];
      else if (line !== "    }" && line !== "    },") lines.push(line.trimStart());
      else yield JSON.parse(`${lines.join("")}}`);
    }
  }
  const [{ success }, message] = await Promise.all([clang.status, errors, written]);
  if (!success) throw new Rejected(CLANG, message);
}

/** Converts clang's byte offsets. */
export function unitOffsets(text: string): (byte: number) => number {
  const bytes = new TextEncoder().encode(text);
  const units = new Uint32Array(bytes.length + 1);
  bytes.forEach((byte, index) => {
    const isContinuation = byte >> 6 === 2;
    units[index + 1] = units[index] + (isContinuation ? 0 : byte >= 0xf0 ? 2 : 1);
  });
  return (byte) => units[byte];
}
