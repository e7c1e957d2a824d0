/** Declares names, binds their uses, and decides what a name means where that settles a reading. */
import { canonicalName } from "../lexical/names.ts";
import type { Span } from "../source/diagnostic.ts";
import { DiagnosticList, type Limits } from "../source/limits.ts";
import { builtinOf } from "../target/dialects/builtins.ts";
import type { Dialect } from "../target/dialects/dialect.ts";
import type { Inference } from "./inference.ts";
import * as messages from "./messages.ts";
import type { Word } from "./messages.ts";
import type { Decision, DeclaredSymbol, Readings, SymbolKind, TypeAmbiguity } from "./result.ts";
import { type Binding, Scopes } from "./scopes.ts";
import type { ShapeEvidence } from "./shapes.ts";
import { type Role, UndeclaredNames, type UndeclaredRules } from "./undeclared.ts";

export interface NameRules extends UndeclaredRules {
  typedefs: ReadonlySet<string>;
  dialect: Dialect;
  limits: Limits;
}

export function nameRules(
  dialect: Dialect,
  limits: Limits,
  typedefs: readonly string[] = [],
  infer = false,
): NameRules {
  const implicitFunctions = dialect.year < 2023;
  return { typedefs: new Set(typedefs), dialect, limits, infer, implicitFunctions };
}

const READINGS: {
  [Ambiguity in TypeAmbiguity]: [asType: Readings[Ambiguity], asValue: Readings[Ambiguity]];
} = {
  "type-or-expression": ["type", "expression"],
  "cast-or-operator": ["cast", "operator"],
  "cast-or-call": ["cast", "call"],
  "declaration-or-statement": ["declaration", "statement"],
  "parameter-declarator": ["abstract-declarator", "declarator"],
  "parameter-list": ["parameter-types", "identifier-list"],
  "implicit-int": ["typedef-name", "implicit-int"],
};

export class Names {
  readonly scopes: Scopes = new Scopes();
  readonly decisions: Decision[] = [];
  readonly diagnostics: DiagnosticList;
  readonly rules: NameRules;
  readonly undeclared: UndeclaredNames;

  constructor(rules: NameRules, inference: Inference) {
    this.rules = rules;
    this.diagnostics = new DiagnosticList(rules.limits);
    this.undeclared = new UndeclaredNames(this.scopes, rules, inference, this.diagnostics);
  }

  declare(word: Word, kind: SymbolKind): void {
    const { scopes } = this;
    const name = canonicalName(word.name);
    const place = { start: word.start, end: word.end };
    const visible = scopes.lookup(name);
    if (visible?.depth === scopes.depth) {
      if (visible.symbol.kind === kind) return void visible.symbol.declarations.push(place);
      if (visible.symbol.declarations.length > 0) {
        this.diagnostics.push(messages.conflictingDeclaration(word, kind, visible.symbol));
      }
    }
    const usedEarlier = scopes.depth === 0 ? this.undeclared.declaredLater(word, kind) : undefined;
    usedEarlier?.declarations.push(place);
    scopes.bind(usedEarlier ?? scopes.create(name, kind, [place]), visible);
  }

  /** The symbol that `name` denotes here, counting built-in names and those given as typedefs. */
  lookup(name: string): DeclaredSymbol | undefined {
    return (this.scopes.lookup(name) ?? this.lookupUnusual(canonicalName(name)))?.symbol;
  }

  private lookupUnusual(name: string): Binding | undefined {
    const { scopes } = this;
    const { typedefs, dialect } = this.rules;
    const kind = typedefs.has(name) ? "typedef" : builtinOf(name, dialect)?.kind;
    return scopes.lookup(name) ?? (kind && scopes.bindAtFileScope(scopes.create(name, kind, [])));
  }

  /** Binds a name in an expression, and gives what it denotes. */
  useAsValue(word: Word, role: Role): SymbolKind {
    const symbol = this.lookup(word.name) ?? this.undeclared.use(word, role);
    if (!symbol) return "object";
    symbol.references.push({ start: word.start, end: word.end });
    if (symbol.kind === "typedef" && this.undeclared.quiet === 0) {
      this.diagnostics.push(messages.typedefAsValue(word, symbol));
    }
    return symbol.kind;
  }

  useAsType(word: Word): void {
    const symbol = this.lookup(word.name) ?? this.undeclared.use(word, "type");
    symbol?.references.push({ start: word.start, end: word.end });
    if (symbol && symbol.kind !== "typedef" && this.undeclared.quiet === 0) {
      this.diagnostics.push(messages.valueAsType(word, symbol));
    }
  }

  /** Whether `name` is a type by a declaration, or by inference. */
  isType(name: string): boolean {
    const symbol = this.lookup(name);
    return symbol ? symbol.kind === "typedef" : this.undeclared.isInferredType(name);
  }

  /** Whether `word` is a type, which settles the ambiguity at `span`. */
  decide(
    word: Word,
    ambiguity: TypeAmbiguity,
    { start, end }: Span,
    shapeOf: () => ShapeEvidence,
  ): boolean {
    const symbol = this.lookup(word.name);
    const { isType, basis } = symbol
      ? { isType: symbol.kind === "typedef", basis: "declared" as const }
      : this.undeclared.decide(word, ambiguity, shapeOf());
    const kind = symbol?.kind ?? (isType ? "typedef" : "object");
    const place = symbol?.declarations.at(-1);
    const declaration = place ? { start: place.start, end: place.end } : null;
    this.decisions.push({
      start,
      end,
      ambiguity,
      reading: READINGS[ambiguity][isType ? 0 : 1],
      name: word.name,
      kind,
      declaration,
      basis,
    });
    return isType;
  }
}
