const specimens: object[] = [];

/**
 * Keeps an empty instance of a class that otherwise lives for one call. When the last instance of a
 * class is collected, V8 drops its hidden class and all code optimized for it, and the next parse
 * takes twice as long.
 */
export function keepAlive(specimen: object): void {
  specimens.push(specimen);
}
