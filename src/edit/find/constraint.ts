// `--where '$x: TYPE'`. TYPE is read once, with a stand-in for each typedef name in it; what such a
// name means is looked up at each match, as a compiler would at that place.

import { walk } from "../../ast/walk.ts";
import { analyze, printType, type Program, type Type } from "../../../types.ts";
import type { PreprocessResult } from "../../preprocess/mod.ts";
import { wordsIn } from "../rename/mentions.ts";
import { Sites } from "../rename/occurrences.ts";
import { tokensOf } from "../text/written_file.ts";
import type { SnippetReader } from "./pattern.ts";

/** Starts the tag of the struct that stands in for a typedef name. */
const STAND_IN = "__typedef_";
const QUALIFIERS = ["const", "volatile", "atomic"] as const;

const MARK = '"the type follows"';

/** One TYPE. Its names may be macros, as `bool` is before C23, so each file may read it its way. */
export class Constraint {
  /** Its names that no file has had so far. */
  readonly unseen: Set<string>;
  readonly #reader: SnippetReader;
  readonly #text: string;
  readonly #names: readonly string[];
  readonly #written: Type;
  readonly #expansions = new Map<string, { type: Type; names: string[] } | undefined>();

  /** Throws a SyntaxError if the text is no type. */
  constructor(reader: SnippetReader, text: string) {
    this.#reader = reader;
    this.#text = text;
    this.#names = namesIn(reader, text).filter((name) => name !== "$_");
    this.unseen = new Set(this.#names);
    const type = readType(reader, text);
    if (type === undefined) throw new SyntaxError(`'${text.trim()}' is not a type`);
    this.#written = type;
  }

  /**
   * The type in one file, and the names that it then holds. `preprocess` gives the text of that file
   * with some lines after it.
   */
  meaningIn(
    file: PreprocessResult,
    preprocess: (lines: string) => string,
  ): { type: Type; names: readonly string[] } {
    const written = { type: this.#written, names: this.#names };
    if (this.#names.length === 0) return written;
    const absent = this.#names.filter((name) => !hasWord(file.text, name));
    for (const name of this.#names) if (!absent.includes(name)) this.unseen.delete(name);
    if (absent.length === 0 && !file.macroCalls().some(({ name }) => this.#names.includes(name))) {
      return written;
    }
    const [, expanded] = preprocess(`\n\n${MARK}\n${this.#text}\n`).split(MARK);
    if (expanded === undefined) return written;
    const reader = this.#reader;
    if (!this.#expansions.has(expanded)) {
      const type = readType(reader, expanded);
      this.#expansions.set(expanded, type && { type, names: namesIn(reader, expanded) });
    }
    const meaning = this.#expansions.get(expanded);
    if (meaning === undefined) return written;
    for (const name of absent) if (!hasWord(expanded, name)) this.unseen.delete(name);
    return meaning;
  }
}

function hasWord(text: string, name: string): boolean {
  return wordsIn(text, new Sites(name)).length > 0;
}

/** The words that are no keywords. */
export function namesIn({ parser, language }: SnippetReader, text: string): string[] {
  const options = { ...language, preprocess: false };
  const words = tokensOf(text).filter(({ kind }) => kind === "identifier").map(({ text }) => text);
  return [...new Set(words)].filter((word) =>
    parser.parse(`void f(void) { goto ${word}; ${word}:; }`, options).diagnostics.length === 0
  );
}

function readType(reader: SnippetReader, text: string): Type | undefined {
  const { parser, language } = reader;
  const options = { ...language, preprocess: false };
  const typedefs = namesIn(reader, text)
    .map((name) => `typedef struct ${STAND_IN}${name} ${name};`);
  const result = parser.parse(
    `${typedefs.join("")} __typeof__(${text}\n) *__constrained;`,
    options,
  );
  const program = analyze(result);
  let pointer: Type | undefined;
  walk(result.ast, {
    IdentifierDeclarator: (node) =>
      node.name === "__constrained" && (pointer = program.typeOf(node)),
  });
  const last = result.ast.items.at(-1);
  const [specifier] = last?.type === "Declaration" ? last.specifiers : [];
  const isType = specifier?.type === "TypeofSpecifier" && specifier.operand.type === "TypeName";
  const hasError = result.diagnostics.some(({ severity }) => severity === "error");
  return isType && !hasError && pointer?.kind === "pointer" ? pointer.pointee : undefined;
}

/** Compares types at one place of a program. Each answer is undefined where a type is unknown. */
export class TypeTest {
  readonly #program: Program;
  readonly #offset: number;

  constructor(program: Program, offset: number) {
    this.#program = program;
    this.#offset = offset;
  }

  /** An array or function also counts as the pointer that it becomes. */
  holds(wanted: Type, actual: Type | undefined): boolean | undefined {
    if (actual === undefined) return undefined;
    const meant = this.#meaning(wanted);
    if (meant?.kind === "pointer" && (actual.kind === "array" || actual.kind === "function")) {
      return this.#isSame(meant.pointee, actual.kind === "array" ? actual.element : actual, false);
    }
    return this.#isSame(wanted, actual, true);
  }

  /** The type with a stand-in replaced by what its name means here. */
  #meaning(type: Type): Type | undefined {
    const name = standInName(type);
    if (name === undefined) return type;
    const entity = this.#program.lookup(name, this.#offset);
    const meant = entity?.kind === "typedef" ? entity.type : undefined;
    const qualifiers = QUALIFIERS.filter((each) => type[each]).map((each) => [each, true]);
    return meant && { ...meant, ...Object.fromEntries(qualifiers) };
  }

  /** At the top, the code may have qualifiers that were not asked for. */
  #isSame(written: Type, actual: Type, isTop: boolean): boolean | undefined {
    const name = standInName(written);
    if (name === "$_") return QUALIFIERS.every((each) => !written[each] || actual[each]);
    const wanted = this.#meaning(written);
    if (wanted === undefined || wanted.kind === "unknown" || actual.kind === "unknown") {
      if (name !== undefined && actual.typedef?.name === name) return true;
      return actual.kind === "unknown" || wanted?.kind === "unknown" ? undefined : false;
    }
    if (QUALIFIERS.some((each) => wanted[each] ? !actual[each] : actual[each] && !isTop)) {
      return false;
    }
    if (wanted.kind === "pointer" && actual.kind === "pointer") {
      return this.#isSame(wanted.pointee, actual.pointee, false);
    }
    if (wanted.kind === "array" && actual.kind === "array") {
      return (wanted.length === undefined || wanted.length === actual.length) &&
        this.#isSame(wanted.element, actual.element, isTop);
    }
    if (wanted.kind === "function" && actual.kind === "function") {
      const { parameters, variadic, returns } = actual;
      if (wanted.variadic !== variadic || wanted.parameters.length !== parameters.length) {
        return false;
      }
      const answers = wanted.parameters.map(({ type }, at) =>
        this.#isSame(type, parameters[at].type, true)
      );
      answers.push(this.#isSame(wanted.returns, returns, true));
      return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
    }
    return bareName(wanted) === bareName(actual);
  }
}

function standInName(type: Type): string | undefined {
  const tag = type.kind === "struct" ? type.record.tag : undefined;
  return tag?.startsWith(STAND_IN) ? tag.slice(STAND_IN.length) : undefined;
}

function bareName(type: Type): string {
  const bare = { ...type, const: false, volatile: false, restrict: false, atomic: false };
  return printType({ ...bare, typedef: undefined }, { resolve: true });
}
