import { closestKeyword, closestName } from "../source/suggest.ts";
import { standardHeaderOf } from "./builtins.ts";
import type { Nearby } from "./messages.ts";
import type { Scopes } from "./scopes.ts";

/** A search reads every name, so only this many undeclared names get one. */
const MOST_SEARCHES = 50;

/** Finds what an undeclared name may have meant. */
export class Suggestions {
  /** The keyword of each tag seen so far. */
  readonly tags: Map<string, string> = new Map();
  private readonly scopes: Scopes;
  private searches = 0;

  constructor(scopes: Scopes) {
    this.scopes = scopes;
  }

  near(name: string, wanted: "type" | "value" | "either"): Nearby {
    const { scopes } = this;
    const header = standardHeaderOf(name);
    if (header) return { header };
    const tag = this.tags.get(name);
    if (tag && wanted !== "value") return { suggestion: `${tag} ${name}` };
    if (++this.searches > MOST_SEARCHES) return {};
    // Of names that are equally near, the one declared last is the likeliest.
    const fitting = [...scopes.visible()].filter((symbol) =>
      wanted !== (symbol.kind === "typedef" ? "value" : "type") && symbol.declarations.length > 0 &&
      closestName(name, [symbol.name])
    ).sort((a, b) => b.declarations[0].start - a.declarations[0].start);
    const suggestion = closestName(name, fitting.map((symbol) => symbol.name)) ??
      closestKeyword(name);
    if (suggestion) return { suggestion, symbol: scopes.lookup(suggestion)?.symbol };
    return {
      symbol: scopes.symbols.findLast((symbol) =>
        symbol.name === name && symbol.declarations.length > 0
      ),
    };
  }
}
