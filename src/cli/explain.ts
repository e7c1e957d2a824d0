// Puts decisions into words for a person.

import { type Decision, formatDiagnostic, type Places } from "../../mod.ts";
import { counted, harmless } from "./text.ts";

/** What the code is under each reading, and what it would have been under the other. */
const READINGS: Record<Decision["reading"], (name: string) => string> = {
  "type": () => "is read as a type, not as an expression",
  "expression": () => "is read as an expression, not as a type",
  "cast": () => "is a cast",
  "operator": () => "is a value in parentheses, not a cast",
  "call": () => "is a function call, not a cast",
  "declaration": () => "is a declaration, not an expression",
  "statement": () => "is an expression, not a declaration",
  "abstract-declarator": (name) => `makes the parameter a function that takes a '${name}'`,
  "declarator": (name) => `names the parameter '${name}'`,
  "parameter-types": () => "lists the types of its parameters, not their names",
  "identifier-list": () => "lists the names of old-style parameters, not their types",
  "typedef-name": (name) => `has the type '${name}'`,
  "implicit-int": (name) => `declares '${name}' itself, with an implicit int`,
};

const KINDS: Record<Decision["kind"], string> = {
  typedef: "a type",
  object: "a variable or function",
  enumerator: "an enumeration constant",
};

const LONGEST_QUOTE = 48;

/** Whether a decision was made in a file that the main one includes. */
export function isInHeader({ start }: Decision, places: Places): boolean {
  return places.origins(start).some(({ kind }) => kind === "include");
}

/** One paragraph for each decision, then a line that counts them. */
export function* explanation(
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
    const message = `${quoted(places.text.slice(start, end))} ${readingOf(decision)}`;
    const reason = reasonOf(decision);
    const related = declaration === null ? [] : [{ ...declaration, message: reason }];
    const paragraph = formatDiagnostic({ start, end, message, related }, brief, { color });
    const label = color ? "\x1b[1;36mnote:\x1b[0m" : "note:";
    yield `${paragraph}\n${declaration === null ? `${label} ${harmless(reason)}\n` : ""}\n`;
  }
  yield `${harmless(file)}: ${tally(decisions, hidden)}\n`;
}

function readingOf({ ambiguity, reading, name }: Decision): string {
  const words = READINGS[reading](name);
  if (reading !== "cast") return words;
  const other = ambiguity === "cast-or-call" ? "a function call" : "a value in parentheses";
  return `${words}, not ${other}`;
}

function reasonOf({ name, kind, declaration, basis }: Decision): string {
  const what = KINDS[kind];
  switch (basis) {
    case "declared":
      return declaration === null
        ? `because '${name}' is known to be ${what}, with no declaration in the text`
        : `because '${name}' is declared here as ${what}`;
    case "inferred":
      return `inferred: '${name}' is not declared, but its other uses make it ${what}`;
    case "guessed":
      return `guessed: '${name}' is not declared, and only looks like ${what}`;
  }
}

function quoted(code: string): string {
  const line = code.slice(0, 10 * LONGEST_QUOTE).replace(/\s+/g, " ");
  const characters = [...line];
  const fits = characters.length <= LONGEST_QUOTE && code.length <= 10 * LONGEST_QUOTE;
  return `'${fits ? line : `${characters.slice(0, LONGEST_QUOTE).join("")}...`}'`;
}

function tally(decisions: readonly Decision[], hidden: number): string {
  const parts = [counted(decisions.length, "ambiguity", "ambiguities")];
  for (const basis of ["inferred", "guessed"]) {
    const count = decisions.filter((decision) => decision.basis === basis).length;
    if (count > 0) parts.push(`${count} ${basis}`);
  }
  return parts.join(", ") + (hidden > 0 ? ` (and ${hidden} in headers: see --headers)` : "");
}
