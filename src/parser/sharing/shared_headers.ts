/**
 * Reads a file with only those declarations of its headers that it needs. A header is parsed and
 * checked in full once. After that a file pays only for the declarations that its own words reach,
 * and gets a tree that lacks the rest, with the offsets, names, types and diagnostics of the whole.
 */
import type { ConcreteParser, SyntaxOptions } from "../../cst/concrete_parser.ts";
import type { UsesElsewhere } from "../../disambiguate/macros/uses.ts";
import type { DisambiguateResult } from "../../disambiguate/result.ts";
import type { Lifted } from "../../lift/lift.ts";
import type { Preprocessed } from "../../preprocess/result.ts";
import type { Diagnostic, Span } from "../../source/diagnostic.ts";
import { hashOf } from "../../source/fingerprint.ts";
import { lastAtOrBefore } from "../../source/lines.ts";
import { isBundled } from "../../source/paths.ts";
import { builtinOf } from "../../target/dialects/builtins.ts";
import { dialectKey } from "../../target/dialects/dialect.ts";
import { languageOf } from "../../target/language.ts";
import type { Purpose } from "../open_file.ts";
import type { ParseOptions } from "../options.ts";
import { FileItems } from "./file_items.ts";
import { Selection } from "./selection.ts";
import { type HeaderStore, HeaderStores } from "./store.ts";

/** Resolves some items. `found` is every diagnostic of syntax and names, before any is merged. */
export type Resolve<Result> = (
  lifted: Lifted,
  usesElsewhere: UsesElsewhere,
) => { result: Result; found: readonly Diagnostic[] };

/** The most that is kept, in estimated bytes, and as a share of `limits.memory`. */
const CAPACITY = 192 * 1024 * 1024;
const SHARE_OF_MEMORY = 1 / 4;
const MOST_ATTEMPTS = 3;

export class SharedHeaders {
  readonly #concrete: ConcreteParser;
  readonly #stores = new HeaderStores();

  constructor(concrete: ConcreteParser) {
    this.#concrete = concrete;
  }

  /** Undefined if only a reading of the whole text can give the answer, as when it passes a limit. */
  read<Result extends DisambiguateResult>(
    preprocessed: Preprocessed,
    options: ParseOptions,
    syntax: SyntaxOptions,
    { focus, checkTypes }: Purpose<Result>,
    resolve: Resolve<Result>,
    skipsBodies: boolean = focus !== undefined,
  ): Result | undefined {
    const store = this.#storeFor(syntax);
    const keepsBody = skipsBodies ? (body: Span) => holdsAny(body, focus ?? []) : undefined;
    const context = hashOf(settingsOf(options, syntax, preprocessed));
    const file = new FileItems(this.#concrete, store, preprocessed, syntax, context, keepsBody);
    const checksTypes = checkTypes !== undefined;
    const selection = new Selection(file, store.dictionary, preprocessed, checksTypes, focus ?? []);
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const lifted = selection.lift(syntax);
      const { result, found: ofNames } = resolve(lifted, selection.usesElsewhere());
      const found = [...ofNames, ...checkTypes?.(result) ?? []];
      if (found.some(({ code }) => code === "limit-exceeded")) return undefined;
      if (selection.widen(result, found)) continue;
      const guesses = placesOfGuesses(result, options, syntax);
      selection.learn(lifted.items, result.ast.items, [...found, ...guesses], syntax.lenient);
      const mayDiffer = file.skippedBodies.size > 0 && (hasOpenVerdict(result) ||
        (syntax.lenient && guesses.some((place) => mayBeTypeArgument(preprocessed.text, place))));
      return mayDiffer
        ? this.read(preprocessed, options, syntax, { focus, checkTypes }, resolve, false)
        : result;
    }
    return undefined;
  }

  #storeFor({ dialect, lenient, limits }: SyntaxOptions): HeaderStore {
    const key = `${dialectKey(dialect)} ${lenient} ${limits.nesting}`;
    return this.#stores.open(key, Math.min(CAPACITY, SHARE_OF_MEMORY * limits.memory));
  }
}

/** All but the text that bears on whether an item has a diagnostic. */
function settingsOf(
  options: ParseOptions,
  { dialect }: SyntaxOptions,
  { files }: Preprocessed,
): string {
  const { typedefs, executionEncoding } = options;
  const hasBundled = files.some(({ path }) => isBundled(path));
  return JSON.stringify([
    dialect,
    languageOf(options).platform.fields,
    typedefs,
    executionEncoding,
    hasBundled,
  ]);
}

function holdsAny({ start, end }: Span, offsets: readonly number[]): boolean {
  return offsets[lastAtOrBefore(offsets.length, (index) => offsets[index], end - 1)] >= start;
}

/** The uses of names with no declaration before them, and the readings that no declaration decided. */
function placesOfGuesses(
  { symbols, decisions }: DisambiguateResult,
  { typedefs = [] }: ParseOptions,
  { dialect }: SyntaxOptions,
): Span[] {
  const places: Span[] = decisions.filter(({ basis }) => basis !== "declared");
  for (const { name, declarations, references } of symbols) {
    const declared = declarations.at(0)?.start ?? Infinity;
    if (references.length === 0 || references[0].start > declared) continue;
    if (declared === Infinity && (builtinOf(name, dialect) || typedefs.includes(name))) continue;
    for (const reference of references) if (reference.start < declared) places.push(reference);
  }
  return places;
}

/** A use as a type, or as a macro, settles a name. Any other verdict may turn on a skipped body. */
function hasOpenVerdict({ decisions }: DisambiguateResult): boolean {
  return decisions.some(({ basis, kind }) =>
    basis === "guessed" || (basis === "inferred" && kind !== "typedef" && kind !== "macro")
  );
}

/** In `f(T, x)`, a use of `T` elsewhere as a type makes `f` a macro, and leaves no decision if not. */
function mayBeTypeArgument(text: string, { start, end }: Span): boolean {
  return /[(,]\s*$/.test(text.slice(Math.max(0, start - 80), start)) &&
    /^[\s*]*[,)]/.test(text.slice(end, end + 80));
}
