// Tells from the text alone, in all branches, which files bear on a rename. A file *holds* the old
// or the new name if it has that word, names a macro whose body leads to it, or gives a macro with
// `##` the pieces to spell it. The macros that stand near such a place, or in the conditions around
// it, decide whether it exists and what it means, so the files that define them bear on it too.

import { type Branch, groupAt, type MacroChange, outlineOf } from "../configurations/outline.ts";
import { append } from "../lists.ts";
import type { WrittenFile, WrittenToken } from "../text/written_file.ts";
import { pastersOf } from "./interest.ts";
import { wordsIn } from "./mentions.ts";
import type { Sites } from "./occurrences.ts";

export interface Holding {
  /** Whether its code may make a name by `##`, from pieces that its includer can choose. */
  pastes: boolean;
  /** The names in the same statements as the places, and in the conditions around them. */
  near: Set<string>;
}

/** The files that define the macros near the places of one file. */
export interface Definers {
  /** Of those macros, and of the ones in their bodies. */
  direct: ReadonlySet<WrittenFile>;
  /** Also of the macros that choose among their definitions. */
  all: ReadonlySet<WrittenFile>;
}

/** These expand to a number, which may end a pasted name. */
const COUNTERS = ["__LINE__", "__COUNTER__"];
const SPLICE = /\\[ \t]*(?:\r\n?|\n)/g;

/** The macros of all the files, whichever unit sees them. */
class Macros {
  readonly changes = new Map<string, MacroChange[]>();
  /** For each token's text, the macros in whose bodies it is. */
  readonly #users = new Map<string, string[]>();

  constructor(files: readonly WrittenFile[]) {
    for (const change of files.flatMap((file) => outlineOf(file).changes)) {
      append(this.changes, change.name.text, change);
      for (const { kind, text } of change.body ?? []) {
        if (kind === "punctuator" || change.parameters?.includes(text)) continue;
        append(this.#users, text, change.name.text);
      }
    }
  }

  tokens(): Iterable<string> {
    return this.#users.keys();
  }

  /** Some tokens, and the macros whose expansion may have one of them. */
  leadingTo(tokens: Iterable<string>): Set<string> {
    const found = new Set(tokens);
    for (const token of found) for (const macro of this.#users.get(token) ?? []) found.add(macro);
    return found;
  }
}

/** The ways in which `##` may make one name. */
class Pasting {
  /** The macros that may paste it, and those that lead to them. */
  readonly macros: ReadonlySet<string>;
  readonly #name: string;
  /** The parts of the name that each token is, or may expand to. */
  readonly #pieces = new Map<string, string[]>();

  constructor(name: string, files: readonly WrittenFile[], macros: Macros) {
    this.#name = name;
    this.macros = macros.leadingTo(files.flatMap((file) => pastersOf(file, name)));
    if (this.macros.size === 0) return;
    for (const piece of macros.tokens()) {
      if (!name.includes(piece)) continue;
      for (const token of macros.leadingTo([piece])) append(this.#pieces, token, piece);
    }
    const digits = name.match(/\d/g) ?? [];
    for (const token of macros.leadingTo(COUNTERS)) {
      for (const digit of digits) append(this.#pieces, token, digit);
    }
  }

  isPossibleIn(tokens: readonly WrittenToken[]): boolean {
    if (!tokens.some(({ text }) => this.macros.has(text))) return false;
    const name = this.#name;
    const pieces = new Set(tokens.flatMap(({ text }) => [text, ...this.#pieces.get(text) ?? []]));
    pieces.delete(name);
    const ends = new Set([0]);
    for (const end of ends) {
      for (const piece of pieces) if (name.startsWith(piece, end)) ends.add(end + piece.length);
    }
    return ends.has(name.length);
  }
}

export class Relevance {
  readonly #names: readonly Sites[];
  readonly #macros: Macros;
  /** The tokens that have one of the names, and the macros that lead to them. */
  readonly #words: ReadonlySet<string>;
  readonly #pastings: Pasting[];
  /** Finds the macros among `#words` and `#pastings`, so that most files need no tokens. */
  readonly #macroPattern: RegExp | undefined;
  readonly #holdings = new Map<WrittenFile, Holding | undefined>();
  readonly #definers = new Map<Holding, Definers>();

  /** `files` are all that any unit may read. */
  constructor(files: readonly WrittenFile[], names: readonly Sites[]) {
    this.#names = names;
    const macros = this.#macros = new Macros(files);
    this.#words = macros.leadingTo([...macros.tokens()].filter((text) => this.#hasName(text)));
    this.#pastings = names.map(({ name }) => new Pasting(name, files, macros));
    const wanted = [...this.#words, ...this.#pastings.flatMap(({ macros }) => [...macros])]
      .filter((word) => macros.changes.has(word)).map((word) => word.replace(/[$\\]/g, "\\$&"));
    this.#macroPattern = wanted.length === 0
      ? undefined
      : new RegExp(`(?<!\\w)(?:${wanted.join("|")})(?!\\w)`);
  }

  #hasName(text: string): boolean {
    return this.#names.some((sites) => wordsIn(text, sites).length > 0);
  }

  /** Undefined if no configuration can get either name from the file. */
  holdingOf(file: WrittenFile): Holding | undefined {
    if (!this.#holdings.has(file)) this.#holdings.set(file, this.#scan(file));
    return this.#holdings.get(file);
  }

  #scan(file: WrittenFile): Holding | undefined {
    const mayHold = this.#names.some(({ clue }) => file.mentions(clue)) ||
      this.#macroPattern?.test(file.text.replace(SPLICE, ""));
    let holding: Holding | undefined;
    for (const { tokens, isCode } of mayHold ? phrasesOf(file) : []) {
      const pastes = isCode && this.#pastings.some((pasting) => pasting.isPossibleIn(tokens));
      const places = pastes
        ? tokens
        : tokens.filter(({ text }) => this.#words.has(text) || this.#hasName(text));
      if (places.length === 0) continue;
      holding ??= { pastes, near: new Set() };
      holding.pastes ||= pastes;
      addNames(holding.near, tokens);
      for (const { start } of places) addConditions(holding.near, groupAt(file, start));
    }
    return holding;
  }

  definersOf(holding: Holding): Definers {
    const known = this.#definers.get(holding);
    if (known !== undefined) return known;
    const found = { direct: this.#defining(holding, false), all: this.#defining(holding, true) };
    this.#definers.set(holding, found);
    return found;
  }

  #defining({ near }: Holding, followsConditions: boolean): Set<WrittenFile> {
    const files = new Set<WrittenFile>();
    const names = new Set(near);
    for (const name of names) {
      for (const { file, body = [], parent } of this.#macros.changes.get(name) ?? []) {
        files.add(file);
        addNames(names, body);
        if (followsConditions) addConditions(names, parent);
      }
    }
    return files;
  }
}

function addNames(names: Set<string>, tokens: readonly WrittenToken[]): void {
  for (const { kind, text } of tokens) if (kind === "identifier") names.add(text);
}

/** Adds the macros that are tested on the way into a group. */
function addConditions(names: Set<string>, group: Branch | undefined): void {
  for (let at = group; at !== undefined; at = at.previous ?? at.parent) {
    addNames(names, at.condition);
  }
}

/** Each directive, and the code cut at `;`, `{` and `}` where that parts no macro's call. */
function* phrasesOf(file: WrittenFile): Generator<{ tokens: WrittenToken[]; isCode: boolean }> {
  let phrase: WrittenToken[] = [];
  let depth = 0;
  for (const { tokens, directive } of file.lines()) {
    if (directive !== undefined) {
      yield { tokens, isCode: false };
      continue;
    }
    for (const token of tokens) {
      const { text } = token;
      phrase.push(token);
      if (text === "(") depth++;
      else if (text === ")") depth = Math.max(0, depth - 1);
      else if (depth === 0 && (text === ";" || text === "{" || text === "}")) {
        yield { tokens: phrase, isCode: true };
        phrase = [];
      }
    }
  }
  yield { tokens: phrase, isCode: true };
}
