// CSV and its relatives, parsed by Papa Parse.
import Papa from 'papaparse';
import { failureAt } from '../../failure.js';
import { checkLength, type Source } from '../source.js';
import { countLineBreaks, type Row, type Splitter } from './rows.js';

interface Dialect {
  delimiter: string;
  quoteChar?: string;
  escapeChar?: string;
  /** Papa's name for taking quotes as ordinary text. */
  fastMode: boolean;
}

const FORMATS = {
  ',': 'CSV',
  ';': 'CSV with semicolons',
  '\t': 'TSV',
  '|': 'a table with bars',
  ', ': 'CSV',
};

/** The dialects that `text` may be in, the likeliest first. A table of one column is CSV. */
export function delimitedSplitters(text: string): Splitter[] {
  const formats = Object.entries(FORMATS).filter(([mark]) => mark === ',' || text.includes(mark));
  return formats.flatMap(([delimiter, format]) =>
    dialectsOf(text, delimiter).map((dialect) => ({
      format,
      split: (source: Source) => split(source, dialect),
    })),
  );
}

function dialectsOf(text: string, delimiter: string): Dialect[] {
  const quoted = { delimiter, fastMode: false };
  const opens = (quote: string) => text.includes(delimiter + quote) || text.includes(`\n${quote}`);
  // Database clients put tabs and bars between cells and quote nothing, whatever a cell holds.
  const mayBeUnquoted = delimiter === '\t' || delimiter === '|';
  return [
    opens("'") && !opens('"') && /'\n|',/.test(text) && { ...quoted, quoteChar: "'" },
    (!mayBeUnquoted || opens('"') || text.startsWith('"')) && quoted,
    text.includes('\\"') && { ...quoted, escapeChar: '\\' },
    mayBeUnquoted && { delimiter, fastMode: true },
  ].filter((dialect) => dialect !== false);
}

function* split(source: Source, dialect: Dialect): Generator<Row[], void> {
  const parser = new Papa.Parser({ ...dialect, newline: '\n' });
  const fail = (what: string) => failureAt(source.name, line, `a quoted cell ${what}`);
  let line = source.firstLine;
  let unfinished = '';

  for (const piece of source.pieces) {
    const text = unfinished + piece;
    // Only whole lines: at the end of a piece, a closing quote cannot be told from a stray one.
    const whole = text.slice(0, text.lastIndexOf('\n') + 1);
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(whole, 0, true);
    const hasBreaks = countLineBreaks(whole) !== data.length;
    if (data.length > 0 && meta.cursor > piece.length) {
      checkLength(source, line, data[0].join(dialect.delimiter).length);
    }
    yield data.slice(0, errors[0]?.row).map((cells) => {
      const lastLine = hasBreaks ? line + countLineBreaks(cells.join('')) : line;
      const row = { cells, line, lastLine };
      line = lastLine + 1;
      return row;
    });
    if (errors.length > 0) throw fail('goes on after its closing quote, or lacks one');
    unfinished = text.slice(meta.cursor);
    checkLength(source, line, unfinished.length, '; is a quote left open?');
  }
  if (unfinished !== '' && !source.isCut) throw fail('has no closing quote');
}
