// Accounts for every record of JSON: it has a value in the wanted column, a NULL, or is a finding.
import { quote } from '../../../errors.js';
import { isIdentifier } from '../../ids/patterns.js';
import type { Container } from '../../input/json/tokens.js';
import { STEP } from '../../input/json/walk.js';
import type { Lines, Span } from '../../input/lines.js';
import { nameOfPath, walkValues } from '../formats/json.js';
import type { JsonPlan } from '../formats/plan.js';
import type { Account } from './account.js';

export function readJson(lines: Lines, plan: JsonPlan, account: Account): void {
  const { sink } = account;
  const columns = plan.paths.map((path) => columnReader(path, lines, plan, account));
  walkValues(lines, plan.hasRows, {
    value(path, text, span) {
      for (const column of columns) if (column.takes(path, text, span)) return;
      account.others.add(text, lines.number, path);
    },
    key: sink.other && ((text) => sink.other?.(text, lines.number)),
    open(path) {
      for (const column of columns) column.open(path);
    },
    close(container, isOutermost) {
      for (const column of columns) column.close(container, isOutermost);
    },
    reached: sink.reached,
    ignoresUpTo: (path) =>
      columns.some((column) => column.needs(path)) ? 0 : account.others.ignoresUpTo(path),
  });
  for (const column of columns) column.end();
}

/** Follows the records of the one column at the path `wanted`. */
function columnReader(wanted: string, lines: Lines, plan: JsonPlan, account: Account) {
  const { paths, knownPaths } = plan;
  const name = quote(nameOfPath(wanted));
  /** The path of the records, which are the objects or rows that have the wanted key. */
  const owner = wanted.slice(0, Math.max(wanted.lastIndexOf(STEP), 0));
  /** Whether the current record has had a value, and whether the outermost object has had a record. */
  let [hasValue, hasRecord, hasAnyValue] = [false, false, false];
  /** Whether the last value was a wanted one, which makes an object around it a mere wrapper. */
  let wasWanted = false;
  const isOther = (path: string) => path.toLowerCase() !== wanted.toLowerCase();
  /** The columns that are known, but for the wanted one in another case. */
  const others = new Set([...[...knownPaths].filter(isOther), ...paths]);
  /** An identifier in the current record, under a key that is not in `others`. */
  let stray: string | undefined;

  const reportMissing = (): void => {
    const line = lines.number;
    if (stray) account.fault(stray, line, `${quote(stray)} stands under another key than ${name}`);
    else account.empty(line);
  };

  /** In ASCII, a span within the current piece of a line counts bytes too. */
  const isTakenAsBytes = ({ start, end }: Span): boolean =>
    start >= 0 &&
    lines.end - lines.start === lines.text().length &&
    account.shortcut(lines, lines.start + start, lines.start + end);

  return {
    needs: (path: string): boolean =>
      path === owner || path.startsWith(wanted) || !others.has(path),
    takes(path: string, text: string, span: Span | undefined): boolean {
      wasWanted = path === wanted;
      // What stands in the place of a record is a value too: a NULL, or else most likely invalid.
      if (!wasWanted && path !== owner) {
        const mayBeStray = !hasValue && text.length > 8 && !others.has(path);
        if (mayBeStray && isIdentifier(text, account.options)) stray = text;
        return false;
      }
      hasRecord = true;
      hasValue ||= wasWanted;
      hasAnyValue ||= wasWanted;
      if (text === '' || (text === 'null' && !span?.isQuoted)) account.empty(lines.number);
      else if (!span || !isTakenAsBytes(span)) account.value(text, lines.number, span);
      return true;
    },
    open(path: string): void {
      if (path === wanted) wasWanted = false;
    },
    close({ path, closer, items }: Container, isOutermost: boolean): void {
      const isRecord = closer === '}' || Boolean(items);
      if (path === wanted && isRecord && !wasWanted) {
        hasValue = true;
        const what = closer === '}' ? 'an object' : 'an array';
        account.fault(what, lines.number, `${what} stands where an identifier belongs`);
      } else if (path === owner && isRecord && wanted !== '') {
        if (!hasValue) reportMissing();
        hasValue = false;
        stray = undefined;
      }
      hasRecord ||= path === owner;
      if (!isOutermost) return;
      if (!hasRecord && isRecord) reportMissing();
      hasRecord = false;
      stray = undefined;
    },
    end(): void {
      if (hasAnyValue || knownPaths.size === 0 || knownPaths.has(wanted)) return;
      throw new Error(`${lines.input.name} has no column ${name}`);
    },
  };
}
