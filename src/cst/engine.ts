import type { Dialect } from "../source/standard.ts";
import { conditionalKeywords, kindIndexOf } from "./kinds.ts";
import { link, type Linked, type WasmModules } from "./link.ts";
import { readTree } from "./reader.ts";
import { cutOffAt, type FlatTree } from "./syntax_tree.ts";

/** A token as the parser sees it. `from` is the end of the token or comment before it. */
export interface Token {
  /** The name of the grammar symbol, such as `"identifier"` or `";"`. */
  symbol: string;
  from: number;
  start: number;
  end: number;
}

/** The size of web-tree-sitter's input buffer, in UTF-16 units, less a margin that it keeps. */
const CHUNK_SIZE = 5000;
const BLANK = 32;

/** One instance of the WASM parser, pointed at one text at a time. */
export class Engine {
  readonly symbolNames: readonly string[];
  readonly symbolIds: ReadonlyMap<string, number>;
  readonly grammar: Linked["grammar"];
  private readonly memory: WebAssembly.Memory;
  private readonly runtime: Linked["runtime"];
  private readonly parser: number;
  private readonly inputBuffer: number;
  private readonly kindOfSymbol: Uint8Array;
  private text = "";
  private memoryLimit = Infinity;
  private windowStart = 0;
  private windowEnd = 0;
  private paddedEnd = 0;
  private checksLeft = 0;

  constructor(modules: WasmModules) {
    const { memory, runtime, grammar } = link(modules, {
      readText: (buffer, offset, lengthAddress) => this.readText(buffer, offset, lengthAddress),
      shouldStop: (hasError) => hasError || --this.checksLeft < 0,
      codePointAt: (offset) => this.text.codePointAt(offset) ?? -1,
      memoryLimit: () => this.memoryLimit,
    });
    this.memory = memory;
    this.runtime = runtime;
    this.grammar = grammar;

    const transferBuffer = runtime.ts_init();
    runtime.ts_parser_new_wasm();
    [this.parser, this.inputBuffer] = new Int32Array(memory.buffer, transferBuffer, 2);
    const language = grammar.tree_sitter_c();
    if (!runtime.ts_parser_set_language(this.parser, language)) {
      throw new Error("the grammar does not suit this version of web-tree-sitter");
    }

    const bytes = new Uint8Array(memory.buffer);
    const decoder = new TextDecoder();
    this.symbolNames = Array.from(
      { length: runtime.ts_language_symbol_count(language) },
      (_, symbol) => {
        const address = runtime.ts_language_symbol_name(language, symbol);
        return decoder.decode(bytes.subarray(address, bytes.indexOf(0, address)));
      },
    );
    this.symbolIds = new Map(this.symbolNames.map((name, id) => [name, id]));
    this.kindOfSymbol = Uint8Array.from(this.symbolNames, kindIndexOf);
  }

  get memorySize(): number {
    return this.memory.buffer.byteLength;
  }

  open(text: string, dialect: Dialect, memoryLimit: number): void {
    this.text = text;
    this.memoryLimit = memoryLimit;
    for (const [name, isKeyword] of Object.entries(conditionalKeywords(dialect))) {
      this.grammar.set_keyword(this.symbolId(name), Number(isKeyword));
    }
  }

  close(): void {
    this.text = "";
  }

  symbolId(name: string): number {
    const id = this.symbolIds.get(name);
    if (id === undefined) throw new Error(`The grammar has no symbol ${name}`);
    return id;
  }

  /**
   * Parses part of the text, with `overrides` in place of what they cover. Null on any error.
   * Overrides past `end` stand for tokens that are missing there.
   */
  parse(start: number, end: number, overrides: readonly Token[] = []): FlatTree | null {
    const { runtime } = this;
    this.windowStart = start;
    this.windowEnd = end;
    this.paddedEnd = Math.max(end, overrides.at(-1)?.end ?? 0);
    // tree-sitter asks every 100 steps. Its own recovery is not used, so its work must be cut off:
    // a parse with no error takes well under 10 steps for a character.
    this.checksLeft = 10 + (end - start + overrides.length) / 10;

    const table = overrides.length > 0 ? runtime.malloc(overrides.length * 16) : 0;
    const words = new Int32Array(this.memory.buffer, table, overrides.length * 4);
    overrides.forEach((token, i) => {
      const offsets = [token.from, token.start, token.end].map((offset) => offset - start);
      words.set([...offsets, this.symbolId(token.symbol)], i * 4);
    });
    this.grammar.set_overrides(table, overrides.length);
    const tree = runtime.ts_parser_parse_wasm(this.parser, this.inputBuffer, 0, 0, 0);
    runtime.free(table);
    if (tree === 0) {
      runtime.ts_parser_reset(this.parser);
      return null;
    }
    const flat = readTree(this.memory.buffer, tree, this.kindOfSymbol);
    runtime.ts_tree_delete(tree);
    if (flat && this.paddedEnd > end) cutOffAt(flat, end - start);
    return flat;
  }

  private readText(buffer: number, offset: number, lengthAddress: number): void {
    const { text } = this;
    const start = this.windowStart + offset;
    let length = Math.max(0, Math.min(CHUNK_SIZE, this.paddedEnd - start));
    if (length > 1 && (text.charCodeAt(start + length - 1) & 0xfc00) === 0xd800) length--;
    const units = new Uint16Array(this.memory.buffer, buffer, length);
    for (let i = 0; i < length; i++) units[i] = text.charCodeAt(start + i);
    units.fill(BLANK, Math.max(0, this.windowEnd - start));
    new Int32Array(this.memory.buffer, lengthAddress, 1)[0] = length;
  }
}
