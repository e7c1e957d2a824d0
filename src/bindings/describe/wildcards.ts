/**
 * Whether all of `text` matches `pattern`, in which `*` is any text and `?` is one character.
 *
 * A regular expression would try every way to share the text among the stars. It is enough to let
 * the last star take more, since whatever an earlier one could take, the last can too.
 */
export function matchesWildcards(pattern: string, text: string): boolean {
  const [wanted, given] = [[...pattern], [...text]];
  let next = 0, afterStar = -1, starEnd = 0;
  for (let index = 0; index < given.length;) {
    if (wanted[next] === "*") [afterStar, starEnd] = [++next, index];
    else if (wanted[next] === "?" || wanted[next] === given[index]) {
      [next, index] = [next + 1, index + 1];
    } else if (afterStar >= 0) [next, index] = [afterStar, ++starEnd];
    else return false;
  }
  return wanted.slice(next).every((character) => character === "*");
}
