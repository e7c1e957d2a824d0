/**
 * Instantiates web-tree-sitter's WASM and the grammar in a memory of their own.
 *
 * web-tree-sitter's JavaScript wrapper keeps one instance for the whole process, whose memory never
 * shrinks and belongs to whoever loaded it first. Linking the two modules here gives each parser an
 * instance that it can read directly, and drop when it has grown.
 */

/** The two compiled modules that a parser runs. */
export interface WasmModules {
  /** `web-tree-sitter/web-tree-sitter.wasm`. */
  runtime: WebAssembly.Module;
  /** `clearc/clearc.wasm`. */
  grammar: WebAssembly.Module;
}

/** What the modules call. */
export interface WasmHost {
  /** Copies up to `size` units of the text, from `offset`, to `address`. Gives their number. */
  readText(address: number, offset: number, size: number): number;
  memoryLimit(): number;
}

/** Thrown through the WASM when it asks for too much memory. The instance is unusable afterwards. */
export class OutOfWasmMemory extends Error {}

// deno-fmt-ignore
export const RUNTIME_FUNCTIONS = [
  "malloc", "calloc", "free", "ts_init", "ts_parser_new_wasm", "ts_parser_set_language", "ts_parser_parse_wasm",
  "ts_tree_delete", "ts_language_symbol_count", "ts_language_symbol_name",
  "__wasm_apply_data_relocs", "__wasm_call_ctors",
] as const;

// deno-fmt-ignore
export const GRAMMAR_FUNCTIONS = [
  "size_of_tables", "clearc_language", "clear_keywords", "add_keyword", "set_syntax", "set_window", "window_failed",
  "scan_token", "token_start", "token_end", "state_after", "parse_action", "__wasm_apply_data_relocs",
] as const;

type Functions<Names extends readonly string[]> = Record<
  Names[number],
  (...values: number[]) => number
>;

export interface Linked {
  memory: WebAssembly.Memory;
  runtime: Functions<typeof RUNTIME_FUNCTIONS>;
  grammar: Functions<typeof GRAMMAR_FUNCTIONS>;
}

const PAGE = 65536;
/** The least that web-tree-sitter.wasm declares; pages that are never touched cost nothing. */
const INITIAL_PAGES = 512;
const MAXIMUM_PAGES = 32768;
const RUNTIME_DATA_START = 1024;
const STACK_SIZE = 65536;

export function link(modules: WasmModules, host: WasmHost): Linked {
  const memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAXIMUM_PAGES });
  const runtimeNeeds = needsOf(modules.runtime);
  const grammarNeeds = needsOf(modules.grammar);
  const grammarTableStart = 1 + runtimeNeeds.tableSize;
  const stackLow = Math.ceil((RUNTIME_DATA_START + runtimeNeeds.dataSize) / 16) * 16;
  const stackHigh = stackLow + STACK_SIZE;
  const shared = {
    memory,
    __indirect_function_table: new WebAssembly.Table({
      element: "anyfunc",
      initial: grammarTableStart + grammarNeeds.tableSize,
    }),
    __stack_pointer: variable(stackHigh),
  };

  const runtime = functionsOf(
    RUNTIME_FUNCTIONS,
    new WebAssembly.Instance(modules.runtime, {
      env: {
        ...shared,
        __memory_base: RUNTIME_DATA_START,
        __table_base: 1,
        emscripten_resize_heap: (size: number): number =>
          grow(memory, size >>> 0, host.memoryLimit()),
        // The grammar reads the text itself, so tree-sitter is told that there is none.
        tree_sitter_parse_callback: (...values: number[]): void => {
          new Int32Array(memory.buffer, values[4], 1)[0] = 0;
        },
        tree_sitter_progress_callback: (): number => 0,
        tree_sitter_query_progress_callback: unexpectedCall,
        tree_sitter_log_callback: unexpectedCall,
        _abort_js: unexpectedCall,
      },
      wasi_snapshot_preview1: {
        fd_write: unexpectedCall,
        fd_seek: unexpectedCall,
        fd_close: unexpectedCall,
      },
      "GOT.mem": {
        __stack_low: variable(stackLow),
        __stack_high: variable(stackHigh),
        __heap_base: variable(stackHigh),
      },
    }),
  );
  runtime.__wasm_apply_data_relocs();
  runtime.__wasm_call_ctors();

  const grammar = functionsOf(
    GRAMMAR_FUNCTIONS,
    new WebAssembly.Instance(modules.grammar, {
      env: {
        ...shared,
        __memory_base: (runtime.calloc(grammarNeeds.dataSize + 16, 1) + 15) & ~15,
        __table_base: grammarTableStart,
        read_text: host.readText,
      },
    }),
  );
  grammar.__wasm_apply_data_relocs();
  return { memory, runtime, grammar };
}

function variable(value: number): WebAssembly.Global {
  return new WebAssembly.Global({ value: "i32", mutable: true }, value);
}

function unexpectedCall(): never {
  throw new Error("The WASM parser aborted");
}

function grow(memory: WebAssembly.Memory, size: number, limit: number): number {
  const present = memory.buffer.byteLength;
  const most = Math.min(limit, MAXIMUM_PAGES * PAGE);
  if (size > most) throw new OutOfWasmMemory();
  try {
    memory.grow(Math.ceil((Math.min(Math.max(size, present * 1.5), most) - present) / PAGE));
  } catch (cause) {
    throw new OutOfWasmMemory("", { cause });
  }
  return 1;
}

/** The data and table sizes that open a module's `dylink.0` section. */
function needsOf(module: WebAssembly.Module): { dataSize: number; tableSize: number } {
  const [section] = WebAssembly.Module.customSections(module, "dylink.0");
  if (!section) throw new Error("the module is neither web-tree-sitter's nor a grammar");
  const numbers: number[] = [];
  let value = 0, scale = 1;
  for (const byte of new Uint8Array(section)) {
    value += (byte & 0x7f) * scale;
    scale *= 0x80;
    if (byte < 0x80) {
      numbers.push(value);
      [value, scale] = [0, 1];
    }
  }
  const [_subsection, _length, dataSize, _alignment, tableSize] = numbers;
  return { dataSize, tableSize };
}

function functionsOf<Names extends readonly string[]>(
  names: Names,
  { exports }: WebAssembly.Instance,
): Functions<Names> {
  const missing = names.find((name) => typeof exports[name] !== "function");
  if (missing) throw new Error(`the module does not export ${missing}`);
  // Every WASM function here takes and returns 32-bit integers, and each name was just checked.
  return exports as Functions<Names>;
}
