import { describe, expect, test } from 'vitest';
import { check, run } from './in-process.js';
import { idmint, pairs, V7 } from './support.js';

const TWEET = '1541815603606036480';
/** As a JavaScript number, this is the same as `TWEET`. */
const NEXT = '1541815603606036481';
const SAFE = '{"epoch":1735689600000,"timeBits":41,"workerBits":5,"sequenceBits":7}';
const NATIVE = { env: { IDMINT_ENGINE: 'native' } };

describe('snowflake', () => {
  test.for(['twitter', 'sonyflake', SAFE])('commands that run at once share %s', async (layout) => {
    const make = () => idmint(`snowflake --worker 7 -n 3000 --layout ${layout}`, NATIVE);
    const lines = (await Promise.all([make(), make()])).flatMap((result) => result.lines);
    expect(await check(lines, '--kind', 'snowflake', '--layout', layout)).toMatchObject({
      status: 0,
      kinds: { snowflake: 6000 },
    });
  });

  test('the pure engine makes none', async () => {
    const result = await idmint('snowflake --worker 7', { env: { IDMINT_ENGINE: 'pure' } });
    expect(result).toMatchObject({ status: 1, stdout: '' });
    expect(result.stderr).toContain('Shared state is required');
  });

  test.for([
    ['snowflake', 'needs --worker'],
    ['snowflake --worker 1024', '--worker: expected a number below 1024'],
    ['snowflake --worker 1 --layout instagram', '--layout: expected twitter, discord'],
    ['snowflake --worker 1 --layout {epoch:0}', '--layout: expected a name, or JSON'],
    ['snowflake --worker 1 --layout {"epoch":0}', '--layout: timeBits: expected'],
    [`inspect --layout discord ${V7}`, 'does not apply without --kind snowflake'],
    ['bounds 2009 --kind snowflake', 'a time from 2010-11-04'],
  ])('%s is bad usage', async ([args, message]) => {
    expect(await run(args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('reading Snowflakes', () => {
  test('inspect draws the bits of each field', async () => {
    const { lines } = await run('inspect --kind snowflake --layout sonyflake 133591991580950539');
    expect(lines[3].trim()).toBe('T'.repeat(39) + 'S'.repeat(8) + 'W'.repeat(16));
    expect(lines.slice(5).map((line) => line.trim().split(/ +/)[2])).toEqual([
      '2017-03-10T14:37:12.030Z',
      '11',
      '5',
    ]);
  });

  test('inspect draws no worker for a layout that has none', async () => {
    const { lines } = await run('inspect --kind snowflake --layout mastodon 114160069089017583');
    expect(lines[3].trim()).toBe('T'.repeat(48) + 'S'.repeat(16));
    expect(lines.slice(5).map((line) => line.trim().split(/ +/)[2])).toEqual([
      '2025-03-14T09:26:53.589Z',
      '48879',
    ]);
  });

  test('inspect --json gives the ID as a string', async () => {
    const { stdout } = await run(`inspect --json --kind snowflake ${TWEET}`);
    expect(JSON.parse(stdout)).toMatchObject({
      kind: 'snowflake',
      id: TWEET,
      time: '2022-06-28T16:07:40.105Z',
      worker: 378,
      sequence: 0,
    });
  });

  test('without --kind one is refused, and its column does not compete with UUIDs', async () => {
    expect((await run(`inspect ${TWEET}`)).stderr).toContain('needs --kind snowflake');
    expect(await check(['a,b', `${TWEET},${V7}`])).toMatchObject({ status: 0, kinds: { v7: 1 } });
  });

  const each = (write) => [TWEET, NEXT, TWEET].map(write);
  test.for([
    ['a list', ['id', ...each((id) => id)], [4, 2]],
    ['CSV', ['at,id,total', ...each((id) => `1656432460105,${id},9.50`)], [4, 2]],
    ['JSON Lines', each((id) => `{"id":${id},"total":3}`), [3, 1]],
    ['a JSON array', ['[', ...each((id, at) => `${id}${at < 2 ? ',' : ''}`), ']'], [4, 2]],
    ['a table', ['  id', '------', ...each((id) => ` ${id}`), '(3 rows)'], [5, 3]],
    ['a log', each((id) => `12:00:01.250 order-${id} paid.`), [3, 1], '--find'],
  ])('check reads %s without rounding', async ([, lines, pair, ...args]) => {
    const report = await check(lines, '--kind', 'snowflake', ...args);
    expect(report).toMatchObject({ status: 1, identifiers: 3, invalid: 0 });
    expect(pairs(report)).toEqual([pair]);
  });

  test.for([
    ['a spreadsheet has rounded it', [TWEET, '1.54182E+18']],
    [
      'a line end is lost',
      ['id,total', `${TWEET},1`, `${NEXT},2${TWEET},3`, `${BigInt(NEXT) + 1n},4`],
    ],
  ])('an ID is not skipped when %s', async ([, lines]) => {
    expect(await check(lines, '--kind', 'snowflake')).toMatchObject({ status: 1, invalid: 1 });
  });

  test('they are sorted by value, not as text', async () => {
    const ids = ['999999999999999999', '1000000000000000000'];
    expect(await check(ids, '--kind', 'snowflake')).toMatchObject({ order: 'ascending' });
  });

  test('bounds covers every ID of a tick', async () => {
    const { lines } = await run('bounds 2022-06-28T16:07:40.105Z --kind snowflake');
    expect(lines).toEqual([(BigInt(TWEET) >> 22n) << 22n, BigInt(TWEET) | 0x3fffffn].map(String));
  });
});
