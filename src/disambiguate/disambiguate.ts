import type { AnyNode } from "../ast/any_phase.ts";
import { keepingPragmas } from "../ast/pragmas.ts";
import type { ErrorNode, TranslationUnit, Unresolved } from "../ast/types.ts";
import { isStackOverflow, limitExceeded, type Limits, resolveLimits } from "../source/limits.ts";
import { keepAlive } from "../source/keep_alive.ts";
import { DEFAULT_STANDARD, type Standard } from "../source/standard.ts";
import { rejectMisspelledOptions } from "../source/option_names.ts";
import { resolveDialect } from "../target/dialects/dialect.ts";
import { withInferredEnumerators } from "./enumerators.ts";
import { Inference } from "./inference.ts";
import { FileUses, type UsesElsewhere } from "./macros/uses.ts";
import { nameRules, Names } from "./names.ts";
import { Resolver } from "./resolver.ts";
import type { DisambiguateResult } from "./result.ts";

const NAME_OPTIONS = ["typedefs", "undeclared", "std", "limits"];
const NO_RULES = nameRules(resolveDialect(DEFAULT_STANDARD), resolveLimits());
keepAlive(new Resolver(new Names(NO_RULES, new Inference()), NO_RULES.dialect, new FileUses([])));

/** What is known about names beyond the tree itself. */
export interface DisambiguateOptions {
  /** Names to take for types where no declaration of them is in scope. */
  typedefs?: readonly string[];
  /**
   * Whether a name with no declaration is an error, or is worked out from its uses. Default
   * `"error"`, or `"infer"` if a header was missing.
   */
  undeclared?: "error" | "infer";
  /** The version of C, as for `-std=`. `disambiguate` defaults to the tree's own. */
  std?: Standard;
  /** Bounds on the work done. */
  limits?: Partial<Limits>;
}

/**
 * Resolves every ambiguity of a tree by C's scope rules. The tree may have been through JSON. It is
 * left unchanged, and the result shares the subtrees that needed no change. An unknown option is
 * ignored, unless it is a near miss such as `typedef`, which throws a `TypeError`.
 *
 * ```ts
 * import { createParser, disambiguate } from "clearc";
 *
 * const { ast } = (await createParser()).parseAmbiguous("void f(void) { T * x; }");
 * console.log(disambiguate(ast, { typedefs: ["T"] }).decisions[0].reading); // declaration
 * ```
 */
export function disambiguate(
  ast: TranslationUnit<Unresolved>,
  options: DisambiguateOptions = {},
): DisambiguateResult {
  return resolveTree(ast, options);
}

/** @internal The same, for a tree from which some items may have been left out. */
export function resolveTree(
  ast: TranslationUnit<Unresolved>,
  options: DisambiguateOptions,
  usesElsewhere?: UsesElsewhere,
): DisambiguateResult {
  checkTree(ast);
  checkNameOptions(options);
  const limits = resolveLimits(options.limits);
  const std = options.std ?? ast.std;
  const dialect = resolveDialect(std, ast.dialect);
  const infer = (options.undeclared ?? ast.undeclared) === "infer";
  const rules = nameRules(dialect, limits, options.typedefs, infer);

  const inference = new Inference();
  const uses = new FileUses(ast.items, usesElsewhere);
  const pass = (): { names: Names; items: AnyNode[] } => {
    const resolver = new Resolver(new Names(rules, inference), dialect, uses);
    return {
      names: resolver.names,
      // The unread rest of a file may be huge, and nothing comes after it that it could excuse.
      items: ast.items.map((item) =>
        item.type === "ErrorNode" && item.end === ast.end ? item : resolveExternal(resolver, item)
      ),
    };
  };
  let { names, items } = pass();
  const answersHold = inference.stopGathering();
  if (!answersHold) ({ names, items } = pass());
  const result: DisambiguateResult = {
    // The types cannot follow the resolver's invariant, that no ambiguous node is left; tests check it.
    ast: {
      type: "TranslationUnit",
      start: ast.start,
      end: ast.end,
      formatVersion: 1,
      std,
      ...(ast.dialect !== undefined && { dialect: ast.dialect }),
      ...(ast.target !== undefined && { target: ast.target }),
      ...(ast.targetMacros && { targetMacros: { ...ast.targetMacros } }),
      ...(ast.targetFlags && { targetFlags: [...ast.targetFlags] }),
      ...(rules.infer && { undeclared: "infer" }),
      ...(rules.infer && ast.preprocessed && { preprocessed: true }),
      items: items as TranslationUnit["items"],
    },
    diagnostics: names.diagnostics.ordered(),
    symbols: names.scopes.symbols,
    decisions: names.decisions.sort((a, b) => a.start - b.start),
  };
  return rules.infer && ast.preprocessed
    ? withInferredEnumerators(result, names.undeclared.symbols.values())
    : result;
}

function resolveExternal(resolver: Resolver, item: AnyNode): AnyNode | ErrorNode {
  const { names } = resolver;
  names.undeclared.startExternalDeclaration();
  try {
    return item.pragmas ? keepingPragmas(item, resolver.visit) : resolver.resolve(item);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const { start, end } = item;
    names.scopes.popTo(0);
    names.diagnostics.push(
      limitExceeded(names.rules.limits, "nesting", "the code nests too deeply for the call stack", {
        start,
        end: start + 1,
      }),
    );
    return { type: "ErrorNode", start, end, text: "" };
  }
}

function checkTree(ast: TranslationUnit<Unresolved>): void {
  if (ast?.type !== "TranslationUnit" || !Array.isArray(ast.items)) {
    throw new TypeError(
      "disambiguate needs a TranslationUnit: pass the `ast` that parseAmbiguous returned",
    );
  }
  if (ast.formatVersion !== 1) {
    throw new TypeError(`This clearc reads trees of formatVersion 1, not ${ast.formatVersion}`);
  }
}

/** Throws a TypeError if an option about names has the wrong type. */
export function checkNameOptions(options: DisambiguateOptions): void {
  rejectMisspelledOptions(options, NAME_OPTIONS);
  const { typedefs = [], undeclared = "error" } = options;
  if (!Array.isArray(typedefs) || typedefs.some((name) => typeof name !== "string")) {
    throw new TypeError("typedefs must be an array of strings");
  }
  if (undeclared !== "error" && undeclared !== "infer") {
    throw new TypeError('undeclared must be "error" or "infer"');
  }
}
