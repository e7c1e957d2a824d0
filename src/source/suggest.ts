/** The candidate nearest to `name`, if it is near enough to be a slip of the keys. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.floor(name.length / 3)) + 1;
  const lowerCase = name.toLowerCase();
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = candidate.length === name.length && candidate.toLowerCase() === lowerCase
      ? 0
      : editDistance(name, 0, candidate, 0, bestDistance);
    if (distance < bestDistance && candidate !== name) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/**
 * The insertions, deletions, replacements and swaps of neighbours that turn `a` from `i` on into `b`
 * from `j` on; `bound` if it is that or more. The bound is small, so trying each edit at the first
 * difference is far less work than a table.
 */
function editDistance(a: string, i: number, b: string, j: number, bound: number): number {
  if (Math.abs(a.length - i - (b.length - j)) >= bound) return bound;
  for (; i < a.length && j < b.length && a[i] === b[j]; j++) i++;
  if (i === a.length || j === b.length) return a.length - i + b.length - j;
  let rest = editDistance(a, i + 1, b, j + 1, bound - 1);
  rest = editDistance(a, i + 1, b, j, rest);
  rest = editDistance(a, i, b, j + 1, rest);
  if (a[i] === b[j + 1] && a[i + 1] === b[j]) rest = editDistance(a, i + 2, b, j + 2, rest);
  return rest + 1;
}

// deno-fmt-ignore
const KEYWORDS = [
  "if", "else", "else if", "while", "for", "switch", "return", "break", "continue", "goto", "sizeof", "typedef", "static",
  "extern", "const", "struct", "union", "enum", "void", "char", "short", "int", "long", "float", "double", "unsigned",
];

/** The keyword that `name` may be a slip for. Words in capitals are macros, not slips. */
export function closestKeyword(name: string): string | undefined {
  if (name === "elif") return "else if";
  return /[a-z]/.test(name) ? closestName(name, KEYWORDS) : undefined;
}

/** The end of a message that suggests that keyword, or nothing. */
export function keywordHint(name: string): string {
  const keyword = closestKeyword(name);
  return keyword ? `; did you mean '${keyword}'?` : "";
}
