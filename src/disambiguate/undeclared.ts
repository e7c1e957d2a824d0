/** What becomes of a name with no declaration: an error, once for each cause, or an inference. */
import { canonicalName, namesIn } from "../lexical/names.ts";
import type { DiagnosticList } from "../source/limits.ts";
import type { Inference } from "./inference.ts";
import { implicitFunction, noValidReading, undeclaredName, type Word } from "./messages.ts";
import type { Decision, DeclaredSymbol, TypeAmbiguity } from "./result.ts";
import type { Scopes } from "./scopes.ts";
import type { ShapeEvidence } from "./shapes.ts";
import { Suggestions } from "./suggestions.ts";

export interface UndeclaredRules {
  /** Whether names with no declaration are inferred, and not errors. */
  infer: boolean;
  /** Whether calling a name declares it (C89 3.3.2.2), which compilers allow before C23. */
  implicitFunctions: boolean;
}

/** How a name is used. An `"argument"` is one of an undeclared callee, which may be a macro. */
export type Role = "type" | "operand" | "callee" | "argument";

export class UndeclaredNames {
  /** Their symbols, by kind and name. They are in no scope. */
  readonly symbols: Map<string, DeclaredSymbol> = new Map();
  readonly suggestions: Suggestions;
  /** Above 0 inside an attribute whose words need not be names at all. */
  quiet = 0;
  private readonly scopes: Scopes;
  private readonly rules: UndeclaredRules;
  private readonly inference: Inference;
  private readonly diagnostics: DiagnosticList;
  /** Names that have been reported, or that an earlier error explains. */
  private readonly excusedInFile = new Set<string>();
  private readonly excusedInFunction = new Set<string>();
  /** The offsets of names that decided a reading, and so are no evidence for it. */
  private readonly assumed = new Set<number>();

  constructor(
    scopes: Scopes,
    rules: UndeclaredRules,
    inference: Inference,
    diagnostics: DiagnosticList,
  ) {
    this.scopes = scopes;
    this.rules = rules;
    this.inference = inference;
    this.diagnostics = diagnostics;
    this.suggestions = new Suggestions(scopes);
  }

  /** The symbol that stands for an undeclared `word`; none if it is only a word in an attribute. */
  use(word: Word, role: Role): DeclaredSymbol | undefined {
    if (this.quiet > 0) return undefined;
    const { scopes, inference } = this;
    const name = canonicalName(word.name);
    const isType = role === "type";
    if (!this.isExcused(word.name)) {
      const nearby = this.suggestions.near(word.name, isType ? "type" : "value");
      if (role === "callee" && this.rules.implicitFunctions) {
        this.diagnostics.push(implicitFunction(word, nearby));
        return scopes.bindAtFileScope(scopes.create(name, "object", [])).symbol;
      }
      this.diagnostics.push(undeclaredName(word, isType, nearby));
      (isType ? this.excusedInFile : this.excusedInFunction).add(word.name);
    }
    if (role === "argument") inference.noteArgument(word.name);
    else if (!this.assumed.has(word.start)) inference.note(word.name, isType);
    const kind = isType ? "typedef" : "object";
    const symbol = this.symbols.get(`${kind} ${name}`) ?? scopes.create(name, kind, []);
    this.symbols.set(`${kind} ${name}`, symbol);
    return symbol;
  }

  decide(
    word: Word,
    ambiguity: TypeAmbiguity,
    { weight, otherwise }: ShapeEvidence,
  ): { isType: boolean; basis: Decision["basis"] } {
    if (!this.isExcused(word.name)) {
      if (otherwise === "declares" || (otherwise === "calls" && this.rules.implicitFunctions)) {
        return { isType: false, basis: "declared" };
      }
      this.diagnostics.push(
        noValidReading(word, ambiguity, this.suggestions.near(word.name, "either")),
      );
      this.excusedInFile.add(word.name);
    }
    this.assumed.add(word.start);
    // A name that may be declared here is not the one that the rest of the file uses as a value.
    if (otherwise === "declares" && weight < 0 && !this.inference.isSurelyType(word.name)) {
      return { isType: false, basis: "guessed" };
    }
    return this.inference.verdict(word.name, weight);
  }

  isInferredType(name: string): boolean {
    return this.rules.infer && this.inference.isLikelyType(name);
  }

  /**
   * A declaration at file scope tells what a missing header would have said. Gives the symbol of the
   * uses before it, if there were any.
   */
  declaredLater(word: Word, kind: DeclaredSymbol["kind"]): DeclaredSymbol | undefined {
    if (this.assumed.size > 0 && !this.assumed.has(word.start)) {
      this.inference.note(word.name, kind === "typedef");
    }
    return this.symbols.size > 0
      ? this.symbols.get(`${kind} ${canonicalName(word.name)}`)
      : undefined;
  }

  /** Text that could not be read may have declared any name in it. */
  excuseNamesIn(text: string): void {
    const excused = this.scopes.depth === 0 ? this.excusedInFile : this.excusedInFunction;
    for (const name of namesIn(text)) excused.add(name);
  }

  /** Like compilers, report an undeclared variable once in each function. */
  startExternalDeclaration(): void {
    this.quiet = 0;
    if (this.excusedInFunction.size > 0) this.excusedInFunction.clear();
  }

  private isExcused(name: string): boolean {
    return this.rules.infer || this.quiet > 0 || this.excusedInFile.has(name) ||
      this.excusedInFunction.has(name);
  }
}
