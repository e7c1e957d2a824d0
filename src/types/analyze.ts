import type { Node, TranslationUnit } from "../ast/types.ts";
import { canonicalName } from "../lexical/names.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { DoubtfulText } from "../source/doubt.ts";
import { type Limits, orderDiagnostics, resolveLimits } from "../source/limits.ts";
import { isBundled } from "../source/paths.ts";
import { resolveDialect } from "../target/dialects/dialect.ts";
import { type DataModel, dataModelOf } from "../target/models/mod.ts";
import { Analysis } from "./analysis.ts";
import { doubtOfEntity, doubtOfNode, doubtOfType, listed } from "./assumption_queries.ts";
import { AttributeIndex } from "./attribute_index.ts";
import { checkType, isRecord } from "./classify.ts";
import { weighedDiagnostics } from "./doubtful_errors.ts";
import { EntityState, known } from "./entity.ts";
import { stringIn, textOf } from "./expressions/literals.ts";
import { STRICT } from "./expressions/operand.ts";
import type { Fact } from "./facts.ts";
import { layoutOf } from "./layout/layout.ts";
import { packingsOf } from "./layout/packing.ts";
import { NameIndex } from "./name_index.ts";
import type { Program } from "./program.ts";
import { Scalars } from "./scalars.ts";
import { keepSpecimens } from "./specimens.ts";
import { nameIn, subjectOf } from "./subjects.ts";
import { recordOf } from "./tagged.ts";
import { TextDoubts } from "./text_doubts.ts";
import type { Type } from "./type.ts";

/** What `analyze` reads: the result of `parse`, or only a tree. */
export interface AnalyzeInput {
  /** A tree with no ambiguous node. Its root names its target, version of C and dialect. */
  ast: TranslationUnit;
  /** The text of the tree, which spares a search for pragmas. */
  text?: string;
  /** The headers that were not found. One that sets the packing makes layouts unknown. */
  missingHeaders?: readonly string[];
  /** The files that were read. A bundled header may leave out a struct or a member. */
  files?: readonly { path: string }[];
  /** The text that a missing header might have changed, on which answers and errors may rest. */
  doubtfulText?(): readonly DoubtfulText[];
  /** What `#if` left out. Without `doubtfulText`, a list that holds some has an unknown length. */
  skippedRanges?: readonly {
    range: { file: string; start: number; end: number };
    undefinedMacros: readonly string[];
  }[];
  /** Tells which nodes hold those ranges. */
  originalRange?(
    span: { start: number; end: number },
  ): { file: string; start: number; end: number } | undefined;
  /** Not needed. */
  originalText?(file: string): string | undefined;
}

/** How to analyze. */
export interface AnalyzeOptions {
  /** Bounds on the work done. `nesting` and `diagnostics` apply here. */
  limits?: Partial<Limits>;
}

/**
 * Gives the types, constants, layouts and entities of a tree, which is left unchanged. No work is
 * done until a question is asked.
 *
 * ```ts
 * import { analyze, createParser } from "clearc";
 *
 * const program = analyze((await createParser()).parse("struct point { char c; double x; };"));
 * console.log(program.layoutOf(program.lookup("point", Infinity, "tag")?.type)?.size); // 16
 * ```
 */
export function analyze(input: AnalyzeInput, options: AnalyzeOptions = {}): Program {
  const { model, scalars, limits, start } = prepared(input, options);
  let started: Analysis | undefined, names: NameIndex | undefined;
  let attributes: AttributeIndex | undefined;
  let diagnostics: Diagnostic[] | undefined, entities: EntityState[] | undefined;
  const analysis = (): Analysis => started ??= start(true);
  const nameIndex = (): NameIndex => names ??= new NameIndex(analysis().checker);
  const factAbout = (node: Node | undefined): Fact | undefined =>
    node && analysis().factAbout(node);
  const typedFact = (node: Node): Fact | undefined => model && factAbout(subjectOf(checked(node)));
  const entityOf = (node: Node): EntityState | undefined =>
    analysis().settled(factAbout(nameIn(checked(node)))?.entity);

  /** A node's type rests on what the node does, so one in doubt is a marked copy. */
  const typeQuery = (field: "type" | "converted"): Program["typeOf"] => {
    const marked = new Map<Node, Type>();
    return (node) => {
      const fact = typedFact(node), type = known(fact?.[field]);
      const doubt = fact && type && !marked.has(node) &&
        analysis().checker.assumptions.in(fact.node);
      if (doubt) marked.set(node, analysis().checker.assumptions.marked(type, doubt));
      return marked.get(node) ?? type;
    };
  };

  return {
    typeOf: typeQuery("type"),
    convertedTypeOf: typeQuery("converted"),
    evaluate(node) {
      const literal = stringIn(checked(node));
      if (literal) return textOf(scalars, literal);
      const fact = typedFact(node);
      const isDeclared = fact?.node.type === "IdentifierDeclarator" || fact?.node.type === "Name";
      return isDeclared || fact?.entity?.constancy === STRICT ? fact.entity?.value : fact?.value;
    },
    layoutOf(type) {
      checkType(type);
      return type && model && layoutOf(scalars, type);
    },
    entityOf,
    declarationOf(node) {
      const name = factAbout(nameIn(checked(node)))?.node;
      return name && nameIndex().declarationOf(name);
    },
    lookup(name, offset = Infinity, nameSpace = "ordinary") {
      if (typeof offset !== "number" || !["ordinary", "tag", "label"].includes(nameSpace)) {
        throw new TypeError('lookup takes a name, an offset, and "ordinary", "tag" or "label"');
      }
      // A label's scope is its whole function.
      analysis().reach(offset, nameSpace === "label");
      const canonical = canonicalName(name);
      return analysis().settled(nameIndex().lookup(canonical, offset, nameSpace)) ??
        (nameSpace === "tag" ? analysis().assumedTag(canonical) : undefined);
    },
    memberOf(type, name) {
      checkType(type);
      return type && isRecord(type)
        ? recordOf(type).paths.get(canonicalName(name))?.entity
        : undefined;
    },
    attributesOf(subject) {
      if (subject === undefined) return [];
      attributes ??= new AttributeIndex(analysis().checker, nameIndex());
      if (subject instanceof EntityState) return attributes.ofEntity(subject);
      if (typeof subject === "object" && subject !== null && "const" in subject) {
        return attributes.ofType(subject);
      }
      throw new TypeError("Expected an entity or a type, such as entityOf or typeOf gives");
    },
    assumptionsOf(subject) {
      if (subject === undefined) return [];
      const { checker } = analysis();
      if (subject instanceof EntityState) return listed(doubtOfEntity(checker, subject));
      if (typeof subject !== "object" || subject === null || "linkage" in subject) {
        throw new TypeError("Expected a node, an entity or a type");
      }
      if ("const" in subject) return listed(doubtOfType(checker, subject));
      // A body is no part of what its function is.
      const node = subject.type === "FunctionDefinition" ? subject.declarator : checked(subject);
      analysis().reach(node.start);
      return listed(doubtOfNode(checker, node, typedFact(subject), entityOf(subject)));
    },
    get entities(): readonly EntityState[] {
      return entities ??= inOrderOfMention(analysis().checkBodies().entities);
    },
    get diagnostics(): readonly Diagnostic[] {
      if (model === undefined) return [NO_MODEL];
      if (diagnostics) return diagnostics;
      let checker = started?.checkBodies();
      // Only the errors up to the limit get suggestions, so past it the order of bodies would show.
      if (!checker || checker.diagnostics.length >= limits.diagnostics) {
        checker = start(false).checkBodies();
      }
      return diagnostics = orderDiagnostics(weighedDiagnostics(checker), limits);
    },
  };
}

/** @internal What is fixed for a tree, and a way to start checking it. */
export function prepared(input: AnalyzeInput, options: AnalyzeOptions): {
  model: DataModel | undefined;
  scalars: Scalars;
  limits: Limits;
  start: (keepsFacts: boolean) => Analysis;
} {
  const { ast } = checkedInput(input, options);
  const limits = resolveLimits(options.limits), dialect = resolveDialect(ast.std, ast.dialect);
  // No named target has the processors of these two compilers.
  const isForeign = ast.target === undefined &&
    (dialect.vendors[0] === "keil-c51" || dialect.vendors[0] === "sdcc");
  const model = isForeign ? undefined : dataModelOf(ast);
  const scalars = new Scalars(model);
  keepSpecimens();
  let doubts: TextDoubts | undefined;
  const start = (keepsFacts: boolean): Analysis =>
    new Analysis({
      root: ast,
      scalars,
      dialect,
      limits,
      packingAt: packingsOf(input, doubts ??= new TextDoubts(input)),
      doubts,
      mayUseBundled: input.files?.some(({ path }) => isBundled(path)) ?? true,
    }, keepsFacts);
  return { model, scalars, limits, start };
}

/** Leaves out those that the text never names, such as the members of a `va_list`. */
function inOrderOfMention(entities: readonly EntityState[]): EntityState[] {
  const mentions = entities.map((entity) => {
    const [declaration] = entity.declarations, [reference] = entity.references;
    return {
      entity,
      start: Math.min(declaration?.start ?? Infinity, reference?.start ?? Infinity),
    };
  });
  const named = mentions.filter(({ start }) => start < Infinity);
  return named.sort((a, b) => a.start - b.start).map(({ entity }) => entity);
}

/** @internal */
export const NO_MODEL: Diagnostic = {
  severity: "warning",
  code: "unknown-data-model",
  message: "the sizes of this target's types are not known, so types were not checked",
  start: 0,
  end: 0,
};

function checked(node: Node): Node {
  if (typeof node?.type === "string") return node;
  throw new TypeError("Expected a node of the tree that was analyzed");
}

function checkedInput(input: AnalyzeInput, options: AnalyzeOptions): AnalyzeInput {
  if (input?.ast?.type !== "TranslationUnit" || !Array.isArray(input.ast.items)) {
    throw new TypeError("analyze needs the result of parse, or { ast } with a TranslationUnit");
  }
  if (input.ast.formatVersion !== 1) {
    throw new TypeError(
      `This clearc reads trees of formatVersion 1, not ${input.ast.formatVersion}`,
    );
  }
  const unknown = Object.keys(options).find((name) => name !== "limits");
  if (unknown) {
    throw new TypeError(
      `Unknown option "${unknown}": analyze takes only "limits", and parse the rest`,
    );
  }
  return input;
}
