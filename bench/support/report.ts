// The benchmark prints Markdown, ready for docs/performance.md.

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export interface Rounds {
  medians: Record<string, number>;
  /**
   * The median of the rounds' own ratios, which a machine that changes pace disturbs least. It is
   * NaN unless both were measured.
   */
  ratio(name: string, other: string): number;
  /** The lowest of those ratios. */
  lowestRatio(name: string, other: string): number;
}

/** Measures everything once, then everything again, so that noise falls on all alike. */
export async function interleaved(
  names: string[],
  rounds: number,
  measure: (name: string) => Promise<number> | number,
): Promise<Rounds> {
  const samples = Object.fromEntries(names.map((name): [string, number[]] => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of names) samples[name].push(await measure(name));
  }
  const ratios = (name: string, other: string): number[] =>
    name in samples && other in samples
      ? samples[name].map((value, i) => value / samples[other][i])
      : [Number.NaN];
  return {
    medians: Object.fromEntries(names.map((name) => [name, median(samples[name])])),
    ratio: (name, other) => median(ratios(name, other)),
    lowestRatio: (name, other) => Math.min(...ratios(name, other)),
  };
}

/** Three significant digits. */
export function figure(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function percent(share: number): string {
  return `${figure(100 * share)}%`;
}

/** The Markdown of the tables so far, for `--update`. */
export const printedTables: string[] = [];

export function table(head: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  const markdown = [head, head.map(() => '---'), ...rows].map(line).join('\n');
  printedTables.push(markdown);
  console.log(rows.length > 0 ? `${markdown}\n` : 'No case was chosen.\n');
}

export type Target = [what: string, measured: number, bound: '<=' | '>=', limit: number];

/** The aim that one case takes at most `limit` times as long as another. */
export function within({ ratio }: Rounds, limit: number, ours: string, other: string): Target {
  return [`${ours}: time against ${other}`, ratio(ours, other), '<=', limit];
}

/** Prints whether each aim is met. One whose cases `--only` left out has no figure, and no row. */
export function targets(list: Target[]): void {
  const rows = list
    .filter(([, measured]) => Number.isFinite(measured))
    .map(([what, measured, bound, limit]) => {
      const met = bound === '<=' ? measured <= limit : measured >= limit;
      return [what, `${bound} ${limit}`, measured, met ? 'yes' : 'NO'];
    });
  if (rows.length > 0) table(['Aim', 'Bound', 'Measured', 'Met'], rows);
  if (rows.length < list.length) console.log(`Aims not measured: ${list.length - rows.length}.\n`);
}
