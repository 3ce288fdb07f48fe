// The benchmark prints Markdown, ready for docs/performance.md.
import type { Ratio, Rounds } from './rounds.js';

/** Three significant digits. */
export function figure(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function percent(share: number): string {
  return `${figure(100 * share)}%`;
}

/** The Markdown of the tables so far, for `--update`. */
export const printedTables: string[] = [];

/** A ratio is followed by its spread. What was not measured is empty. */
export type Cell = string | number | Ratio | undefined;

function toText(cell: Cell): string {
  if (typeof cell === 'number') return figure(cell);
  if (typeof cell !== 'object') return cell ?? '';
  const [median, lowest, highest] = [cell.median, cell.lowest, cell.highest].map((ratio) =>
    ratio >= 0.1 && ratio < 10 ? ratio.toFixed(2) : figure(ratio),
  );
  return `${median} (${lowest} to ${highest})`;
}

export function table(head: string[], rows: Cell[][]): void {
  const line = (cells: Cell[]): string => `| ${cells.map(toText).join(' | ')} |`;
  const markdown = [head, head.map(() => '---'), ...rows].map(line).join('\n');
  printedTables.push(markdown);
  console.log(rows.length > 0 ? `${markdown}\n` : 'No case was chosen.\n');
}

export type Target = [
  what: string,
  measured: number | Ratio | undefined,
  bound: '<=' | '>=',
  limit: number,
];

/** The aim that one case takes at most `limit` times as long as another. */
export function within({ ratio }: Rounds, limit: number, ours: string, other: string): Target {
  return [`${ours}: time against ${other}`, ratio(ours, other), '<=', limit];
}

/** Prints whether each aim is met. One whose cases `--only` left out has no figure, and no row. */
export function targets(list: Target[]): void {
  const rows = list.flatMap(([what, measured, bound, limit]) => {
    const value = typeof measured === 'object' ? measured.median : measured;
    if (value === undefined || !Number.isFinite(value)) return [];
    const met = bound === '<=' ? value <= limit : value >= limit;
    return [[what, `${bound} ${limit}`, measured, met ? 'yes' : 'NO']];
  });
  if (rows.length > 0) table(['Aim', 'Bound', 'Measured', 'Met'], rows);
  if (rows.length < list.length) console.log(`Aims not measured: ${list.length - rows.length}.\n`);
}
