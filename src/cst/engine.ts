import {
  type Dialect,
  dialectKey,
  hasSyntax,
  type VendorSyntax,
} from "../target/dialects/dialect.ts";
import { keywordsOf } from "../target/dialects/keywords.ts";
import { kindIndexOf } from "./kinds.ts";
import { link, type Linked, type WasmModules } from "./link.ts";
import { readTree } from "./reader.ts";
import { cutOffAt, type FlatTree } from "./syntax_tree.ts";
import { copyUnits } from "./units.ts";

/** A token as the parser sees it. `from` is the end of the token or comment before it. */
export interface Token {
  /** The name of the grammar symbol, such as `"identifier"` or `";"`. */
  symbol: string;
  from: number;
  start: number;
  end: number;
}

/** The bits that `wasm/language.c` takes, after the lowest, which is for raw strings. */
// deno-fmt-ignore
const SYNTAX_BITS: readonly VendorSyntax[] = ["blocks", "asm-lines", "asm-braces", "asm-functions", "asm-endasm", "asm-pragmas"];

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
  /** The `dialectKey` of the keywords that the lexer has. */
  private dialect = "";

  constructor(modules: WasmModules) {
    const { memory, runtime, grammar } = link(modules, {
      readText: (address, offset, size) => this.readText(address, offset, size),
      memoryLimit: () => this.memoryLimit,
    });
    this.memory = memory;
    this.runtime = runtime;
    this.grammar = grammar;

    const transferBuffer = runtime.ts_init();
    runtime.ts_parser_new_wasm();
    [this.parser, this.inputBuffer] = new Int32Array(memory.buffer, transferBuffer, 2);
    const language = grammar.clearc_language(runtime.calloc(grammar.size_of_tables(), 1));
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
    if (this.dialect !== dialectKey(dialect)) this.setKeywords(dialect);
    this.text = text;
    this.memoryLimit = memoryLimit;
    this.grammar.set_window(0, text.length, 0, 0);
    this.grammar.set_syntax(SYNTAX_BITS.reduce(
      (bits, syntax, index) => hasSyntax(dialect, syntax) ? bits | 2 << index : bits,
      Number(dialect.gnu && dialect.year >= 1999),
    ));
  }

  /** The lexer reads the words as it reads any text. */
  private setKeywords(dialect: Dialect): void {
    const { grammar } = this;
    const keywords = keywordsOf(dialect);
    this.text = keywords.map(({ word }) => word).join("");
    grammar.set_window(0, this.text.length, 0, 0);
    grammar.clear_keywords();
    let end = 0;
    for (const { word, symbol } of keywords) {
      const start = end;
      end += word.length;
      if (!grammar.add_keyword(start, end, this.symbolId(symbol))) {
        throw new Error(`The lexer has no room for the keyword ${word}`);
      }
    }
    this.dialect = dialectKey(dialect);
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
    const { runtime, grammar } = this;
    const table = overrides.length > 0 ? runtime.malloc(overrides.length * 16) : 0;
    const words = new Int32Array(this.memory.buffer, table, overrides.length * 4);
    overrides.forEach((token, i) =>
      words.set([token.from, token.start, token.end, this.symbolId(token.symbol)], i * 4)
    );
    grammar.set_window(start, end, table, overrides.length);
    const tree = runtime.ts_parser_parse_wasm(this.parser, this.inputBuffer, 0, 0, 0);
    const flat = grammar.window_failed()
      ? null
      : readTree(this.memory.buffer, tree, this.kindOfSymbol);
    runtime.ts_tree_delete(tree);
    runtime.free(table);
    // Recovery scans on past the window.
    grammar.set_window(0, this.text.length, 0, 0);
    if (flat && (overrides.at(-1)?.end ?? 0) > end) cutOffAt(flat, end - start);
    return flat;
  }

  private readText(address: number, offset: number, size: number): number {
    copyUnits(this.text, offset, size, new Uint16Array(this.memory.buffer, address, size));
    return size;
  }
}
