// Chooses the columns to read, or says how to choose them.
import { quote } from '../../../errors.js';
import { holdsIdentifier } from '../../ids/lookalikes.js';
import { isIdentifier } from '../../ids/patterns.js';
import { unwrap } from '../../ids/unwrap.js';
import { findOptionsFor } from '../../ids/words.js';
import { grouped, listed } from '../../output/text.js';
import { refuseDamage } from './advice.js';
import { isBug, isIdName, isNull } from './cells.js';
import type { ReadOptions } from './options.js';

export interface Column {
  name: string | undefined;
  /** Its values in the sample. */
  cells: string[];
}

const MOST_LISTED = 20;

const CHOOSE = 'choose one with --column NAME';

/** The indexes of the columns that `--column` names, or else of the only one with identifiers. */
export function chooseColumns(input: string, columns: Column[], options: ReadOptions): number[] {
  const all = [...columns.keys()];
  const names = columns.map(({ name }) => name ?? '');
  const list = (indexes: number[]) => listColumns(columns, indexes);
  const hasIds = (at: number) => columns[at].cells.some((cell) => isIdentifier(cell, options));

  /** Columns of one value each may be a list on its side, as when JSON has a key for each row. */
  const howToChoose = (found: number[]): string => {
    const values = found.flatMap((at) => columns[at].cells);
    const find = values.length === found.length && findOptionsFor(values, options);
    if (!find || found.every((at) => /^[\p{L}\s_.$]+$/u.test(names[at]))) {
      return find ? `${CHOOSE}, or take them all with ${find}` : CHOOSE;
    }
    // A search would take the keys too, and report each value as their duplicate.
    const areKeys = found.some((at) => holdsIdentifier(names[at], options));
    return `each has one value, ${areKeys ? 'so export a list of records' : `and ${find} takes them all`}`;
  };

  const lookUp = (column: string): number => {
    let found = named(names, column);
    // A key of JSON may lead to several columns, of which one has the identifiers.
    if (found.length === 0) {
      found = all.filter((at) => `.${names[at]}`.includes(`.${column}.`) && hasIds(at));
    }
    // A name comes before a number, unless only the number can lead to identifiers.
    const isNumber = /^\d+$/.test(column);
    if (isNumber && Number(column) - 1 in all && !found.some(hasIds)) return Number(column) - 1;
    if (found.length === 1) return found[0];
    const asked = isNumber ? column : quote(column);
    if (found.length === 0) throw new Error(`${input} has no column ${asked}, only ${list(all)}`);
    const how = howToChoose(found);
    const advice = how.startsWith(CHOOSE) ? `give --column one of ${list(found)}` : how;
    throw new Error(`${input} has several columns ${asked}: ${advice}`);
  };
  if (options.columns.length > 0) {
    return [...new Set(options.columns.map(lookUp))].sort((a, b) => a - b);
  }

  const found = all.filter(hasIds);
  if (found.length > 1) {
    throw new Error(
      `${input} has identifiers in the columns ${list(found)}: ${howToChoose(found)}`,
    );
  }
  if (found.length === 1) {
    const failed = all.filter((at) => hasFailed(columns[at], at === 0, names[found[0]]));
    if (failed.length === 0) return found;
    const where = `in the column ${list(found)}, but none in ${list(failed)}`;
    throw new Error(`${input} has identifiers ${where}: ${CHOOSE}`);
  }
  const texts = [...names, ...columns.flatMap(({ cells }) => cells.map(unwrap))];
  refuseDamage(input, texts, options);
  const find = findOptionsFor(texts, options);
  const orFind = find ? `, or take them from within the text with ${find}` : '';
  throw new Error(`${input} shows no column of identifiers among ${list(all)}: ${CHOOSE}${orFind}`);
}

const lastKeyOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** 2 for the name of a record's own identifier, 1 for such a name as `order_id`, and else 0. */
function rankOf(name: string): number {
  return Number(isIdName(name)) + Number(/^_?(?:uu|gu|ul|u)?id$/i.test(lastKeyOf(name)));
}

/** Whether the user may have meant the column `name` rather than `chosen`, if both have identifiers. */
export function isRival(name: string, chosen: string, { columns }: ReadOptions): boolean {
  const [own, other] = [chosen.toLowerCase(), name.toLowerCase()];
  // The chosen key in another case is a finding, if its record has no other identifier.
  const hasSameKey = own !== other && lastKeyOf(own) === lastKeyOf(other);
  if (columns.length > 0) return hasSameKey && `.${name}.`.includes(`.${columns[0]}.`);
  return hasSameKey || rankOf(name) > rankOf(chosen);
}

/** Whether a column's name ranks as high as `chosen`, but its cells are only NULLs or error values. */
function hasFailed({ name = '', cells }: Column, isFirst: boolean, chosen: string): boolean {
  const values = cells.map(unwrap).filter((text) => !isNull(text));
  const [rank, lead] = [rankOf(name), rankOf(name) - rankOf(chosen)];
  const isFailure = (text: string) => isBug(text) && !/^(?:true|false)$/i.test(text);
  if (rank === 0 || !values.every(isFailure)) return false;
  // A column such as `parent_id` may well have no values, but a record's own identifier may not.
  if (values.length === 0) return lead === 2 && cells.length > 1;
  const areAbsent = values.every((text) => /^<?(?:none|nan?|n\/a|nil)>?$/i.test(text));
  return areAbsent ? lead > 0 && (rank === 2 || isFirst) : lead >= 0;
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
