// `--rewrite --fail-on-leftovers` leaves no part of any identifier in its output, or exits with 1.
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { run } from './in-process.js';
import { PROPERTY_RUNS, SECRET, V1, V7 } from './support.js';

// This loads after in-process.ts has mocked standard output.
const { FORMS } = await import('../../src/cli/ids/forms.js');

const digits = (minLength, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...'123456789'), minLength, maxLength });
const hex = (length) => fc.stringMatching(new RegExp(`^[0-9a-f]{${length}}$`));
/** Values as varied as real identifiers, so that no part of one stands elsewhere by chance. */
const random = (arbitrary) => fc.noShrink(fc.noBias(arbitrary));
const uuids = random(fc.uuid({ version: [4, 7] }));

const uids = random(
  fc
    .tuple(
      fc.constantFrom('1.2.840.99999', '1.3.6.1.4.1.99999', '2.16.840.1', '2.999.7.1'),
      fc.array(digits(4, 12), { minLength: 2, maxLength: 4 }),
    )
    .map(([root, arcs]) => [root, ...arcs].join('.')),
);

const KINDS = {
  uid: uids,
  'UID with letters': random(fc.tuple(uids, hex(8)).map(([uid, arc]) => `${uid}.7${arc}`)),
  'UID with an odd root': random(digits(30).map((arc) => `9999.${arc}`)),
  'UID of a UUID': uuids.map((id) => FORMS.oid.write(id)),
  uuid: uuids,
  'UUID in upper case': uuids.map((id) => id.toUpperCase()),
  'UUID as hex': uuids.map((id) => FORMS.hex.write(id)),
  ulid: uuids.map((id) => FORMS.ulid.write(id)),
  typeid: uuids.map((id) => FORMS.typeid.write(id, 'order')),
  snowflake: random(digits(18).map((rest) => `1${rest}`)),
  ula: random(fc.tuple(hex(2), hex(4), hex(4)).map(([a, b, c]) => `fd${a}:${b}:${c}::1`)),
  key: random(hex(16).map((handle) => `km://a.org/key/${handle}`)),
};

const NEIGHBOURS = [
  ...' !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~\té東',
  ...['', '\n', '..', '\\\\', '.dcm', 'series3.', 'IM0001.', 'req_', 'urn:oid:', 'urn:uuid:', '_1'],
  ...['%20', '%2F', '%40', '%2520', '\\n', '\\t', '\\f', '\\u003d', '\\x1f', '\x1b[33m', '\x1b[0m'],
];
const neighbours = fc.constantFrom(...NEIGHBOURS);

/** Each writes records that have a value and a note, with `extra` where such a file has other text. */
const WRITERS = {
  CSV: (records, extra) => Papa.unparse([['id', `note ${extra}`], ...records], { newline: '\n' }),
  TSV: (records, extra) =>
    [[`Export ${extra}`], ['id', 'note'], ...records]
      .map((cells) => cells.map((cell) => cell.replace(/[\t\n]/g, ' ')).join('\t'))
      .join('\n'),
  'JSON Lines': (records, extra) =>
    records
      .map(([id, note]) => JSON.stringify({ id, a: { [`note ${extra}`]: [note] } }))
      .join('\n'),
  'JSON from PHP': (records, extra) =>
    JSON.stringify(
      { extra, rows: records.map(([id, note]) => ({ note, id })) },
      null,
      1,
    ).replaceAll('/', '\\/'),
  log: (records, extra) => [extra, ...records.map(([id, note]) => `id=${id} ${note}`)].join('\n'),
};

const COMMANDS = {
  uid: 'oid --remap --lenient',
  uuid: 'convert --to base58',
  ulid: 'convert --from ulid --to base58',
  typeid: 'convert --from typeid --to base58',
};

/** Every run of eight characters of `id` beyond its root or prefix. Those are what could identify. */
function partsOf(id) {
  const own = id.replace(
    /^(?:1\.2\.840|1\.3\.6\.1\.4\.1|2\.16\.840|2\.25|km:\/\/a\.org\/key\/|order_)/,
    '',
  );
  return Array.from({ length: own.length - 7 }, (_, at) => own.slice(at, at + 8));
}

describe.for(Object.keys(WRITERS))('with identifiers planted in %s', (format) => {
  test.for(Object.entries(COMMANDS))(
    'the command for a %s leaves no part, or fails',
    async ([kind, command]) => {
      const planted = fc.record({
        id: fc.oneof(KINDS[kind], fc.oneof(...Object.values(KINDS))),
        before: neighbours,
        after: neighbours,
      });
      const cases = fc.record({
        values: fc.array(KINDS[kind], { minLength: 3, maxLength: 3 }),
        plants: fc.array(planted, { maxLength: 2 }),
        place: fc.nat(3),
        finds: format === 'log' ? fc.constant(true) : fc.boolean(),
      });
      const counts = { clean: 0, replaced: 0, failed: 0 };
      const property = fc.asyncProperty(cases, async ({ values, plants, place, finds }) => {
        const text = plants
          .map(({ id, before, after }) => `x${before || ' '}${id}${after}`)
          .join(' ');
        const records = values.map((value, at) => [value, at === place ? text : 'plain']);
        const input = WRITERS[format](records, place === 3 ? text : '');
        const args = `${command} --rewrite --fail-on-leftovers ${finds ? '--find' : ''}`;
        const { status, stdout } = await run(args, { input, secret: SECRET });
        if (plants.length === 0) expect(status).toBe(0);
        counts[status === 1 ? 'failed' : plants.length > 0 ? 'replaced' : 'clean']++;
        if (status === 1) return;
        expect(stdout.split('\n')).toHaveLength(input.split('\n').length);
        const parts = [...values, ...plants.map(({ id }) => id)].flatMap(partsOf);
        expect([status, parts.filter((part) => stdout.includes(part))]).toEqual([0, []]);
      });
      await fc.assert(property, PROPERTY_RUNS);
      // A command that always failed would pass the property.
      expect(Object.entries(counts).filter(([, count]) => count === 0)).toEqual([]);
    },
  );
});

describe('the output parses as the input did', () => {
  /** Digits alone in most forms, and the characters that JSON, CSV or a pattern might mind in others. */
  const AWKWARD = ['00000000-0000-0000-0000-000000000001', 'fbf0ffff-ffff-7fff-bfff-ffffffffffff'];
  const tryWrite = (form, id) => {
    try {
      return FORMS[form].write(id, 'order');
    } catch {
      return undefined;
    }
  };
  const PARSERS = {
    CSV: [(rows) => Papa.unparse(rows), (text) => Papa.parse(text, { header: true }).data],
    JSON: [
      // A number stands bare where it can, and is read back with all its digits.
      (rows) => JSON.stringify(rows).replace(/"id":"([1-9]\d*)"/g, '"id":$1'),
      (text) => JSON.parse(text) && JSON.parse(text.replace(/"id":(\d+)/g, '"id":"$1"')),
    ],
  };

  test.for(Object.keys(FORMS))('from %s to every form', async (from) => {
    const ids = [V1, V7, ...AWKWARD, ...fc.sample(uuids, { seed: PROPERTY_RUNS.seed, numRuns: 4 })];
    let compared = 0;
    for (const to of Object.keys(FORMS)) {
      const usable = ids.filter(
        (id) => tryWrite(from, id) && tryWrite(to, FORMS[from].read(tryWrite(from, id))),
      );
      if (usable.length === 0) continue; // Such as v1 from SQL Server's form, which only a v7 has.
      const rowsIn = (write) =>
        usable.map((id) => ({ note: 'a, "b"\n\\', id: write(tryWrite(from, id)) }));
      for (const [write, parse] of Object.values(PARSERS)) {
        const args = `convert --from ${from} --to ${to} --rewrite --column id ${to === 'typeid' ? '--prefix order' : ''}`;
        const { status, stdout } = await run(args, { input: write(rowsIn((text) => text)) });
        const expected = rowsIn((text) => tryWrite(to, FORMS[from].read(text)));
        expect([to, status, parse(stdout)]).toEqual([to, 0, expected]);
        compared++;
      }
    }
    expect(compared).toBeGreaterThanOrEqual(2 * (Object.keys(FORMS).length - 2));
  });
});
