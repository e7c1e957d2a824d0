/** An attribute's name without the underscores that may surround it (6.7.13.2). */
export function plainAttributeName(name: string): string {
  return name.startsWith("__") && name.endsWith("__") ? name.slice(2, -2) : name;
}
