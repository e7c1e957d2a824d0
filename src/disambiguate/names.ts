/** Declares names, binds their uses, and decides what a name means where that settles a reading. */
import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { builtinKind, standardHeaderOf } from "./builtins.ts";
import { conventionWeight, type Inference } from "./inference.ts";
import * as messages from "./messages.ts";
import type { Nearby, Word } from "./messages.ts";
import type { Decision, DeclaredSymbol, Readings, TypeAmbiguity } from "./result.ts";
import { type Binding, Scopes } from "./scopes.ts";
import type { Shape } from "./shapes.ts";
import { closestKeyword, closestName } from "../source/suggest.ts";

type Kind = DeclaredSymbol["kind"];

export interface NameRules {
  typedefs: ReadonlySet<string>;
  /** Whether names with no declaration are inferred, and not errors. */
  infer: boolean;
  /** Whether calling a name declares it (C89 3.3.2.2), which compilers allow before C23. */
  implicitFunctions: boolean;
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

/** A search reads every name, so only this many undeclared names get one. */
const MOST_SEARCHES = 50;

export class Names {
  readonly scopes: Scopes = new Scopes();
  readonly decisions: Decision[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly rules: NameRules;
  /** The keyword of each tag seen so far, for suggestions only. */
  readonly tags: Map<string, string> = new Map();
  /** Above 0 inside an attribute whose words need not be names at all. */
  quiet = 0;
  private readonly inference: Inference;
  /** The symbols of names that have no declaration, by kind and name. They are in no scope. */
  readonly undeclared: Map<string, DeclaredSymbol> = new Map();
  /** Names whose lack of a declaration has been reported, or is explained by an earlier error. */
  private readonly excused = new Set<string>();
  private readonly excusedInFunction = new Set<string>();
  /** The offsets of undeclared names that decided a reading, and so are no evidence for it. */
  private readonly assumed = new Set<number>();
  private searches = 0;

  constructor(rules: NameRules, inference: Inference) {
    this.rules = rules;
    this.inference = inference;
  }

  declare(word: Word, kind: Kind): void {
    const { scopes } = this;
    const name = decoded(word.name);
    const place = { start: word.start, end: word.end };
    const visible = scopes.lookup(name);
    if (visible?.depth === scopes.depth) {
      if (visible.symbol.kind === kind) return void visible.symbol.declarations.push(place);
      if (visible.symbol.declarations.length > 0) {
        this.diagnostics.push(messages.conflictingDeclaration(word, kind, visible.symbol));
      }
    }
    const usedEarlier = scopes.depth === 0 && this.undeclared.size > 0
      ? this.undeclared.get(`${kind} ${name}`)
      : undefined;
    usedEarlier?.declarations.push(place);
    // A declaration further down tells what a missing header would have said.
    if (scopes.depth === 0 && this.assumed.size > 0 && !this.assumed.has(word.start)) {
      this.inference.note(name, kind === "typedef");
    }
    scopes.bind(usedEarlier ?? scopes.create(name, kind, [place]), visible);
  }

  /** The symbol that `name` denotes here, counting built-in names and those given as typedefs. */
  lookup(name: string): DeclaredSymbol | undefined {
    return (this.scopes.lookup(name) ?? this.lookupUnusual(decoded(name)))?.symbol;
  }

  private lookupUnusual(name: string): Binding | undefined {
    const { scopes } = this;
    const kind = this.rules.typedefs.has(name) ? "typedef" : builtinKind(name);
    return scopes.lookup(name) ?? (kind && scopes.bindAtFileScope(scopes.create(name, kind, [])));
  }

  /** Binds a name in an expression, and gives what it denotes. */
  useAsValue(word: Word, role: "operand" | "callee" | "argument" = "operand"): Kind {
    const symbol = this.lookup(word.name) ?? this.undeclaredValue(word, role);
    if (!symbol) return "object";
    symbol.references.push({ start: word.start, end: word.end });
    if (symbol.kind === "typedef" && this.quiet === 0) {
      this.diagnostics.push(messages.typedefAsValue(word, symbol));
    }
    return symbol.kind;
  }

  useAsType(word: Word): void {
    const symbol = this.lookup(word.name) ?? this.undeclaredUse(word, "typedef", true);
    symbol?.references.push({ start: word.start, end: word.end });
    if (symbol && symbol.kind !== "typedef" && this.quiet === 0) {
      this.diagnostics.push(messages.valueAsType(word, symbol));
    }
  }

  /** Whether `name` is a type by a declaration, or by a use that has no other reading. */
  isType(name: string): boolean {
    const symbol = this.lookup(name);
    return symbol
      ? symbol.kind === "typedef"
      : this.rules.infer && this.inference.isSurelyType(name);
  }

  /** Whether `word` is a type, which settles the ambiguity at `span`. */
  decide(
    word: Word,
    ambiguity: TypeAmbiguity,
    { start, end }: Span,
    shapeOf: () => Shape,
  ): boolean {
    const symbol = this.lookup(word.name);
    const { isType, basis } = symbol
      ? { isType: symbol.kind === "typedef", basis: "declared" as const }
      : this.decideUndeclared(word, ambiguity, shapeOf());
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

  private decideUndeclared(
    word: Word,
    ambiguity: TypeAmbiguity,
    { weight, otherwise }: Shape,
  ): { isType: boolean; basis: Decision["basis"] } {
    if (!this.isExcused(word.name)) {
      if (otherwise === "declares" || (otherwise === "calls" && this.rules.implicitFunctions)) {
        return { isType: false, basis: "declared" };
      }
      this.diagnostics.push(
        messages.noValidReading(word, ambiguity, this.nearby(word.name, () => true)),
      );
      this.excused.add(word.name);
    }
    this.assumed.add(word.start);
    // A name that may be declared here is not the one that the rest of the file uses as a value.
    if (otherwise === "declares" && weight < 0 && !this.inference.isSurelyType(word.name)) {
      return { isType: false, basis: "guessed" };
    }
    return this.inference.verdict(word.name, weight);
  }

  /** Text that could not be read may have declared any name in it. */
  excuseNamesIn(text: string): void {
    for (const [name] of text.matchAll(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu)) {
      this.excused.add(name);
    }
  }

  /** Like compilers, report an undeclared variable once in each function. */
  startExternalDeclaration(): void {
    if (this.excusedInFunction.size > 0) this.excusedInFunction.clear();
  }

  private isExcused(name: string): boolean {
    return this.rules.infer || this.quiet > 0 || this.excused.has(name) ||
      this.excusedInFunction.has(name);
  }

  private undeclaredValue(
    word: Word,
    role: "operand" | "callee" | "argument",
  ): DeclaredSymbol | undefined {
    const { name } = word;
    if (role === "callee" && this.rules.implicitFunctions && !this.isExcused(name)) {
      this.diagnostics.push(
        messages.implicitFunction(word, this.nearby(name, (kind) => kind === "object")),
      );
      return this.scopes.bindAtFileScope(this.scopes.create(decoded(name), "object", [])).symbol;
    }
    // An undeclared callee may be a macro, whose argument may be a type.
    return this.undeclaredUse(word, "object", role !== "argument" || conventionWeight(name) <= 0);
  }

  private undeclaredUse(word: Word, kind: Kind, isEvidence: boolean): DeclaredSymbol | undefined {
    if (this.quiet > 0) return undefined;
    const { name } = word;
    const isType = kind === "typedef";
    if (!this.isExcused(name)) {
      const nearby = this.nearby(name, (other) => (other === "typedef") === isType);
      this.diagnostics.push(messages.undeclaredName(word, isType, nearby));
      (isType ? this.excused : this.excusedInFunction).add(name);
    }
    if (isEvidence && !this.assumed.has(word.start)) this.inference.note(name, isType);
    const key = `${kind} ${decoded(name)}`;
    const symbol = this.undeclared.get(key) ?? this.scopes.create(decoded(name), kind, []);
    this.undeclared.set(key, symbol);
    return symbol;
  }

  private nearby(name: string, fits: (kind: Kind) => boolean): Nearby {
    const header = standardHeaderOf(name);
    if (header) return { header };
    const tag = this.tags.get(name);
    if (tag && fits("typedef")) return { suggestion: `${tag} ${name}` };
    if (++this.searches > MOST_SEARCHES) return {};
    const candidates = [...this.scopes.visible()].filter((symbol) => fits(symbol.kind)).map((
      symbol,
    ) => symbol.name);
    const suggestion = closestName(name, candidates) ?? closestKeyword(name);
    if (suggestion) return { suggestion, symbol: this.scopes.lookup(suggestion)?.symbol };
    return {
      symbol: this.scopes.symbols.findLast((symbol) =>
        symbol.name === name && symbol.declarations.length > 0
      ),
    };
  }
}

/** 6.4.3: a universal character name is the character that it stands for. */
function decoded(name: string): string {
  if (!name.includes("\\")) return name;
  const escape = /\\(u[\da-fA-F]{4}|U000[\da-fA-F]{5})/g;
  return name.replace(escape, (whole) => String.fromCodePoint(parseInt(whole.slice(2), 16)));
}
