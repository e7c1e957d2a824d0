/**
 * Finds out quickly that a file has no diagnostic, which is true of most files of a project.
 *
 * Headers fall into the same windows in every file that includes them. All that resolving a window
 * learns from the text before it is what each of its names denotes, and all that it leaves is the
 * names that it declares. Both are remembered, so where its names denote the same again, the window
 * is neither lifted nor resolved. No tree is kept, and at the first diagnostic the answer is no.
 */
import type { ConcreteParser, ParsedWindow } from "../cst/concrete_parser.ts";
import type { SyntaxTree } from "../cst/syntax_tree.ts";
import { FileScope } from "../disambiguate/file_scope.ts";
import type { SymbolKind } from "../disambiguate/result.ts";
import { canonicalName } from "../lexical/names.ts";
import { liftWindows } from "../lift/lift.ts";
import { OmittedNames } from "./omitted_names.ts";
import type { ParseOptions } from "./options.ts";
import type { Preprocessed } from "../preprocess/result.ts";
import { resolveLimits } from "../source/limits.ts";
import { dialectForText, dialectKey } from "../target/dialects/dialect.ts";
import { languageOf } from "../target/language.ts";

/** What a window with no diagnostic did. */
interface WindowEffect {
  /** The options that it depends on, beside those that its syntax does. */
  settings: string;
  /** Every name in it, with what that denoted at file scope before the window, and after. */
  names: string[];
  before: (SymbolKind | undefined)[];
  after: (SymbolKind | undefined)[];
}

/** More bytes than a character of text ever ends up as, so that `limits.memory` cannot be passed. */
const MOST_FOR_A_CHARACTER = 600;
const MOST_EFFECTS_OF_A_WINDOW = 4;

export class CleanCheck {
  /** An effect is kept for as long as the parser's cache keeps its window. */
  readonly #effects = new WeakMap<object, WindowEffect[]>();
  readonly #concrete: ConcreteParser;

  constructor(concrete: ConcreteParser) {
    this.#concrete = concrete;
  }

  /** Whether `parse` would add no diagnostic to the preprocessor's. False may also mean unsure. */
  isClean(preprocessed: Preprocessed, given: ParseOptions): boolean {
    const { text, fileEdges } = preprocessed, { typedefs = [], bodies } = given;
    const limits = resolveLimits(given.limits);
    const fits = preprocessed.memory + MOST_FOR_A_CHARACTER * text.length <= limits.memory;
    if (!fits || !isPlain(preprocessed, given)) return false;
    const dialect = dialectForText(languageOf(given).dialect, text);
    const options = { dialect, limits, lenient: false, bodies, fileEdges };
    const isShared = (start: number): boolean =>
      given.preprocess !== false &&
      preprocessed.origins(start).some(({ kind }) => kind === "include");
    const settings = JSON.stringify([dialectKey(dialect), typedefs, limits.nesting]);
    const scope = new FileScope(dialect, typedefs, limits);
    const resolves = (window: ParsedWindow): boolean => {
      const { items, diagnostics } = liftWindows([window], text, options, Infinity);
      return diagnostics.length === 0 && scope.resolvesCleanly(items);
    };
    for (const window of this.#concrete.parse(text, options)) {
      const { tree, start, diagnostics } = window;
      if (!tree || diagnostics.length > 0) return false;
      // Only at the start of a text can a window's first character start a line.
      const known = start > 0 && this.#effects.get(tree.identity) || [];
      const effect = known.find((each) => each.settings === settings && applies(each, scope));
      if (effect) {
        repeat(effect, scope);
      } else if (start > 0 && isShared(start)) {
        const names = known.at(0)?.names ?? namesIn(tree);
        const kinds = (): WindowEffect["after"] => names.map((name) => scope.kindOf(name));
        const before = kinds();
        if (!resolves(window)) return false;
        const effects = [{ settings, names, before, after: kinds() }, ...known];
        this.#effects.set(tree.identity, effects.slice(0, MOST_EFFECTS_OF_A_WINDOW));
      } else if (!resolves(window)) return false;
    }
    return true;
  }
}

/** Whether the text is read with no inference, and only its syntax and names can be wrong. */
function isPlain(
  preprocessed: Preprocessed,
  { undeclared, executionEncoding }: ParseOptions,
): boolean {
  const { diagnostics, missingHeaders, omissions = [] } = preprocessed;
  const infers = undeclared ? undeclared === "infer" : missingHeaders.length > 0 ||
    new OmittedNames(omissions).omittedTag(preprocessed) !== undefined;
  return !infers && executionEncoding === undefined &&
    diagnostics.every(({ severity }) => severity !== "error");
}

function applies({ names, before }: WindowEffect, scope: FileScope): boolean {
  for (let i = 0; i < names.length; i++) if (scope.kindOf(names[i]) !== before[i]) return false;
  return true;
}

function repeat({ names, before, after }: WindowEffect, scope: FileScope): void {
  for (let i = 0; i < names.length; i++) {
    const kind = after[i];
    if (kind !== undefined && kind !== before[i]) scope.declare(names[i], kind);
  }
}

/** As keys of an object the names are copied, where slices would keep the whole text alive. */
function namesIn(tree: SyntaxTree): string[] {
  const names: Record<string, true> = Object.create(null);
  tree.forEach((node) => {
    const kind = tree.kind(node);
    if (kind === "identifier" || kind === "optional_type") {
      names[canonicalName(tree.word(node))] = true;
    }
  });
  return Object.keys(names);
}
