import { fromString } from 'typeid-js';
import { decodeTime, ulid } from 'ulid';
import { describe, expect, test } from 'vitest';
import { DATE_LAG_MS } from '../support/clock.js';
import { run } from './in-process.js';
import { idmint } from './support.js';

describe('keys', () => {
  test('ulid makes rising ULIDs of the present time', async () => {
    const before = Date.now();
    const { lines } = await run('ulid -n 2000');
    expect([...new Set(lines)].sort()).toEqual(lines);
    expect(lines).toHaveLength(2000);
    expect(decodeTime(lines[0])).toBeGreaterThanOrEqual(before - DATE_LAG_MS);
    expect(decodeTime(lines[0])).toBeLessThanOrEqual(Date.now() + DATE_LAG_MS);
  });

  test.for(['order_item', ''])('typeid makes TypeIDs with the prefix %j', async (prefix) => {
    const { lines } = await run(['typeid', prefix, '-n', '2']);
    expect(lines.map((id) => fromString(id, prefix))).toEqual(lines);
    expect(new Set(lines).size).toBe(2);
  });
});

describe('bounds', () => {
  const stamp = (time) => Date.parse(time).toString(16).padStart(12, '0').replace(/.{8}/, '$&-');

  test.for([
    ['2024', '2024-01-01T00:00Z', '2024-12-31T23:59:59.999Z'],
    ['2024-02', '2024-02-01T00:00Z', '2024-02-29T23:59:59.999Z'],
    ['2024-12-31', '2024-12-31T00:00Z', '2024-12-31T23:59:59.999Z'],
    ['2024-02-29T13:45+05:30', '2024-02-29T08:15Z', '2024-02-29T08:15:59.999Z'],
    ['2024-02-29T13:45:01.2-01', '2024-02-29T14:45:01.200Z', '2024-02-29T14:45:01.299Z'],
    ['2024-02-29T13:45:01.234567Z', '2024-02-29T13:45:01.234Z', '2024-02-29T13:45:01.234Z'],
    ['1645557742000', '2022-02-22T19:22:22Z', '2022-02-22T19:22:22Z'],
    ['2024-01 2024-03-02', '2024-01-01T00:00Z', '2024-03-02T23:59:59.999Z'],
  ])('of %s', async ([args, first, last]) => {
    expect(await idmint(`bounds ${args}`, { env: { TZ: 'Asia/Tokyo' } })).toMatchObject({
      lines: [`${stamp(first)}-7000-8000-000000000000`, `${stamp(last)}-7fff-bfff-ffffffffffff`],
      stderr: '',
    });
  });

  test('with --kind ulid, covers the ULIDs of another library', async () => {
    const [lowest, highest] = (await run('bounds 2024-02-01T00:00:00.000Z --kind ulid')).lines;
    expect([lowest, highest]).toEqual(['01HNGZE6000000000000000000', '01HNGZE600ZZZZZZZZZZZZZZZZ']);
    const foreign = Array.from({ length: 10_000 }, () => ulid(Date.UTC(2024, 1), Math.random));
    expect(foreign.filter((id) => id < lowest || id > highest)).toEqual([]);
  });

  test('writes a condition, and says that a time with no zone is UTC', async () => {
    const { lines, stderr } = await run(['bounds', '2022-02-22 19:22:22.000', '--sql', 't.id']);
    expect(lines).toEqual([
      "t.id BETWEEN '017f22e2-79b0-7000-8000-000000000000' AND '017f22e2-79b0-7fff-bfff-ffffffffffff'",
    ]);
    expect(stderr).toContain('UTC');
  });
});
