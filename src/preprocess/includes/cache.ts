// What a preprocessor keeps from run to run: the files that it read, and what including each did.
//
// Reading a header is a function of its text, the settings, and the answers that it gets about
// macros and other files. Those answers are traced. When a later inclusion would get the same
// answers, its output and its changes to the macros are the same too, and are taken from here.

import type { Decoded } from "../../source/decode.ts";
import type { Spending } from "../budget.ts";
import { builtInMacros } from "../macros/built_ins.ts";
import { EMBED_MACROS } from "./embed.ts";
import type { Fragment } from "../output/fragment.ts";
import { dialectMacros, isClang } from "../../target/dialects/macros.ts";
import { BundledHeaders } from "../../target/headers/mod.ts";
import { predefinedMacros } from "../../target/macros/mod.ts";
import { syntaxOf } from "../tokens/lexer.ts";
import type { Macro } from "../macros/macro.ts";
import { PlainNames, type Trace } from "../macros/trace.ts";
import type { Settings, Target } from "../options.ts";
import { SourceFile } from "../tokens/source_file.ts";

/** What one inclusion did, and on what that depended. */
export interface CachedInclusion {
  fragment: Fragment;
  trace: Trace;
  cost: Spending;
  /** Where its `#include_next` would search from. */
  next: number | undefined;
  /** The key of the search path, which symbolic links can change under the same settings. */
  searchPath: string;
}

/** The most that is kept between runs, in estimated bytes. */
const CAPACITY = 128 * 1024 * 1024;
/** Less is kept where that would be more than this share of `limits.memory`. */
const SHARE_OF_MEMORY = 1 / 8;
const MOST_CACHES = 32;
const MOST_INCLUSIONS_OF_A_FILE = 8;
/** Estimates of memory, in bytes. */
const PER_CHARACTER = 4;
const PER_ENTRY = 64;
const PER_OBJECT = 1024;

/** The files and inclusions of one combination of settings. */
export class HeaderCache {
  /** An estimate of the memory held. It never falls: what is replaced may still be referred to. */
  get weight(): number {
    return this.#weight + PER_ENTRY * this.plainNames.count;
  }
  #weight = 0;
  readonly plainNames: PlainNames = new PlainNames();
  readonly builtIns: readonly Macro[];
  readonly predefined: Decoded;
  /** Undefined for a real compiler. */
  readonly bundled: BundledHeaders | undefined;
  readonly #settings: Pick<Settings, "dialect">;
  readonly #files = new Map<string, SourceFile>();
  readonly #inclusions = new WeakMap<SourceFile, CachedInclusion[]>();

  constructor({ dialect, compiler, platform }: Settings) {
    this.#settings = { dialect };
    this.bundled = platform.triple && new BundledHeaders(platform);
    const own = platform.triple && predefinedMacros(platform, dialect);
    this.builtIns = builtInMacros(compiler, dialect, isClang(dialect, own ?? ""));
    this.predefined = {
      text: own ? own + dialectMacros(dialect, own) + EMBED_MACROS : compiler?.macros ?? "",
      legacy: false,
    };
  }

  /** The file of an earlier run, if `content` is its very text and so needs no decoding. */
  unchanged(key: string, content: string | Uint8Array): SourceFile | undefined {
    const known = this.#files.get(key);
    return known?.original === content && !known.legacy ? known : undefined;
  }

  /** The file with this content: the same object for as long as the content stays the same. */
  file(key: string, path: string, decoded: Decoded, system: boolean): SourceFile {
    const known = this.#files.get(key);
    const isSame = known?.original === decoded.text && known.legacy === decoded.legacy &&
      (!known.legacy || JSON.stringify(known.guessed) === JSON.stringify(decoded.guessed ?? []));
    if (isSame) return known;
    const file = new SourceFile(path, decoded, syntaxOf(this.#settings.dialect, system));
    this.#files.set(key, file);
    this.weigh(file);
    return file;
  }

  weigh(file: SourceFile): void {
    this.#weight += PER_OBJECT + PER_CHARACTER * file.original.length;
  }

  weighParts(count: number): void {
    this.#weight += 2 * PER_ENTRY * count;
  }

  /** The newest first. */
  inclusions(file: SourceFile): readonly CachedInclusion[] {
    return this.#inclusions.get(file) ?? [];
  }

  remember(inclusion: CachedInclusion): void {
    const { fragment: { file, text, segments, expansions, records, bodyOffsets, events }, trace } =
      inclusion;
    // The text of an included file is shared with its own fragment.
    const ownText = events.reduce(
      (length, event) => event.type === "inclusion" ? length - event.fragment.text.length : length,
      text.length,
    );
    this.#inclusions.set(
      file,
      [inclusion, ...this.inclusions(file)].slice(0, MOST_INCLUSIONS_OF_A_FILE),
    );
    this.#weight += PER_OBJECT + ownText + segments.byteLength + bodyOffsets.byteLength +
      expansions.table.byteLength +
      PER_ENTRY *
        (trace.reads.size + trace.writes.size + trace.files.size + 5 * records.length);
  }
}

export class HeaderCaches {
  readonly #caches = new Map<string, HeaderCache>();
  readonly #targets = new WeakMap<Target, number>();
  #targetCount = 0;

  /** The key holds every setting that reading a header depends on, and that is not traced. */
  forSettings(settings: Settings): HeaderCache {
    const { compiler: target } = settings;
    if (target !== undefined && !this.#targets.has(target)) {
      this.#targets.set(target, ++this.#targetCount);
    }
    const key = JSON.stringify([
      settings.dialect,
      settings.platform.triple,
      settings.platform.flags,
      settings.quoteIncludePaths,
      settings.includePaths,
      settings.systemIncludePaths,
      settings.macroIncludes.length,
      settings.predefinedMacros,
      settings.executionEncoding,
      settings.realPath === undefined,
      settings.headerSearch === undefined,
      settings.macros,
      Object.values(settings.limits).map(String),
      target && [this.#targets.get(target), target.includePaths, target.operators],
    ]);
    let cache = this.#caches.get(key);
    if (cache === undefined || (target !== undefined && target.macros !== cache.predefined.text)) {
      cache = new HeaderCache(settings);
    }
    // A map keeps the order of insertion, so the cache unused for longest comes first.
    this.#caches.delete(key);
    this.#caches.set(key, cache);
    return cache;
  }

  /** Drops whole caches, those unused for longest first, until the rest fit. */
  trim(memoryLimit: number): void {
    const capacity = Math.min(CAPACITY, SHARE_OF_MEMORY * memoryLimit);
    let weight = 0;
    for (const cache of this.#caches.values()) weight += cache.weight;
    for (const [key, cache] of this.#caches) {
      if (weight <= capacity && this.#caches.size <= MOST_CACHES) break;
      weight -= cache.weight;
      this.#caches.delete(key);
    }
  }
}
