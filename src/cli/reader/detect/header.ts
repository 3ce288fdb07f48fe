// Finds a header that only its words show.
import { holdsIdentifier } from '../../ids/lookalikes.js';
import { hasTrace, isIdentifier, kindOf, type Wanted } from '../../ids/patterns.js';
import { trim, unwrap } from '../../ids/unwrap.js';
import { isRule } from '../formats/decoration.js';
import type { Row } from '../formats/plan.js';
import { isBug, isHeading, isIdName, isMessage } from './cells.js';

const isNumber = (cell = '') => /^-?\d[\d.,:/ -]*$/.test(trim(cell));

/** Whether `line` is meant as one identifier, valid or not. */
export function isValue(line: string, wanted: Wanted): boolean {
  const text = unwrap(line);
  if (wanted.canRead?.(text)) return true;
  if (/[\s,;|]/.test(text) || isRule(text) || isHeading(text, wanted)) return false;
  return kindOf(text) !== undefined || isIdentifier(text, wanted);
}

/** The header stands above every identifier, and has words in the columns at `indexes`. */
export function guessHeader(
  rows: Row[],
  width: number,
  indexes: number[],
  wanted: Wanted,
): Row | undefined {
  const full = rows.filter(({ cells }) => cells.length === width);
  let header: Row | undefined;
  let above: Row | undefined;

  for (const [place, row] of full.entries()) {
    const { cells, line } = row;
    const isValueAt = (at: number) => hasTrace(cells[at], wanted) || isBug(cells[at]);
    if (cells.some((cell) => holdsIdentifier(cell, wanted)) || indexes.some(isValueAt)) break;
    if (width > 1 && cells.slice(1).every((cell) => trim(cell) === '')) continue; // A padded title.
    const hasWords = indexes.length > 0 && indexes.every((at) => isHeading(cells[at], wanted));
    if (width === 1 && !hasWords) break;

    // Without a name such as `id`, a row that follows another is data, and so is one with numbers,
    // unless it also has a word above a number.
    const below = full[place + 1]?.cells ?? [];
    const namesNumber = (cell: string, at: number) =>
      /^\p{L}/u.test(cell) && !isBug(cell) && isNumber(below[at]);
    const hasNumbers = cells.some(isNumber) && !cells.some(namesNumber);
    const isCutMessage = /\s/.test(trim(cells[0])) && isMessage(cells[0]);
    const isData = above?.lastLine === line - 1 || isCutMessage || hasNumbers;
    if (hasWords && (cells.some(isIdName) || !isData)) header = row;
    else if (header) break;
    if (header && cells.some(isIdName) && !/\s/.test(cells.join(''))) break;
    // In a list, a phrase may be a title right above the header.
    above = width === 1 && /\s|^#/.test(unwrap(cells[0])) && !isIdName(cells[0]) ? undefined : row;
  }
  return header;
}
