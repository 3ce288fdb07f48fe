// `--find`: identifiers from anywhere in a line, as in a log or an SQL dump.
import { type Lookalike, lookalikesIn, lookOf } from '../../ids/lookalikes.js';
import { KINDS } from '../../ids/patterns.js';
import { endOf, mayContinueUid, wordsIn } from '../../ids/words.js';
import type { Lines } from '../../input/lines.js';
import { Counts } from '../../output/counts.js';
import { counted } from '../../output/text.js';
import type { ReadOptions } from '../detect/options.js';
import type { Account } from './account.js';

/** A short string in SQL with several bytes that are not text: mysqldump writes BINARY(16) so. */
const RAW_BYTES = /[(,](?:_binary )?'(?=(?:[^']{0,9}[\ufffd\p{Cs}]){3})(?:\\.|[^'\\]){8,16}'/u;

/** Reads the input, and returns a remark on each kind of identifier that it left alone. */
export function readLog(lines: Lines, account: Account): string[] {
  const { sink, options } = account;
  const { kind = 'uuid', bare } = options;
  const seen = new Counts();
  /** `before` is the word that the gap follows. A UID has no fixed length, so it may go on in the gap. */
  const readGap = (gap: string, line: number, before: string): void => {
    const mayGoOn = lookOf(kind) === 'oid' && before !== '' && mayContinueUid(gap);
    const text = mayGoOn ? before + gap : gap;
    const lookalikes = sink.other?.(text, line) ?? lookalikesIn(text, options);
    for (const other of lookalikes) if (other !== 'other') seen.add(other, line);
  };

  while (lines.next()) {
    const [text, line] = [lines.whole(), lines.number];
    if (kind === 'uuid' && /^(?:INSERT |\()/.test(text) && RAW_BYTES.test(text)) {
      throw lines.failure('UUIDs as raw bytes cannot be found: dump them with --hex-blob');
    }
    let [from, last] = [0, ''];
    for (const word of wordsIn(text, kind)) {
      if (word.isBare && !bare) {
        seen.add('bare', line);
        continue;
      }
      readGap(text.slice(from, word.index), line, last);
      [from, last] = [endOf(word), word.text];
      const span = { start: lines.offset + word.index, end: lines.offset + from, isQuoted: false };
      account.value(word.text, line, span);
    }
    readGap(text.slice(from), line, last);
    if (from === 0) account.skip('other line', line);
    sink.reached?.(line);
  }
  return [...seen].map(
    ([what, { count, line }]) => `passed over ${remarkOn(what, count, line, options)}`,
  );
}

function remarkOn(what: string, count: number, line: number, options: ReadOptions): string {
  if (what === 'bare') {
    return `${counted(count, 'run')} of 32 hex digits: --bare takes them for UUIDs`;
  }
  const kind = what as Exclude<Lookalike, 'other'>;
  const words = `${counted(count, `possible ${KINDS[kind].noun}`)} (from line ${line})`;
  const searched = lookOf(options.kind ?? 'uuid');
  if (kind === searched) return `${words}, damaged or joined to other text`;
  const option = options.optionFor?.(kind);
  return option ? `${words}: ${option} searches for that kind` : words;
}
