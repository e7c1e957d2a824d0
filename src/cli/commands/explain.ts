// Puts decisions into words for a person.

import { type Decision, formatDiagnostic, type Places } from "../../../mod.ts";
import type { FileCommand } from "../file_command.ts";
import { decisionRecord } from "../records.ts";
import { counted, harmless } from "../text.ts";

const OPERATIONS: ReadonlyMap<string | undefined, string> = new Map([
  ["+", "an addition"],
  ["-", "a subtraction"],
  ["*", "a multiplication"],
  ["&", "a bitwise and"],
  ["&&", "a logical and"],
]);

const KINDS: Record<Decision["kind"], string> = {
  typedef: "a type",
  object: "a variable or function",
  enumerator: "an enumeration constant",
  macro: "a macro",
};

const LONGEST_QUOTE = 48;
/** Ambiguities nest, so looking at all of each would take quadratic time. */
const LONGEST_EXAMINED = 500;

export const runOnFile: FileCommand = ({ file, source, options }, parser, settings) => {
  const result = parser.parse(source, options);
  const { decisions } = result;
  const shown = settings.switches.has("--headers")
    ? decisions
    : decisions.filter((decision) => !isInHeader(decision, result));
  const hidden = decisions.length - shown.length;
  return {
    result,
    text: () => explanation(file, shown, hidden, result, settings.standardOutput.color),
    fields: () => ({ decisions: shown.map((decision) => decisionRecord(decision, result)) }),
  };
};

/** Whether a decision was made in a file that the main one includes. */
function isInHeader({ start }: Decision, places: Places): boolean {
  return places.origins(start).some(({ kind }) => kind === "include");
}

/** One paragraph for each decision, then a line that counts them. */
function* explanation(
  file: string,
  decisions: readonly Decision[],
  hidden: number,
  places: Places,
  color: boolean,
): Generator<string> {
  // The macro that the user wrote is enough: the whole chain would bury the explanation.
  const origins: Places["origins"] = (offset) =>
    places.origins(offset).filter(({ kind }) => kind === "macro").slice(-1);
  const brief = { ...places, origins };
  for (const decision of decisions) {
    const { start, end, declaration } = decision;
    const code = places.text.slice(start, Math.min(end, start + LONGEST_EXAMINED));
    const message = `${quoted(code)} ${readingOf(decision, code)}`;
    const reason = reasonOf(decision);
    const related = declaration === null ? [] : [{ ...declaration, message: reason }];
    const paragraph = formatDiagnostic({ start, end, message, related }, brief, { color });
    const label = color ? "\x1b[1;36mnote:\x1b[0m" : "note:";
    yield `${paragraph}\n${declaration === null ? `${label} ${harmless(reason)}\n` : ""}\n`;
  }
  yield `${harmless(file)}: ${tally(decisions, hidden)}\n`;
}

function readingOf({ ambiguity, reading, name }: Decision, code: string): string {
  switch (reading) {
    case "type":
      return "is about a type, not an expression";
    case "expression":
      return "is about an expression, not a type";
    case "cast":
      return `is a cast, not ${ambiguity === "cast-or-call" ? "a call" : operationOf(code)}`;
    case "operator":
      return `is ${operationOf(code)}, not a cast`;
    case "call":
      return "is a call, not a cast";
    case "declaration":
      return "is a declaration, not an expression";
    case "statement":
      return "is an expression, not a declaration";
    case "abstract-declarator":
      return `makes the parameter a function that takes a '${name}'`;
    case "declarator":
      return `names the parameter '${name}'`;
    case "parameter-types":
      return "lists the types of its parameters, not their names";
    case "identifier-list":
      return "lists the names of old-style parameters, not their types";
    case "typedef-name":
      return `has the type '${name}'`;
    case "implicit-int":
      return `declares '${name}' itself, with an implicit int`;
    case "enumeration-constant":
      return "is an enumeration constant";
    case "macro":
      return "is a macro whose definition was not seen";
    case "no-macro":
      return "is an ordinary name, not an unknown macro";
  }
}

/** Names the operator of `(X) - a` or `(X)++ * a`. */
function operationOf(code: string): string {
  const [, operator] = /^[^)]*\)(?:\s|\+\+|--)*(&&|[-+*&])?/.exec(code) ?? [];
  return OPERATIONS.get(operator) ?? "an operation on a value";
}

/** The reasons for a decision about an unknown macro, which the words around it share in. */
const MACRO_REASONS: Record<Decision["basis"], string> = {
  declared: "because the other readings do not agree with what is declared",
  inferred: "inferred: no other reading is C, or fits the other uses of these names",
  guessed: "guessed: only the layout and the spelling of the names speak for this reading",
};

function reasonOf({ ambiguity, name, kind, declaration, basis }: Decision): string {
  if (ambiguity === "macro-or-name") return MACRO_REASONS[basis];
  const what = KINDS[kind];
  switch (basis) {
    case "declared":
      if (declaration !== null) return `because '${name}' is declared here as ${what}`;
      return kind === "typedef"
        ? `because '${name}' is known to be a type: it is built in, or given with --typedef`
        : `because no type named '${name}' is in scope`;
    case "inferred":
      return `inferred: '${name}' is not declared, but its other uses make it ${what}`;
    case "guessed":
      return `guessed: '${name}' is not declared, and only looks like ${what}`;
  }
}

function quoted(code: string): string {
  const characters = [...code.replace(/\s+/g, " ")];
  const isWhole = characters.length <= LONGEST_QUOTE && code.length < LONGEST_EXAMINED;
  return `'${characters.slice(0, LONGEST_QUOTE).join("")}${isWhole ? "" : "..."}'`;
}

function tally(decisions: readonly Decision[], hidden: number): string {
  const parts = [counted(decisions.length, "ambiguity", "ambiguities")];
  for (const basis of ["inferred", "guessed"]) {
    const count = decisions.filter((decision) => decision.basis === basis).length;
    if (count > 0) parts.push(`${count} ${basis}`);
  }
  return parts.join(", ") + (hidden > 0 ? ` (and ${hidden} in headers: see --headers)` : "");
}
