/** What the loaders for Node and Deno share: reading the size of the heap from `node:v8`. */

const MEBIBYTE = 1024 * 1024;

/**
 * The bytes that long-lived objects may take. V8's own figure includes the space for new objects,
 * which is three times a size that each runtime chooses.
 */
export function oldSpaceSize(
  statistics: { heap_size_limit: number },
  versions: Record<string, string | undefined>,
): number {
  const young = versions.deno ? 96 : parseInt(versions.node ?? "") < 23 ? 48 : 192;
  const whole = statistics.heap_size_limit;
  return Math.max(whole - young * MEBIBYTE, whole / 4);
}
