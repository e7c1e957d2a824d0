import type { Decoded } from "../source/decode.ts";
import type { DiagnosticCode } from "../source/diagnostic.ts";
import { Budget, BYTES } from "./budget.ts";
import { cPlusPlusByName } from "./c_plus_plus.ts";
import type { HeaderCache } from "./includes/cache.ts";
import { FileReader } from "./directives/file_reader.ts";
import { Files, type FoundHeader } from "./includes/files.ts";
import { PartialHeaders } from "./includes/partial_headers.ts";
import { preludesOf } from "./includes/preludes.ts";
import { Fragment } from "./output/fragment.ts";
import { syntaxOf } from "./tokens/lexer.ts";
import { type Macro, parseBody, type ReplacementPart } from "./macros/macro.ts";
import { MacroTable } from "./macros/macro_table.ts";
import { Trace } from "./macros/trace.ts";
import type { Settings } from "./options.ts";
import { SourceFile } from "./tokens/source_file.ts";
import { excerpt } from "./tokens/token.ts";

/** The work of opening a file, as a number of characters read. */
const INCLUSION_COST = 1024;
/** Past this many tokens of macro bodies, a run parses each further body every time it is used. */
const MOST_PARTS_KEPT = 500_000;

/** The state that no trace records. A header that uses it is read afresh each time. */
interface Untraced {
  readonly fileName: string;
  readonly time: Date;
  readonly pushedMacros: Map<string, (Macro | undefined)[]>;
  counter: number;
  includeLevel: number;
}

/** The preprocessing of one translation unit: the state that its files share. */
export class Translation {
  readonly settings: Settings;
  readonly budget: Budget;
  readonly macros: MacroTable;
  readonly files: Files;
  readonly partialHeaders: PartialHeaders;
  /** What is being abandoned because a limit was passed. */
  halt: "includes" | "everything" | undefined;
  readonly #cache: HeaderCache;
  readonly #main: SourceFile;
  readonly #untraced: Untraced;
  readonly #codesPastLimit = new Set<DiagnosticCode>();
  readonly #kept = new Set<SourceFile>();
  #hasRemembered = false;
  #partsKept = 0;

  constructor(main: Decoded, settings: Settings, cache: HeaderCache) {
    const { fileName, dialect, limits } = this.settings = settings;
    this.budget = new Budget(limits);
    this.macros = new MacroTable(cache.builtIns, cache.plainNames);
    this.files = new Files(settings, cache, this.macros, main.text);
    this.partialHeaders = new PartialHeaders(this.macros, cache.bundled);
    this.#cache = cache;
    this.#main = new SourceFile(fileName, main, syntaxOf(dialect, false));
    this.#untraced = {
      fileName,
      time: new Date(),
      pushedMacros: new Map(),
      counter: 0,
      includeLevel: 0,
    };
  }

  mainReader(): FileReader {
    return new FileReader(this, new Fragment(this.#main, "main"), undefined);
  }

  run(): Fragment {
    const reader = this.mainReader();
    // A forced include is as deep as one in the main file.
    this.#untraced.includeLevel--;
    for (const [path, text] of preludesOf(this.settings, this.#cache.predefined.text)) {
      if (text === "") continue;
      const file = this.#cache.file(path, path, { text, legacy: false }, true);
      reader.attempt(
        0,
        () => reader.output.include(this.include({ file, next: undefined }, "prelude"), 0),
      );
    }
    this.#untraced.includeLevel++;
    this.resumeInMainFile();
    const verdict = cPlusPlusByName(this.settings.fileName);
    if (verdict !== undefined) reader.report("error", "c-plus-plus", verdict, 0);
    const { unfollowedFlag } = this.settings.platform;
    if (unfollowedFlag !== undefined) {
      const message = `clearc cannot follow '${excerpt(unfollowedFlag)}', so no size is known`;
      reader.report("warning", "unknown-target-flag", message, 0);
    }
    reader.attempt(0, () => this.#keep(this.#main));
    reader.read();
    return reader.fragment;
  }

  /** Parses a macro's body, and keeps the result with the macro while there is room. */
  parse(macro: Macro): readonly ReplacementPart[] {
    const parts = parseBody(macro, this.budget.hold);
    if (this.#partsKept + parts.length > MOST_PARTS_KEPT) return parts;
    this.budget.allocate(2 * BYTES.token * parts.length);
    this.#partsKept += parts.length;
    if (macro.place?.file !== this.#main) this.#cache.weighParts(parts.length);
    return macro.parts = parts;
  }

  untraced(): Untraced {
    this.macros.forbidReuse();
    return this.#untraced;
  }

  canGoDeeper(levels: number): boolean {
    return this.#untraced.includeLevel + levels <= this.settings.limits.includeDepth;
  }

  /** After includes nested too deeply, the main file goes on. */
  resumeInMainFile(): void {
    if (this.halt === "includes") this.halt = undefined;
  }

  /** Whether to keep a diagnostic. Past the limit one of each kind is, so that no error is hidden. */
  admitDiagnostic(code: DiagnosticCode): boolean {
    const { spent, limits } = this.budget;
    if (spent.diagnostics++ < limits.diagnostics) return true;
    this.macros.forbidReuse();
    const isFirst = !this.#codesPastLimit.has(code);
    this.#codesPastLimit.add(code);
    return isFirst || this.halt === "everything";
  }

  /** Reads a file, or repeats the outcome of an earlier reading that depended on the same things. */
  include({ file, next }: Pick<FoundHeader, "file" | "next">, kind: Fragment["kind"]): Fragment {
    const { budget, macros, files } = this;
    budget.read(file.length + INCLUSION_COST);
    for (const { trace, cost, fragment, next: then, searchPath } of this.#cache.inclusions(file)) {
      const applies = then === next && searchPath === files.searchPath.key &&
        this.canGoDeeper(1 + trace.depth) &&
        macros.agreesWith(trace) && files.agreesWith(trace) && budget.trySpend(cost);
      if (!applies) continue;
      macros.repeat(trace);
      return fragment;
    }
    budget.allocate(BYTES.inclusion);
    this.#keep(file);
    return this.#read(new Fragment(file, kind), next);
  }

  #keep(file: SourceFile): void {
    if (this.#kept.has(file)) return;
    this.#kept.add(file);
    this.budget.keep(file.original);
    if (file.text !== file.original) this.budget.keep(file.text);
  }

  #read(fragment: Fragment, next: number | undefined): Fragment {
    const { budget, macros } = this;
    const [outer, trace, before] = [macros.trace, new Trace(), { ...budget.spent }];
    macros.trace = trace;
    this.#untraced.includeLevel++;
    try {
      new FileReader(this, fragment, next).read();
    } finally {
      this.#untraced.includeLevel--;
      macros.trace = outer;
    }
    for (const macro of fragment.expansions.macros) trace.placed.add(macro);
    macros.absorb(trace);
    if (trace.repeatable && this.halt === undefined) {
      const searchPath = this.files.searchPath.key;
      this.#cache.remember({ fragment, trace, cost: budget.since(before), next, searchPath });
      // The trace may refer to macros of the main file, and so keep that file in memory.
      if (!this.#hasRemembered) this.#cache.weigh(this.#main);
      this.#hasRemembered = true;
    }
    return fragment;
  }
}
