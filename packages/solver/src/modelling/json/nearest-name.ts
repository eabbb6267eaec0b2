/** Longer names are compared only for letter case and spaces, since the distance takes quadratic time. */
const LONGEST_COMPARED = 64;

/** The candidate that `name` is most likely a misspelling of: one slip in a short name, or two in a longer one. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.trim().toLowerCase();
  let least = wanted.length < 3 || wanted.length > LONGEST_COMPARED ? 1 : wanted.length < 6 ? 2 : 3;
  let nearest: string | undefined;
  for (const candidate of candidates) {
    const plain = candidate.trim().toLowerCase();
    if (plain === wanted) return candidate;
    if (least === 1 || Math.abs(plain.length - wanted.length) >= least) continue;
    const distance = editDistance(wanted, plain);
    if (distance < least) [least, nearest] = [distance, candidate];
  }
  return nearest;
}

/** The fewest insertions, deletions, replacements and swaps of neighbours (optimal string alignment). */
function editDistance(first: string, second: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: second.length + 1 }, (_, j) => j);
  for (let i = 1; i <= first.length; i++) {
    const row = [i];
    for (let j = 1; j <= second.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(first[i - 1] !== second[j - 1]));
      const isSwap = i > 1 && j > 1 && first[i - 1] === second[j - 2] && first[i - 2] === second[j - 1];
      if (isSwap) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[second.length];
}
