// The benchmark prints Markdown, ready for docs/performance.md.

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export interface Rounds {
  medians: Record<string, number>;
  /** The median of the rounds' own ratios, which a machine that changes pace disturbs least. */
  ratio(name: string, other: string): number;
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
  return {
    medians: Object.fromEntries(names.map((name) => [name, median(samples[name])])),
    ratio: (name, other) => median(samples[name].map((value, i) => value / samples[other][i])),
  };
}

/** Three significant digits. */
export function figure(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function table(head: string[], rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  console.log(`${[head, head.map(() => '---'), ...rows].map(line).join('\n')}\n`);
}

export type Target = [what: string, measured: number, bound: '<=' | '>=', limit: number];

export function targets(list: Target[]): void {
  table(
    ['Target', 'Bound', 'Measured', 'Met'],
    list.map(([what, measured, bound, limit]) => {
      const met = bound === '<=' ? measured <= limit : measured >= limit;
      return [what, `${bound} ${limit}`, measured, met ? 'yes' : 'NO'];
    }),
  );
}
