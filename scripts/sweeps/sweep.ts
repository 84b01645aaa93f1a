/**
 * Tallies the outcomes of seeded cases by family. The arguments of the script are the number of cases a
 * family and the first seed. It prints the first faults, and fails if there is one.
 */
export function sweep(
  families: readonly string[],
  usualCount: number,
  tryCase: (family: string, seed: number) => string,
  faults: readonly string[] = ['false'],
): void {
  const [count = usualCount, first = 1] = process.argv.slice(2, 4).map(Number);
  const rows: Record<string, Record<string, number>> = {};
  for (const family of families) {
    const row: Record<string, number> = (rows[family] = {});
    for (let seed = first; seed < first + count; seed++) {
      const outcome = tryCase(family, seed);
      row[outcome] = (row[outcome] ?? 0) + 1;
      if (!faults.includes(outcome)) continue;
      if (row[outcome] <= 5) console.log(`${family}, seed ${seed}: ${outcome}`);
      process.exitCode = 1;
    }
  }
  console.table(rows);
}
