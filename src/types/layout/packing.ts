/** The pragmas that change layout. They know no scopes, so each holds from its place in the text on. */
import type { Node, PragmaDirective, TranslationUnit } from "../../ast/types.ts";
import { looksLikeMacro } from "../../source/name_styles.ts";
import { type Doubt, joinDoubts } from "../../source/doubt.ts";
import { lastAtOrBefore } from "../../source/lines.ts";
import { dataModelOf } from "../../target/models/mod.ts";
import type { TextDoubts } from "../text_doubts.ts";

export interface Packing {
  /** The greatest alignment of a member: 0 for the target's own, NaN if it is unknown. */
  pack: number;
  msStruct: boolean;
  /** What the last `push` saved. */
  saved: Saved | undefined;
  /** What the pragmas that led to this state rest on. */
  doubt?: Doubt;
}

interface Saved {
  pack: number;
  label: string | undefined;
  below: Saved | undefined;
  /** The doubt of the state that was saved, and that of the `push` itself. */
  doubts?: [ofState: Doubt | undefined, ofPush: Doubt | undefined];
}

/** Headers whose only job is to set the packing for what follows them. */
const SETS_PACKING = /pshpack\d|pack_?(on|push|begin|start)\b/i;

export interface PackingSource {
  ast: TranslationUnit;
  text?: string;
  missingHeaders?: readonly string[];
  originalRange?(
    span: { start: number; end: number },
  ): { file: string; start: number; end: number } | undefined;
  originalText?(file: string): string | undefined;
}

/** Gives the state at any offset. The text tells which items can hold no pragma. */
export function packingsOf(
  source: PackingSource,
  doubts?: TextDoubts,
): (offset: number) => Packing {
  const { ast, text, missingHeaders = [] } = source;
  const macrosUnknown = ast.undeclared === "infer" && !ast.preprocessed;
  const isGcc = dataModelOf(ast)?.records?.compiler === "gcc";
  const isHidden = missingHeaders.some((name) => SETS_PACKING.test(name));
  const states: Packing[] = [{ pack: isHidden ? NaN : 0, msStruct: false, saved: undefined }];
  const offsets = [-Infinity];
  const change = (place: Node, next: (state: Packing) => Packing): void => {
    const before = states[states.length - 1], after = next(before);
    if (after === before) return;
    states.push({ ...after, doubt: doubtAfter(before, after, doubts?.in(place)) });
    offsets.push(place.start);
  };
  let nextWord = -1;
  for (const item of ast.items) {
    if (text !== undefined && nextWord < item.start) {
      nextWord = text.indexOf("pragma", item.start) >>> 0;
    }
    const [first] = item.type === "Declaration"
      ? item.specifiers
      : [item.type === "MacroStatement" ? item.macro : item];
    if (first?.type === "MacroInvocation") {
      change(first, (state) => afterMacro(state, first.name));
    }
    if (item.type !== "PragmaDirective" && nextWord >= item.end) continue;
    for (const pragma of pragmasIn(item)) {
      const text = isGcc ? unexpanded(pragma, source) : pragma.text;
      change(pragma, (state) => (isGcc ? afterGccPragma : afterPragma)(state, text, macrosUnknown));
    }
  }
  return (offset) => states[lastAtOrBefore(offsets.length, (index) => offsets[index], offset)];
}

/** A `push` and a `pop` that rest on the same macros leave no doubt behind them. */
function doubtAfter(before: Packing, after: Packing, own: Doubt | undefined): Doubt | undefined {
  if (after.saved === before.saved) return own && joinDoubts(before.doubt, own);
  if (after.saved && after.saved.below === before.saved) {
    after.saved.doubts = [before.doubt, own];
    return own || after.pack === before.pack ? joinDoubts(before.doubt, own) : undefined;
  }
  const [ofState, ofPush] = before.saved?.doubts ?? [];
  const isPaired = ofPush?.macros.join() === own?.macros.join();
  return isPaired ? ofState : [ofPush, own].reduce(joinDoubts, ofState);
}

/** Any node may hold one. `walk` would bring its tables into the bundle for this one use. */
function pragmasIn(item: Node): PragmaDirective[] {
  const found: PragmaDirective[] = [], pending: (Node | Node[])[] = [item];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (!Array.isArray(part) && part.type === "PragmaDirective") found.push(part);
    else {for (const child of Object.values(part)) {
        if (typeof child === "object" && child) pending.push(child);
      }}
  }
  return found.sort((a, b) => a.start - b.start);
}

/** gcc expands no macro in `#pragma pack`, so it takes the `N` of `pack(push, N)` for a label. */
function unexpanded({ start, end, text }: PragmaDirective, source: PackingSource): string {
  const written = (start: number, end: number): string => {
    const range = source.originalRange?.({ start, end });
    return (range && source.originalText?.(range.file)?.slice(range.start, range.end)) ?? "";
  };
  // A macro that writes a whole `_Pragma` has put its arguments in before gcc reads it.
  if (!text.startsWith("pack") || written(start, start + 1) !== "#") return text;
  return text.replace(/\b\d\w*/g, (number, index: number) => {
    const at = end - text.length + index;
    return /^[A-Za-z_]\w*/.exec(written(at, at + number.length))?.[0] ?? number;
  });
}

/** How far down the stack a `pop` looks for its label. */
const DEEPEST_LABEL = 1000;

/** The state after a pragma. Like compilers, it ignores one that is malformed. */
function afterPragma(state: Packing, text: string, macrosUnknown: boolean): Packing {
  const [, msStruct] = /^ms_struct\s+(on|off|reset)\b/.exec(text) ?? [];
  if (msStruct) return { ...state, msStruct: msStruct === "on" };
  const [, mode] = /^(?:options\s+)?align\s*=\s*(\w+)/.exec(text) ?? [];
  if (mode === "reset") return popped(state, undefined);
  if (mode) {
    return {
      ...pushed(state, undefined),
      pack: mode === "packed" ? 1 : mode === "mac68k" ? NaN : 0,
    };
  }
  const [, list] = /^pack\s*\(([^()]*)\)\s*$/.exec(text) ?? [];
  return list === undefined
    ? state
    : afterPack(state, list.split(",").map((word) => word.trim()), macrosUnknown);
}

/** gcc knows only `pack`. It overlooks what follows the `)`, and takes no number after `pop`. */
function afterGccPragma(state: Packing, text: string, macrosUnknown: boolean): Packing {
  const words = /^pack\s*\(([^()]*)\)/.exec(text)?.[1].split(",").map((word) => word.trim());
  if (words === undefined) return state;
  const [action, second = "", third] = words, isNumber = /^\d/.test(second);
  if (action === "pop") {
    if (isNumber || third) return state;
    // A label that was never pushed pops one entry.
    const next = popped(state, words[1]);
    return next === state ? popped(state, undefined) : next;
  }
  // The label may follow the number.
  if (action === "push" && isNumber && third) words.splice(1, 2, third, second);
  return afterPack(state, words, macrosUnknown);
}

// pack ( [push | pop] [, label] [, number] )
function afterPack(state: Packing, words: string[], macrosUnknown: boolean): Packing {
  const action = words[0] === "push" || words[0] === "pop" ? words.shift() : undefined;
  const last = words.at(-1) ?? "";
  let pack: number | undefined;
  if (/^\d/.test(last)) {
    pack = Number(words.pop()!.replace(/[ul]{1,3}$/i, "").replace(/^0(?=\d)/, "0o"));
    if (![0, 1, 2, 4, 8, 16].includes(pack)) return state;
  } else if (action === undefined && last === "") return { ...state, pack: 0 };
  else if (
    macrosUnknown && action !== "pop" && last !== "show" &&
    (!action || words.length > 1 || looksLikeMacro(last))
  ) {
    words.pop();
    pack = NaN;
  }
  if (words.length > (action ? 1 : 0)) return state;
  if (action) state = action === "push" ? pushed(state, words[0]) : popped(state, words[0]);
  return pack === undefined ? state : { ...state, pack };
}

function pushed(state: Packing, label: string | undefined): Packing {
  return { ...state, saved: { pack: state.pack, label, below: state.saved } };
}

function popped(state: Packing, label: string | undefined): Packing {
  let { saved } = state;
  for (let depth = 0; saved && label !== undefined && saved.label !== label; depth++) {
    if (depth === DEEPEST_LABEL) return { ...state, pack: NaN };
    saved = saved.below;
  }
  return saved ? { ...state, pack: saved.pack, saved: saved.below } : state;
}

/** An unknown macro whose name speaks of where packing starts or ends may be one of these pragmas. */
function afterMacro(state: Packing, name: string): Packing {
  const words = name.toLowerCase().split("_");
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (!has(/^pack(ed|ing)?\d*$/)) return state;
  if (has(/^(pop|end|off|reset|restore)$/)) return popped(state, undefined);
  return has(/^(push|begin|start|on|pragma)$|\d$/)
    ? { ...pushed(state, undefined), pack: NaN }
    : state;
}
