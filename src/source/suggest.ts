/** The candidate nearest to `name`, if it is near enough to be a slip of the keys. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = candidate.toLowerCase() === name.toLowerCase()
      ? 0
      : editDistance(name, candidate, bestDistance);
    if (distance < bestDistance && candidate !== name) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Insertions, deletions, replacements and swaps of neighbours; `bound` if it is that or more. */
function editDistance(a: string, b: string, bound: number): number {
  if (a.length > 64) return bound;
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
      }
    }
    if (Math.min(...row) >= bound) return bound;
    [twoAbove, above] = [above, row];
  }
  return above[b.length];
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
