// `--find`: identifiers from anywhere in a line, as in a log or an SQL dump.
import { KINDS, type Kind, type Wanted } from '../../ids/patterns.js';
import type { Lines } from '../../input/lines.js';
import { counted } from '../../output/text.js';
import type { Account } from '../account.js';

/** A UUID that is slightly damaged, or 32 bare digits, which may as well be an MD5 or a trace ID. */
const DOUBTFUL =
  /(?<![\da-z])[\da-z]{6,10}(?:-[\da-z]{3,5}){3}-[\da-z]{1,14}|(?:(?<![\da-z])|(?<=%[\da-f]{2}))[\da-f]{32}(?![\da-z])/gi;
/** A quicker test, which spares most text the pattern above. */
const MAY_BE_DOUBTFUL = /-\w{3,5}-\w{3,5}-|[\da-f]{32}/i;
/** A short string in SQL with several bytes that are not text: mysqldump writes BINARY(16) so. */
const RAW_BYTES = /[(,](?:_binary )?'(?=(?:[^']{0,9}[\ufffd\p{Cs}]){3})(?:\\.|[^'\\]){8,16}'/u;

/** Reads the input, and returns a remark on what it left alone, if there is one. */
export function readLog(lines: Lines, account: Account): string | undefined {
  const { kind = 'uuid', bare } = account.options;
  let passed = 0;
  while (lines.next()) {
    const text = lines.whole();
    if (kind === 'uuid' && /^(?:INSERT |\()/.test(text) && RAW_BYTES.test(text)) {
      throw lines.failure('UUIDs as raw bytes cannot be found: dump them with --hex-blob');
    }
    const before = account.values;
    search(text, kind, (value, index, isBare) => {
      const start = lines.offset + index;
      if (isBare && !bare) passed++;
      else
        account.value(value, lines.number, { start, end: start + value.length, isQuoted: false });
    });
    if (account.values === before) account.skip('other line', lines.number);
    account.sink.reached?.(lines.number);
  }
  if (passed === 0) return undefined;
  return `passed over ${counted(passed, 'run')} of 32 hex digits: --bare takes them for UUIDs`;
}

/** The first value that `--find` would take from `text`. */
export function firstFound(text: string, { kind = 'uuid' }: Wanted): string | undefined {
  let first: string | undefined;
  search(text, kind, (value, _index, isBare) => {
    if (!isBare) first ??= value;
  });
  return first;
}

/** Reports the identifiers in `text` in order. Between whole UUIDs, it looks for doubtful ones. */
function search(
  text: string,
  kind: Kind,
  report: (value: string, index: number, isBare: boolean) => void,
): void {
  const pattern = KINDS[kind].search;
  for (let from = 0; ; ) {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    const gap = kind === 'uuid' ? text.slice(from, match?.index) : '';
    for (const { 0: value, index } of MAY_BE_DOUBTFUL.test(gap) ? gap.matchAll(DOUBTFUL) : []) {
      const isBare = !value.includes('-');
      // Names of hosts and jobs have groups too, but more letters. Serial numbers have none.
      const isMostlyHex = /[a-f]/i.test(value) && value.replace(/[\da-f-]/gi, '').length <= 2;
      if (isBare || isMostlyHex) report(value, from + index, isBare);
    }
    if (!match) return;
    report(match[0], match.index, false);
    from = match.index + match[0].length;
  }
}
