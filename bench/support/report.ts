// The benchmark prints Markdown, ready for docs/performance.md.

export const ROUNDS = 5;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Measures everything once, then everything again, so that noise falls on all alike. */
export async function interleaved(
  names: string[],
  measure: (name: string) => Promise<number> | number,
  rounds = ROUNDS,
): Promise<Record<string, number>> {
  const samples = names.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, name] of names.entries()) samples[i].push(await measure(name));
  }
  return Object.fromEntries(names.map((name, i) => [name, median(samples[i])]));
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
