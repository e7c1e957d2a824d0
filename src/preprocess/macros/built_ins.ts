// The macros whose value depends on where or when they are used, and the operators that look like
// macros: `_Pragma`, `__pragma`, `__has_include`, `__has_attribute` and their kin.

import type { Dialect } from "../../target/dialects/dialect.ts";
import { hasEmbed } from "../includes/embed.ts";
import type { Expander } from "./expander.ts";
import { defaultAnswer, defaultOperators } from "./features.ts";
import { type HeaderName, headerNameOf } from "../includes/header_name.ts";
import { type Macro, specialMacro } from "./macro.ts";
import { PreprocessingError } from "../tokens/error.ts";
import type { Target } from "../options.ts";
import { pragmaOperator } from "../directives/pragmas.ts";
import {
  makeToken,
  PAINTED,
  type PreprocessingToken,
  quote,
  spell,
  withFlags,
  WRITTEN,
} from "../tokens/token.ts";

type BuiltInValue = string | number;

/** A string becomes a string literal. */
const VALUES = new Map<string, (expander: Expander, offset: number) => BuiltInValue>([
  ["__LINE__", ({ reader }, offset) => reader.locate(offset).line],
  ["__FILE__", ({ reader }, offset) => reader.locate(offset).file],
  ["__FILE_NAME__", ({ reader }, offset) => reader.locate(offset).file.replace(/^.*[/\\]/, "")],
  ["__BASE_FILE__", ({ reader }) => reader.translation.untraced().fileName],
  ["__COUNTER__", ({ reader }) => reader.translation.untraced().counter++],
  ["__INCLUDE_LEVEL__", ({ reader }) => reader.translation.untraced().includeLevel],
  ["__DATE__", (expander) => formatTime(expander, "month day year")],
  ["__TIME__", (expander) => formatTime(expander, "time")],
  ["__TIMESTAMP__", (expander) => formatTime(expander, "weekday month day time year")],
]);

function formatTime({ reader }: Expander, format: string): string {
  const now = reader.translation.untraced().time;
  const [weekday, month] = now.toDateString().split(" ");
  const fields: Record<string, string> = {
    weekday,
    month,
    day: String(now.getDate()).padStart(2),
    year: String(now.getFullYear()),
    time: now.toTimeString().slice(0, 8),
  };
  return format.replace(/\w+/g, (field) => fields[field]);
}

/** The built-in macros of a target. */
export function builtInMacros(
  target: Target | undefined,
  dialect: Dialect,
  isClang: boolean,
): Macro[] {
  const pragmas = dialect.vendors.includes("microsoft") ? ["_Pragma", "__pragma"] : ["_Pragma"];
  const operators = target === undefined ? defaultOperators(isClang) : target.operators ?? [];
  return [...VALUES.keys(), ...pragmas, "__has_include", "__has_include_next", ...operators]
    .map((name) => specialMacro("built-in", name));
}

/** The token that stands for a built-in macro, if any does. */
export function expandBuiltIn(
  name: PreprocessingToken,
  macro: Macro,
  expander: Expander,
): PreprocessingToken | undefined {
  const { reader } = expander;
  if (macro.kind === "poisoned") {
    if (name.expansion === WRITTEN) {
      reader.report("error", "error-directive", `'${name.text}' is poisoned`, name.offset);
    }
    return withFlags(name, name.flags | PAINTED);
  }
  const parent = expander.current;
  const compute = VALUES.get(name.text);
  if (compute !== undefined) {
    return tokenOf(compute(expander, name.offset), name, expander.record(undefined, name, parent));
  }
  // In an argument, _Pragma waits for the rescan: the argument may be used twice, or not at all.
  const isPragma = name.text === "_Pragma" || name.text === "__pragma";
  if (isPragma && (expander.inArgument || expander.mode !== "text")) return name;
  try {
    const { open, operand, close } = readOperand(name, expander);
    const expansion = expander.record(undefined, name, parent, open, close);
    if (!isPragma) return tokenOf(answer(name, operand, expander), name, expansion);
    pragmaOperator(reader, name, operand, expansion);
  } catch (error) {
    if (!(error instanceof PreprocessingError) || expander.mode !== "text") throw error;
    expander.reportCall(error.message, error.offset);
  }
  return undefined;
}

function tokenOf(
  value: BuiltInValue,
  { flags, offset }: PreprocessingToken,
  expansion: number,
): PreprocessingToken {
  return typeof value === "number"
    ? makeToken("number", String(value), flags, offset, expansion)
    : makeToken("string", quote(value), flags, offset, expansion);
}

function readOperand(
  name: PreprocessingToken,
  expander: Expander,
): { open: PreprocessingToken; operand: PreprocessingToken[]; close: PreprocessingToken } {
  const open = expander.isAtParenthesis() ? expander.read(true) : undefined;
  const expands = /include|embed|attribute|_[Pp]ragma/.test(name.text);
  const operand: PreprocessingToken[] = [];
  // Nothing expands in a header's name that is written out.
  let inHeaderName = false;
  for (let depth = 0; open !== undefined;) {
    const token: PreprocessingToken | undefined = expands && !inHeaderName
      ? expander.nested(() => expander.next(true))
      : expander.read(true);
    if (token === undefined) break;
    if (token.text === ")" && depth-- === 0) return { open, operand, close: token };
    if (token.text === "(") depth++;
    if (token.text === ">") inHeaderName = false;
    if (token.text === "<" && operand.length === 0) inHeaderName = token.expansion === WRITTEN;
    expander.reserve(operand.push(token));
  }
  throw new PreprocessingError(`${name.text} needs an operand in parentheses`, name.offset);
}

function answer(
  name: PreprocessingToken,
  operand: PreprocessingToken[],
  { reader }: Expander,
): number {
  const header = (): HeaderName => headerNameOf(operand, name.text, name.offset);
  if (name.text === "__has_embed") return hasEmbed(reader, header());
  if (name.text === "__has_include" || name.text === "__has_include_next") {
    const found = reader.findHeader(header(), name.text === "__has_include_next");
    return found === undefined || "problem" in found ? 0 : 1;
  }
  const { compiler: target, dialect } = reader.translation.settings;
  if (target === undefined) return defaultAnswer(name.text, spell(operand), dialect);
  const value = target.answer?.(name.text, spell(operand)) ?? 0;
  if (!Number.isSafeInteger(value) || value < 0) {
    throw new TypeError("target.answer must return a whole number");
  }
  return value;
}
