// The reader's rule, on tables of any text: the exact values, or else a failure.
import fc from 'fast-check';
import { v5, validate } from 'uuid';
import { describe, expect, test } from 'vitest';
import { resetStreams } from './in-process.js';
import { PROPERTY_RUNS as RUNS } from './support.js';

// These load after in-process.ts has mocked standard input.
const { isOwnBug } = await import('../../src/cli/failure.js');
const { toReadOptions } = await import('../../src/cli/commands/read-options.js');
const { readInput } = await import('../../src/cli/reader/read.js');

/** More rows than detection sees. */
const FILLER = Array.from({ length: 1010 }, (_, n) => v5(`${n}`, v5.DNS));

const escaped = (cell, characters, to = (character) => character) =>
  cell.replace(characters, (character) => `\\${to(character)}`);
const letterOf = (character) => ({ '\n': 'n', '\t': 't', '\r': 'r' })[character] ?? character;
const rfc4180 = (cell, delimiter) =>
  cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;

/** How each writer encodes a cell, and a NULL; and whether it writes a header. */
const TABLES = {
  'RFC 4180': { delimiter: ',', end: '\r\n', header: true, nil: '', cell: rfc4180 },
  'RFC 4180 with semicolons': { delimiter: ';', nil: '', cell: rfc4180 },
  'RFC 4180 with every cell quoted': {
    delimiter: ',',
    header: true,
    nil: '',
    cell: (cell) => `"${cell.replaceAll('"', '""')}"`,
  },
  COPY: { delimiter: '\t', nil: '\\N', cell: (cell) => escaped(cell, /[\\\n\t\r]/g, letterOf) },
  'mysql -B': {
    delimiter: '\t',
    header: true,
    nil: 'NULL',
    cell: (cell) => escaped(cell, /[\\\n\t]/g, letterOf),
  },
  'INTO OUTFILE': { delimiter: '\t', nil: '\\N', cell: (cell) => escaped(cell, /[\\\n\t]/g) },
  'INTO OUTFILE with commas': {
    delimiter: ',',
    nil: '\\N',
    cell: (cell) => escaped(cell, /[\\\n,]/g),
    // A cell that starts with a quote would look like broken CSV.
    options: { quote: 'none' },
  },
  'INTO OUTFILE with quotes': {
    delimiter: ',',
    nil: '\\N',
    cell: (cell) => `"${escaped(cell, /[\\\n"]/g)}"`,
  },
};

const namesFor = ({ width, index }) =>
  Array.from({ length: width }, (_, at) => (at === index ? 'id' : `note${at}`));
const objectsOf = (table) =>
  table.rows.map((row) =>
    JSON.stringify(Object.fromEntries(namesFor(table).map((name, at) => [name, row[at]]))),
  );

/** Each gives the lines of a table, with their ends. */
const WRITERS = {
  'JSON Lines': (table) => objectsOf(table).map((object) => `${object}\n`),
  'a JSON array': (table) =>
    objectsOf(table).map(
      (object, at, all) => `${at === 0 ? '[' : ''}${object}${at === all.length - 1 ? ']' : ','}\n`,
    ),
};
for (const [name, { delimiter, end = '\n', header, nil, cell }] of Object.entries(TABLES)) {
  const write = (row) =>
    row.map((text) => (text === null ? nil : cell(text, delimiter))).join(delimiter) + end;
  WRITERS[name] = (table) => [...(header ? [namesFor(table)] : []), ...table.rows].map(write);
}

const PIECES = [
  ...'"\'\\,;\t|\n\r -+[{é東',
  '\r\n',
  '""',
  '--',
  'NULL',
  'id',
  'song',
  '12',
  '(2 rows)',
];
const anyText = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 });

/** Some awkward rows among plain ones. They stand at the top, or beyond what detection sees. */
const tables = fc
  .record({
    width: fc.integer({ min: 2, max: 4 }),
    place: fc.nat(3),
    isBeyond: fc.nat(9).map((n) => n === 5),
    awkward: fc.array(
      fc.record({
        id: fc.option(fc.constantFrom(...FILLER.slice(0, 8)), { freq: 8 }),
        texts: fc.array(anyText, { minLength: 4, maxLength: 4 }),
      }),
      { minLength: 1, maxLength: 5 },
    ),
  })
  .map(({ width, place, isBeyond, awkward }) => {
    const index = place % width;
    const toRow = ({ id, texts = Array(4).fill('plain') }) => texts.slice(0, width).with(index, id);
    const plain = (count) => FILLER.slice(0, count).map((id) => ({ id }));
    const rows = [...plain(isBeyond ? FILLER.length : 0), ...awkward, ...plain(3)].map(toRow);
    return {
      width,
      index,
      rows,
      [fc.toStringMethod]: () => JSON.stringify([isBeyond, rows.slice(-3 - awkward.length, -3)]),
    };
  });

/** What the reader makes of `text`, and whether that would end in a status other than 0. */
async function read(text, options = {}) {
  resetStreams(text);
  const [ids, failures] = [[], []];
  const sink = {
    value: (id) => (validate(id) ? ids : failures).push(id),
    empty: () => ids.push(null),
    fault: ({ message }) => failures.push(message),
  };
  await readInput('-', toReadOptions(options), sink).catch((error) => {
    if (isOwnBug(error)) throw error;
    failures.push(error.message);
  });
  return { ids, failures };
}

const DAMAGE = {
  'a newline lost': (line) => line.replace(/\r?\n$/, ''),
  'a quote added': (line, at) => `${line.slice(0, at)}"${line.slice(at)}`,
  'a separator added': (line, at, delimiter) => line.slice(0, at) + delimiter + line.slice(at),
};

/** In these formats one more quote is nearly always a syntax error, which must be reported. */
const HAS_PAIRED_QUOTES = /JSON|every cell quoted/;

describe.for(Object.entries(WRITERS))('a table written as %s', ([name, write]) => {
  test('gives exactly its identifiers and NULLs', async () => {
    const property = fc.asyncProperty(tables, async (table) => {
      const ids = table.rows.map((row) => row[table.index]);
      const result = await read(write(table).join(''), TABLES[name]?.options);
      expect(result.failures).toEqual([]);
      expect(result.ids).toEqual(ids);
    });
    await fc.assert(property, RUNS);
  });

  test.for(Object.entries(DAMAGE))(
    'with %s gives its identifiers, or fails',
    async ([kind, damage]) => {
      let compared = 0;
      const property = fc.asyncProperty(tables, fc.nat(8), fc.nat(99), async (table, back, at) => {
        const lines = write(table);
        const which = Math.max(lines.length - 1 - back, 0);
        lines[which] = damage(
          lines[which],
          at % lines[which].length,
          TABLES[name]?.delimiter ?? ',',
        );
        const { ids, failures } = await read(lines.join(''));
        if (failures.length > 0) return;
        compared++;
        expect(ids.filter(Boolean)).toEqual(
          table.rows.map((row) => row[table.index]).filter(Boolean),
        );
      });
      await fc.assert(property, RUNS);
      // A reader that refused every table would pass the property.
      if (kind === 'a quote added' && HAS_PAIRED_QUOTES.test(name)) {
        expect(compared).toBeLessThan(RUNS.numRuns / 10);
      } else {
        expect(compared).toBeGreaterThan(RUNS.numRuns / 20);
      }
    },
  );
});
