// Lines of a known shape, and plain rows of CSV, take a faster path. It must never change a result.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, resetStreams, run } from './in-process.js';
import { filled, PROPERTY_RUNS, V1, V4, V7 } from './support.js';

// These load after in-process.ts has mocked standard input.
const { Lines } = await import('../../src/cli/input/lines.js');
const { walkJson } = await import('../../src/cli/input/json/walk.js');
const { toReadOptions } = await import('../../src/cli/commands/read-options.js');
const { readInput } = await import('../../src/cli/reader/read.js');

const RUNS = { ...PROPERTY_RUNS, numRuns: 5 * PROPERTY_RUNS.numRuns };

/** Everything that a walk reports, with the text at each span, and how many lines were replayed. */
function walk(text, ignored) {
  const ignoresUpTo = (path) => (path.endsWith('id') ? 0 : ignored);
  const input = { name: 'input', size: 0, encoding: 'utf-8', isTyped: false };
  const lines = new Lines(input, [Buffer.from(text)].values());
  lines.echo = () => {};
  const [events, containers] = [[], []];
  try {
    walkJson(lines, false, {
      ignoresUpTo,
      value(path, value, { start, end, isQuoted }) {
        if (ignoresUpTo(path) > 0 && value.length <= ignoresUpTo(path)) return;
        events.push([lines.number, path, value, text.slice(start, end), isQuoted]);
      },
      key: (key) => events.push([lines.number, key]),
      open: (path) => events.push([lines.number, path]),
      close(container, isOutermost) {
        containers.push(container);
        events.push([lines.number, { ...container }, isOutermost]);
      },
    });
  } catch (error) {
    events.push(error.message);
  }
  // The tokenizer makes a new container each time, and a replay reports the recorded one again.
  return { events, replays: containers.length - new Set(containers).size };
}

const SCALARS = [
  ...[`"${V7}"`, '""', '"é東"', '"a\\"b"', '"\\\\"', '"\\u00e9\\n"', '"a,b:{}"', '"\t"'],
  ...['0', '-1.5e+10', '12345678901234567890', 'null', 'true', 'NaN', '[]', '{"x":1}'],
];
const BROKEN = ['"\\x"', '"\\u12"', '"a', '1.', '-', 'nul', '1 2', '"a""b"', '"\\n\t"', ''];
const KEYS = ['id', 'a.b', '(', '[^', '\\\\', '\\"', '$1', '*', 'é', '|', '😀'];

test('a line of JSON is reported as the tokenizer reports it', () => {
  const values = fc.oneof(
    { arbitrary: fc.constantFrom(...SCALARS), weight: 40 },
    { arbitrary: fc.constantFrom(...BROKEN), weight: 1 },
  );
  const files = fc.record({
    ignored: fc.constantFrom(0, 0, 1, 3, 8, 40, Infinity),
    keys: fc.array(fc.constantFrom(...KEYS), { minLength: 3, maxLength: 3 }),
    shape: fc.constantFrom(
      '{"A":1,"B":2}',
      '{ "A": {"B": [1, 2]}, "C": 3 }',
      '[1,[2],3]',
      '{}1 2',
      '[]12',
    ),
    frame: fc.constantFrom(
      ['', '', ''],
      ['[', ',', '0]'],
      ['{"rows":[', ',', '0]}'],
      ['[[', ',', '0]]'],
      ['[[', '],[', ']]'],
    ),
    rows: fc.array(fc.array(values, { minLength: 3, maxLength: 3 }), {
      minLength: 4,
      maxLength: 12,
    }),
  });
  let replayed = 0;
  const property = fc.property(
    files,
    ({ ignored, keys, shape, frame: [top, comma, bottom], rows }) => {
      const lines = rows.map(
        (row) =>
          shape.replace(/[A-C1-3]/g, (sign) => keys['ABC'.indexOf(sign)] ?? row[sign - 1]) + comma,
      );
      const fast = walk([top, ...lines, bottom].join('\n'), ignored);
      // No two lines have the same shape if each has its own indentation.
      const slow = walk(
        [top, ...lines.map((line, n) => ' '.repeat(n + 1) + line), bottom].join('\n'),
        ignored,
      );
      expect(slow.replays).toBe(0);
      expect(fast.events).toEqual(slow.events);
      replayed += Number(fast.replays > 0);
    },
  );
  fc.assert(property, RUNS);
  expect(replayed).toBeGreaterThan(RUNS.numRuns / 10);
});

test.for([
  ['long arrays', `{"v":[${Array(10).fill(1)}]}`],
  ['many keys, in a short file', `{${Array.from({ length: 20 }, (_, n) => `"${n}":1`)}}`],
  ['so much text that its expression would not compile', `{"a":1,${' '.repeat(40_000)}"b":1}`],
])('a line with %s is left to the tokenizer', ([, line]) => {
  const { events, replays } = walk(Array(4).fill(line).join('\n'), 0);
  expect([events.at(-1)[0], replays]).toEqual([4, 0]);
});

test('a line is replayed around values that are ignored', () => {
  const { events, replays } = walk(Array(3).fill('{"a":"x","id":1,"b":2}').join('\n'), 5);
  expect([replays, events.at(-3)]).toEqual([2, [3, '\x1fid', '1', '1', false]]);
});

test('a shape that no longer comes is dropped', () => {
  const others = Array.from({ length: 33 }, (_, n) => `{"${n}":1}`);
  const replaysOf = (between) => walk(['{}', '{}', ...between, '{}'].join('\n'), 0).replays;
  expect([replaysOf(others.slice(0, 20)), replaysOf(others)]).toEqual([2, 1]);
  // One that comes often enough stays.
  expect(replaysOf(others.flatMap((other) => [other, '{}']))).toBe(2 + others.length);
});

test.for([
  ['a,id,b\n"x,y",@a,é\n,"@b",\n"x""y",@c,1\n1,@c\n"x" ,@c,1', {}, ['@a', '"@b"']],
  ['a\tid\n"x\t@a\ny\t@b', {}, ['@a', '@b']],
  ['x\\,y,@a\nz,@b', { input: 'outfile' }, []],
  ['x§@a\n\u00e7§@b', { delimiter: '§' }, []],
  ['{"a":"x","id":"@a"}\n{"a":"yy","id":"@b"}\n{"a":"é","id":"@c"}', {}, ['@a', '@b']],
])('of %j with %j, a command is offered %j as bytes', async ([template, values, offers]) => {
  const offered = [];
  resetStreams(filled(template));
  await readInput('-', toReadOptions(values), {
    shortcut: ({ bytes }, start, end) => offered.push(bytes.toString('utf8', start, end)) > 0,
    value() {},
    fault() {},
  });
  expect(offered).toEqual(offers.map(filled));
});

const IDS = [
  V7,
  V4,
  `"${V1}"`,
  ` ${V4} `,
  `"{${V7}}"`,
  `"${V7}" `,
  `'${V1}'`,
  V7.replaceAll('-', ''),
  '',
  'NULL',
  'x',
  `"${V4}`,
];
const CELLS = [
  '',
  'a',
  'é東',
  '"a,b"',
  '"a;b"',
  '"a""b"',
  '"a\nb"',
  'a"b',
  '"a" ',
  '"a"b',
  '"',
  'a\\',
  ',',
  '\t',
  `x${V1}`,
];

const noteIn = (stderr) => stderr.match(/input: read .*/g);

/** `inspect` has no fast path, so it shows what `check` must find. */
async function expectSameAsInspect(input) {
  const report = await check(input, '--limit', 'all');
  const { lines, stderr } = await run('inspect --json', { input });
  const results = lines.map((line) => JSON.parse(line));
  const valid = results.filter((result) => result.valid).map(({ text }) => text);
  const invalid = report.findings.filter(({ type }) => type === 'invalid');
  expect(invalid.map(({ text }) => text)).toEqual(
    results.filter((one) => !one.valid).map((one) => one.input),
  );
  expect(noteIn(report.stderr)).toEqual(noteIn(stderr));
  if (report.error) return 0;
  expect([report.identifiers, report.duplicates]).toEqual([
    valid.length,
    valid.length - new Set(valid).size,
  ]);
  return 1;
}

test.for([
  ['CSV', (rows) => ['a,id,b', ...rows.map((row) => row.join(','))]],
  ['TSV', (rows) => rows.map((row) => row.join('\t'))],
  ['JSON', (rows) => rows.map(([a, id, b]) => JSON.stringify({ a, id, b }))],
])('check takes the same values from the bytes of %s as from its text', async ([, write]) => {
  const cell = fc.constantFrom(...CELLS);
  const rows = fc.array(fc.tuple(cell, fc.constantFrom(...IDS), cell), { maxLength: 3 });
  let compared = 0;
  const property = fc.asyncProperty(rows, async (awkward) => {
    const plain = ['a', V7, 'b'];
    compared += await expectSameAsInspect(write([plain, plain, ...awkward, plain]).join('\n'));
  });
  await fc.assert(property, { ...RUNS, numRuns: 2 * PROPERTY_RUNS.numRuns });
  expect(compared).toBeGreaterThan(PROPERTY_RUNS.numRuns / 2);
});
