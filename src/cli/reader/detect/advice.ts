// Explains why an input or a value cannot be read, and names the option that would read it.
import { quote } from '../../../errors.js';
import { damageIn } from '../../ids/damage.js';
import { holdsIdentifier } from '../../ids/lookalikes.js';
import { hasTrace } from '../../ids/patterns.js';
import { findOptionsFor } from '../../ids/words.js';
import { isHeading } from './cells.js';
import type { ReadOptions } from './options.js';

const SQL =
  /^(?:(?:INSERT|REPLACE)(?: \w+){0,2} INTO \S|CREATE TABLE [^(]+\(|COPY .* FROM stdin;$|-- \w+ (?:database )?dump)/i;
/** A first line with columns, unlike a statement or a comment. */
const HEADER = /^(?!--|\/\*)(?=.*[,;\t|])[^'=]*[^'=;]$/;
const QUOTED_CELL = /(?<=^|[,;\t|])"[^"]*(?:""[^"]*)*"/gm;

/** Refuses a dump, which starts with SQL above its first identifier. A table may have SQL in its cells. */
export function refuseSql(name: string, sample: string, options: ReadOptions): void {
  const lines = sample.replace(QUOTED_CELL, (cell) => cell.replaceAll('\n', ' ')).split('\n');
  const first = lines.findIndex((line) => holdsIdentifier(line, options));
  const top = lines.slice(0, first + 1 || undefined);
  if (!top.some((line) => SQL.test(line)) || (HEADER.test(top[0]) && !SQL.test(top[0]))) return;
  throw new Error(
    `${name} is SQL: ${findOptionsFor(lines, options) ?? '--find'} reads it. A mysqldump also ` +
      "holds the server's own UUID, unless it is made with --set-gtid-purged=OFF",
  );
}

/** Refuses an input if one of its `texts` shows a loss that no option can undo. */
export function refuseDamage(name: string, texts: string[], options: ReadOptions): void {
  const loss = texts.map((text) => damageIn(text, options)).find(Boolean);
  if (loss) throw new Error(`${name}: ${loss}`);
}

/** What is wrong with a refused value, if the way of reading explains that better than a parser. */
export function diagnose(
  text: string,
  line: number,
  isFirst: boolean,
  options: ReadOptions,
): string | undefined {
  if (options.takesNames || options.format === 'log') return undefined;
  const is = (what: string) => `${quote(text)} ${what}`;
  if (/[\ufffd\p{Cs}]/u.test(text)) return is('is not readable text: set --encoding');
  if (isFirst && options.skip !== undefined && isHeading(text, options)) {
    return is(`looks like a header or a title: --skip ${line} skips it`);
  }
  if (/[,;\t|]/.test(text) && hasTrace(text, options)) {
    return is('has several columns, unlike the lines at the top');
  }
  const find = /[\s=]/.test(text) && findOptionsFor([text], options);
  return find ? is(`has more than an identifier: ${find} takes it out`) : undefined;
}
