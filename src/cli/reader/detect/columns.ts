// Chooses the column to read, or says how to choose it.
import { quote } from '../../../errors.js';
import { isIdentifier } from '../../ids/patterns.js';
import { grouped, listed } from '../../output/text.js';
import { firstFound } from '../formats/log.js';
import type { ReadOptions } from '../options.js';

export interface Column {
  name: string | undefined;
  /** Its values in the sample. */
  cells: string[];
}

const MOST_LISTED = 20;

/** The index of the column that `--column` names, or else of the only one with identifiers. */
export function chooseColumn(input: string, columns: Column[], options: ReadOptions): number {
  const { column } = options;
  const all = [...columns.keys()];
  const list = (indexes: number[]) => listColumns(columns, indexes);
  const hasIds = (at: number) => columns[at].cells.some((cell) => isIdentifier(cell, options));

  if (column !== undefined) {
    let found = named(
      columns.map(({ name }) => name ?? ''),
      column,
    );
    // A key of JSON may lead to several columns, of which one has the identifiers.
    if (found.length === 0) {
      found = all.filter((at) => `.${columns[at].name}`.includes(`.${column}.`) && hasIds(at));
    }
    // A name comes before a number, unless only the number can lead to identifiers.
    if (/^\d+$/.test(column) && Number(column) - 1 in all && !found.some(hasIds)) {
      return Number(column) - 1;
    }
    if (found.length === 1) return found[0];
    const asked = /^\d+$/.test(column) ? column : quote(column);
    if (found.length === 0) throw new Error(`${input} has no column ${asked}, only ${list(all)}`);
    throw new Error(`${input} has several columns ${asked}: give --column one of ${list(found)}`);
  }

  const found = all.filter(hasIds);
  if (found.length === 1) return found[0];
  const choose = 'choose one with --column NAME';
  if (found.length > 1) {
    throw new Error(`${input} has identifiers in the columns ${list(found)}: ${choose}`);
  }
  const hasSome = columns.some(({ cells }) => cells.some((cell) => firstFound(cell, options)));
  const orFind = hasSome ? ', or take them from within the text with --find' : '';
  throw new Error(`${input} shows no column of identifiers among ${list(all)}: ${choose}${orFind}`);
}

/** The indexes of `name` in `names`: exactly, or else in any case, or else as a path's last key. */
export function named(names: string[], name: string): number[] {
  const lower = name.toLowerCase();
  const tests = [
    (other: string) => other === name,
    (other: string) => other.toLowerCase() === lower,
    (other: string) => other.endsWith(`.${name}`),
  ];
  const matches = tests.map((test) => [...names.keys()].filter((at) => test(names[at])));
  return matches.find((indexes) => indexes.length > 0) ?? [];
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
