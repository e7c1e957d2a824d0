/**
 * The pen of the program generator. It writes tokens from left to right and keeps C's scopes as it
 * goes, so it knows what every name means without parsing anything. Its choices come from a list of
 * numbers; 0, which it also uses once the list runs out, always picks the simplest form.
 */
import type { Readings } from "../../src/disambiguate/result.ts";

/** Every type is made of `long`, so any name of a kind fits wherever that kind is wanted. */
export type Kind =
  | "typedef"
  | "enumerator"
  | "variable"
  | "pointer"
  | "array"
  | "function"
  | "other";

/** One appearance of an ordinary identifier. */
export interface Mention {
  start: number;
  name: string;
  kind: Kind;
  /** Where the name was declared; equal to `start` in the declaration itself. */
  declaration: number;
}

/** The reading that an ambiguity must get, given the name that decides it. */
export interface ExpectedReading {
  mention: Mention;
  ambiguity: keyof Readings;
  reading: Readings[keyof Readings];
}

/** A valid program, with what a parser must find in it. */
export interface Program {
  text: string;
  mentions: Mention[];
  readings: ExpectedReading[];
  /** Every expression, as `Type start-end`. */
  expressions: string[];
}

/** So few that most declarations hide another. */
export const NAMES = ["a", "b", "c", "d", "e", "f", "g", "h"];

/** A way to go on, or a false value where the names in scope do not allow it. */
export type Form = (() => unknown) | false | undefined;

export class Author implements Program {
  text = "";
  mentions: Mention[] = [];
  readings: ExpectedReading[] = [];
  expressions: string[] = [];
  /** The label that ends the current function. */
  label = "";
  #scopes = [new Map<string, Mention>()];
  #choices: Iterator<number, undefined>;
  #depth = 0;

  constructor(choices: number[]) {
    this.#choices = choices.values();
  }

  below(bound: number) {
    return (this.#choices.next().value ?? 0) % bound;
  }

  pick<T>(items: readonly T[]) {
    return items[this.below(items.length)];
  }

  /** Writes one of the forms that are possible; deep in a program, the first. */
  oneOf(...forms: Form[]) {
    const possible = forms.filter((form) => typeof form === "function");
    this.#depth++;
    (this.#depth > 9 ? possible[0] : this.pick(possible))();
    this.#depth--;
  }

  /** Writes each string, in which spaces part the tokens, and runs each function. */
  write(...parts: (string | (() => unknown))[]) {
    for (const part of parts) {
      if (typeof part === "function") part();
      else this.text += part + (/[;{}]$/.test(part) ? "\n" : " ");
    }
  }

  expression(type: string, ...parts: (string | (() => unknown))[]) {
    const start = this.text.length;
    this.write(...parts);
    this.expressions.push(`${type} ${start}-${this.text.length - 1}`);
  }

  scoped(...parts: (string | (() => unknown))[]) {
    this.#scopes.push(new Map());
    this.write(...parts);
    this.#scopes.pop();
  }

  lookUp(name: string) {
    return this.#scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  /** The names that now mean something of one of these kinds. */
  visible(...kinds: Kind[]) {
    return NAMES.filter((name) => kinds.some((kind) => this.lookUp(name)?.kind === kind));
  }

  has(...kinds: Kind[]) {
    return this.visible(...kinds).length > 0;
  }

  /** The names that the innermost scope can still declare. */
  free() {
    return NAMES.filter((name) => !this.#scopes.at(-1)!.has(name));
  }

  /** Writes a use of some name of one of these kinds. */
  use(...kinds: Kind[]) {
    const { name, kind, declaration } = this.lookUp(this.pick(this.visible(...kinds)))!;
    const mention = { start: this.text.length, name, kind, declaration };
    this.mentions.push(mention);
    if (kind === "typedef") this.write(name);
    else this.expression(kind === "enumerator" ? "EnumerationConstant" : "Identifier", name);
    return mention;
  }

  /** Writes a name that is being declared. It is not in scope until it is given to `bind`. */
  introduce(kind: Kind, name = this.pick(this.free())) {
    const mention = { start: this.text.length, name, kind, declaration: this.text.length };
    this.mentions.push(mention);
    this.write(name);
    return mention;
  }

  bind(mention: Mention) {
    this.#scopes.at(-1)!.set(mention.name, mention);
    return mention;
  }

  expect<A extends keyof Readings>(mention: Mention, ambiguity: A, reading: Readings[A]) {
    this.readings.push({ mention, ambiguity, reading });
  }
}
