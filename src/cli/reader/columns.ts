// Chooses the column to read, or says how to choose it.
import { quote } from '../../errors.js';
import { grouped, listed } from '../output/text.js';
import { wouldFind } from './find.js';
import { isIdentifier } from './looks.js';
import type { Settings } from './settings.js';

export interface Column {
  name: string | undefined;
  /** Its cells in the sample. */
  cells: string[];
}

const MOST_LISTED = 20;

/** The index of the column that `--column` names, or else of the only one with identifiers. */
export function chooseColumn(input: string, columns: Column[], settings: Settings): number {
  const { column } = settings;
  const all = [...columns.keys()];
  const list = (indexes: number[]) => listColumns(columns, indexes);

  if (column !== undefined) {
    const names = columns.map(({ name }) => name);
    const found = typeof column === 'string' ? named(names, column) : all.slice(column - 1, column);
    if (found.length === 1) return found[0];
    const asked = typeof column === 'string' ? quote(column) : column;
    if (found.length === 0) throw new Error(`${input} has no column ${asked}, only ${list(all)}`);
    throw new Error(`${input} has several columns ${asked}: give --column one of ${list(found)}`);
  }

  const found = all.filter((at) => columns[at].cells.some((cell) => isIdentifier(cell, settings)));
  if (found.length === 1) return found[0];
  const choose = 'choose one with --column NAME';
  if (found.length > 1) {
    throw new Error(`${input} has identifiers in the columns ${list(found)}: ${choose}`);
  }
  const hasSome = columns.some(({ cells }) => cells.some((cell) => wouldFind(cell, settings.kind)));
  const orFind = hasSome ? ', or take them from within the text with --find' : '';
  throw new Error(`${input} shows no column of identifiers among ${list(all)}: ${choose}${orFind}`);
}

/** The indexes of `name` in `names`: exactly, or else in any case, or else as a path's last key. */
export function named(names: (string | undefined)[], name: string): number[] {
  const lower = name.toLowerCase();
  const tests = [
    (other: string) => other === name,
    (other: string) => other.toLowerCase() === lower,
    (other: string) => other.endsWith(`.${name}`),
  ];
  const matches = tests.map((test) => [...names.keys()].filter((at) => test(names[at] ?? '')));
  return matches.find((indexes) => indexes.length > 0) ?? [];
}

/** What the line on standard error calls the column at `index`. */
export function describeColumn(columns: Column[], index: number, format: string): string {
  const { name } = columns[index];
  return `column ${name ? quote(name) : index + 1} of ${format}`;
}

/** Each with its number and its name. One with no name shows its first cell. */
function listColumns(columns: Column[], indexes: number[]): string {
  const labels = indexes.slice(0, MOST_LISTED).map((index) => {
    const { name, cells } = columns[index];
    return `${index + 1} ${name ? quote(name) : `(${quote((cells[0] ?? '').trim(), 36)})`}`;
  });
  const more = indexes.length - labels.length;
  return listed(more > 0 ? [...labels, `${grouped(more)} more`] : labels);
}

/** Gathers what `walk` finds into columns, in the order in which their names first appear. */
export function gatherColumns(walk: (add: (name: string, text: string) => void) => void): Column[] {
  const columns = new Map<string, string[]>();
  walk((name, text) => {
    if (!columns.get(name)?.push(text)) columns.set(name, [text]);
  });
  return Array.from(columns, ([name, cells]) => ({ name, cells }));
}
