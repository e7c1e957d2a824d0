import type { Span } from "../source/diagnostic.ts";
import type { DeclaredSymbol } from "./result.ts";

/** A symbol in scope. */
export interface Binding {
  symbol: DeclaredSymbol;
  /** 0 for file scope. */
  depth: number;
  /** The binding of the same name that this one hides. */
  hidden: Binding | undefined;
}

/**
 * The scopes of ordinary identifiers (6.2.1). One map holds the innermost binding of each name, so
 * a lookup costs the same at any depth, and leaving a scope puts back what it hid.
 */
export class Scopes {
  /** Every symbol that was bound, in order. */
  readonly symbols: DeclaredSymbol[] = [];
  private readonly innermost = new Map<string, Binding | undefined>();
  private readonly open: Binding[] = [];
  /** For each open scope inside the file's, where its bindings start in `open`. */
  private readonly marks: number[] = [];

  get depth(): number {
    return this.marks.length;
  }

  lookup(name: string): Binding | undefined {
    return this.innermost.get(name);
  }

  *visible(): Generator<DeclaredSymbol> {
    for (const binding of this.innermost.values()) if (binding) yield binding.symbol;
  }

  /** Opens a scope, which starts with `symbols` in it. */
  push(symbols?: readonly DeclaredSymbol[]): void {
    this.marks.push(this.open.length);
    if (symbols) { for (const symbol of symbols) this.bind(symbol); }
  }

  /** The symbols of the innermost scope. */
  innermostSymbols(): DeclaredSymbol[] {
    return this.open.slice(this.marks.at(-1)).map((binding) => binding.symbol);
  }

  pop(): void {
    const mark = this.marks.pop() ?? 0;
    while (this.open.length > mark) {
      const binding = this.open.pop();
      if (binding) this.innermost.set(binding.symbol.name, binding.hidden);
    }
  }

  popTo(depth: number): void {
    while (this.depth > depth) this.pop();
  }

  /** A new symbol, not yet in any scope. */
  create(name: string, kind: DeclaredSymbol["kind"], declarations: Span[]): DeclaredSymbol {
    const symbol: DeclaredSymbol = { name, kind, declarations, references: [] };
    this.symbols.push(symbol);
    return symbol;
  }

  /** Puts `symbol` in the innermost scope. */
  bind(
    symbol: DeclaredSymbol,
    hidden: Binding | undefined = this.innermost.get(symbol.name),
  ): void {
    const binding = { symbol, depth: this.depth, hidden };
    this.innermost.set(symbol.name, binding);
    if (this.depth > 0) this.open.push(binding);
  }

  /** Puts `symbol`, whose name must not be visible, at file scope. */
  bindAtFileScope(symbol: DeclaredSymbol): Binding {
    const binding = { symbol, depth: 0, hidden: undefined };
    this.innermost.set(symbol.name, binding);
    return binding;
  }
}
