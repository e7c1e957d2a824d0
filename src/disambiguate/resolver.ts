/**
 * Walks the tree once in source order, with the scopes as a compiler would have them at each point.
 * At an ambiguous node it looks up the leading name, takes that one reading, and goes on into it.
 *
 * The invariant: `resolve` never returns an ambiguous node, nor one that holds any. Each ambiguous
 * type has a case below that replaces it, and every other case resolves all of its children.
 */
import type { AnyNode } from "../ast/any_phase.ts";
import { leadingName, readingOf, type SimpleAmbiguity } from "../ast/readings/readings.ts";
import type { BlockItem, Expression, TypeOrExpression, Unresolved } from "../ast/types.ts";
import type { Dialect } from "../target/dialects/dialect.ts";
import { resolveAttribute } from "./attributes.ts";
import { mapChildren } from "./children.ts";
import {
  resolveBlockLiteral,
  resolveDeclaration,
  resolveEnumerator,
  resolveFunctionDefinition,
  resolveImplicitInt,
  resolveParameter,
  resolveTypedefName,
} from "./declarations.ts";
import { resolveDeclarator } from "./declarators.ts";
import {
  resolveChain,
  resolveIdentifier,
  resolveLeftNested,
  resolveMacroArguments,
  resolveRightNested,
} from "./expressions.ts";
import {
  resolveAnnotated,
  resolveMacros,
  resolveTypeName,
  withLikeliestType,
} from "./macros/resolve.ts";
import { UnknownMacros } from "./macros/unknown_macros.ts";
import type { FileUses } from "./macros/uses.ts";
import type { Names } from "./names.ts";
import type { TypeAmbiguity } from "./result.ts";
import { type ShapeEvidence, shapeOfDeclaration, shapeOfTypeName } from "./shapes.ts";
import { resolveAsmBlock, resolveBlock, resolveControl, resolveIf } from "./statements.ts";

export class Resolver {
  readonly names: Names;
  readonly dialect: Dialect;
  readonly macros: UnknownMacros;
  /** `resolve`, as a function that needs no `this`. */
  readonly visit = (node: AnyNode): AnyNode => this.resolve(node);

  constructor(names: Names, dialect: Dialect, uses: FileUses) {
    this.macros = new UnknownMacros(names, uses);
    this.names = names;
    this.dialect = dialect;
  }

  /** The reading of `node` that its leading name decides. */
  choose(node: SimpleAmbiguity, ambiguity: TypeAmbiguity, shapeOf: () => ShapeEvidence): AnyNode {
    return readingOf(node, this.names.decide(leadingName(node), ambiguity, node, shapeOf));
  }

  // A reading always fits the place of its ambiguous node, so a node keeps its category.
  resolve(node: Expression<Unresolved>): Expression<Unresolved>;
  resolve(node: BlockItem<Unresolved>): BlockItem<Unresolved>;
  resolve(node: TypeOrExpression<Unresolved>): TypeOrExpression<Unresolved>;
  resolve(node: AnyNode): AnyNode;
  resolve(node: AnyNode): AnyNode {
    // deno-fmt-ignore
    switch (node.type) {
      case "Identifier": case "EnumerationConstant":
        return resolveIdentifier(this, node, "operand");
      case "IntegerConstant": case "BasicTypeSpecifier": case "Name":
        return node;
      case "BinaryExpression": case "MemberExpression": case "CallExpression": case "SubscriptExpression": case "UpdateExpression":
        return resolveLeftNested(this, node);
      case "ParenthesizedExpression": {
        const expression = this.resolve(node.expression);
        return expression === node.expression ? node : { ...node, expression };
      }
      case "UnaryExpression": case "CastExpression": case "ReturnStatement":
        return mapChildren(node, this.visit);
      case "TypeName":
        return resolveTypeName(this, node);
      case "ExpressionStatement": {
        const written = node.expression;
        const expression = written.type === "AmbiguousOperatorChain" ? resolveChain(this, written, true) : this.resolve(written);
        return expression === written ? node : { ...node, expression };
      }
      case "AssignmentExpression": case "ConditionalExpression":
        return resolveRightNested(this, node);
      case "TypedefName":
        return resolveTypedefName(this, node);
      case "CompoundStatement":
        return resolveBlock(this, node);
      case "IfStatement":
        return resolveIf(this, node);
      case "Declaration":
        return resolveDeclaration(this, node);
      case "ParameterDeclaration":
        return resolveParameter(this, this.names.rules.infer ? withLikeliestType(this, node) : node);
      case "StorageClassSpecifier": case "TypeQualifier": case "FunctionSpecifier": case "ExtensionSpecifier":
      case "StringLiteral": case "CharacterConstant": case "FloatingConstant": case "PredefinedConstant":
      case "IdentifierDeclarator": case "NullStatement": case "BreakStatement": case "ContinueStatement":
      case "GotoStatement": case "DefaultLabel": case "LabelAddress": case "LocalLabelDeclaration":
      case "MemberDesignator": case "EmptyDeclaration": case "PragmaDirective": case "BalancedTokens":
      case "LeaveStatement":
        return node;
      case "PointerDeclarator": case "ArrayDeclarator": case "FunctionDeclarator": case "OldStyleFunctionDeclarator":
      case "ParenthesizedDeclarator": case "AttributedDeclarator": case "AmbiguousDeclarator": case "AmbiguousFunctionDeclarator":
        return resolveDeclarator(this, node, "type").declarator;
      case "ForStatement": case "WhileStatement": case "DoStatement": case "SwitchStatement": case "MacroStatement":
        return resolveControl(this, node);
      case "FunctionDefinition":
        return resolveFunctionDefinition(this, node);
      case "AsmBlock":
        return resolveAsmBlock(this, node);
      case "BlockExpression":
        return resolveBlockLiteral(this, node);
      case "StructOrUnionSpecifier": case "EnumSpecifier":
        if (node.tag?.name.endsWith(")")) this.macros.report({ ...node.tag, name: node.tag.name.split(/[\s(]/, 1)[0] });
        if (node.tag) this.names.undeclared.suggestions.tags.set(node.tag.name, node.type === "EnumSpecifier" ? "enum" : node.keyword);
        return mapChildren(node, this.visit);
      case "Enumerator":
        return resolveEnumerator(this, node);
      case "Attribute":
        return resolveAttribute(this, node, undefined);
      case "AnnotatedExpression":
        return resolveAnnotated(this, node);
      case "MacroExpression":
        this.macros.report(node);
        return { ...node, arguments: resolveMacroArguments(this, node.arguments) };

      case "AmbiguousDeclarationOrStatement":
        return this.resolve(this.choose(node, "declaration-or-statement", () => shapeOfDeclaration(node.declaration, this.names.scopes)));
      case "AmbiguousOperatorChain":
        return resolveChain(this, node, false);
      case "AmbiguousSizeof":
        return this.resolve(this.choose(node, "type-or-expression", () => shapeOfTypeName(node.operand.typeName)));
      case "AmbiguousTypeOrExpression":
        return this.resolve(this.choose(node, "type-or-expression", () => shapeOfTypeName(node.typeName)));
      case "AmbiguousImplicitInt":
        return resolveImplicitInt(this, node);
      case "AmbiguousMacros":
        return resolveMacros(this, node);

      case "ErrorNode":
        this.names.undeclared.excuseNamesIn(node.text);
        return node;
      case "MacroInvocation":
        this.macros.report(node);
        this.names.undeclared.excuseNamesIn(node.argumentText ?? "");
        return node;

      // These declare nothing and open no scope. Members, tags and labels have name spaces of their own (6.2.3).
      case "InitializerList": case "DesignatedInitializer": case "SubscriptDesignator": case "InitDeclarator":
      case "MemberDeclaration": case "MemberDeclarator":
      case "LabeledStatement": case "CaseLabel": case "NamedLabel": case "AttributedStatement": case "ComputedGotoStatement":
      case "CommaExpression": case "SizeofExpression": case "SizeofType": case "AlignofExpression": case "AlignofType":
      case "CompoundLiteral": case "StatementExpression": case "GenericSelection": case "GenericAssociation":
      case "OffsetofExpression": case "BuiltinExpression": case "AttributeSpecifier": case "AtomicTypeSpecifier":
      case "TypeofSpecifier": case "BitIntSpecifier": case "AlignmentSpecifier": case "StaticAssertDeclaration":
      case "AsmStatement": case "AsmOperand": case "TryStatement":
      case "AsmLabel": case "ConcatenatedString": case "MacroDeclarator": case "MacroLabel":
        return mapChildren(node, this.visit);

      case "TranslationUnit": case "AmbiguousParentheses": case "ChainOperator": case "ChainCast": case "ChainArguments": case "ChainSuffix":
        throw new TypeError(`A ${node.type} cannot stand at offset ${node.start}`);
      default:
        return unknownNode(node);
    }
  }
}

function unknownNode(node: never): never {
  throw new TypeError(
    `Not a node of a clearc tree: ${JSON.stringify(Reflect.get(Object(node), "type"))}`,
  );
}
