/** A copy of a string. A slice keeps the whole text that it was cut from alive, and a copy does not. */
export function detached(text: string): string {
  return ["", text].join(" ").slice(1);
}
