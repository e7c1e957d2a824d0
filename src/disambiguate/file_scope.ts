/** Resolves a file a piece at a time, for a caller that wants to know only if its names are right. */
import type { ExternalDeclaration, Unresolved } from "../ast/types.ts";
import type { Limits } from "../source/limits.ts";
import type { Dialect } from "../target/dialects/dialect.ts";
import { resolveExternal } from "./disambiguate.ts";
import { Inference } from "./inference.ts";
import { FileUses } from "./macros/uses.ts";
import { nameRules, Names } from "./names.ts";
import { Resolver } from "./resolver.ts";
import type { SymbolKind } from "./result.ts";

export class FileScope {
  readonly #inference = new Inference();
  readonly #resolver: Resolver;

  constructor(dialect: Dialect, typedefs: readonly string[], limits: Limits) {
    const names = new Names(nameRules(dialect, limits, typedefs), this.#inference);
    this.#resolver = new Resolver(names, dialect, new FileUses([]));
  }

  /** Whether the next items give no diagnostic, whatever comes after them. */
  resolvesCleanly(items: readonly ExternalDeclaration<Unresolved>[]): boolean {
    for (const item of items) resolveExternal(this.#resolver, item);
    return this.#resolver.names.diagnostics.isEmpty && !this.#inference.wasConsulted;
  }

  /** What the text so far has declared `name` to be. */
  kindOf(name: string): SymbolKind | undefined {
    const symbol = this.#resolver.names.scopes.lookup(name)?.symbol;
    return symbol !== undefined && symbol.declarations.length > 0 ? symbol.kind : undefined;
  }

  /** Declares a name as text that was stepped over would have, but at no place. */
  declare(name: string, kind: SymbolKind): void {
    const declarations = [{ start: 0, end: 0 }];
    this.#resolver.names.scopes.bindAtFileScope({ name, kind, declarations, references: [] });
  }
}
