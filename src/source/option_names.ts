// A misspelled option would give an answer to another question than was meant, so it throws.

import { closestName } from "./suggest.ts";

/** Throws a TypeError for any option but `names`. */
export function rejectUnknownOptions(options: object, names: readonly string[]): void {
  rejectMisspelledOptions(options, names);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`Unknown option "${unknown}": the options are ${names.join(", ")}`);
}

/** For a function to which the parser's options may be passed along: only a near miss throws. */
export function rejectMisspelledOptions(options: object, names: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError("options must be an object");
  }
  for (const name of Object.keys(options)) {
    const meant = names.includes(name) ? undefined : closestName(name, names);
    if (meant) throw new TypeError(`Unknown option "${name}": did you mean "${meant}"?`);
  }
}
