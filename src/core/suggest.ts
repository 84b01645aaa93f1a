/** Insertions, deletions, substitutions and exchanges of neighbours (Damerau, 1964). */
function editDistance(a: string, b: string): number {
  const table = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(substitution, table[i - 1][j] + 1, row[j - 1] + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], table[i - 2][j - 2] + 1);
    }
    table.push(row);
  }
  return table[a.length][b.length];
}

/** '; did you mean x?' for the candidate nearest to a mistyped name, or '' if none is near. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const allowed = Math.min(3, Math.floor(name.length / 3));
  let [nearest, least] = ['', allowed + 1];
  for (const candidate of name.length > 100 ? [] : candidates) {
    if (Math.abs(candidate.length - name.length) > allowed) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest && `; did you mean ${nearest}?`;
}
