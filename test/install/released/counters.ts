// Two packages on one Snowflake counter and its ledger.
import * as fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from '../../../src/snowflake/index.js';
import { expectDistinct, expectRising, fileIn, withGenerator } from '../../snowflake/support.js';
import { startProcess } from '../../support/children.js';
import { DATE_LAG_MS } from '../../support/clock.js';
import { tempDir } from '../../support/temp.js';
import { snowflakeEntryOf } from './build.js';

/** A layout is part of the files' names. Sonyflake's has longer ticks, and the worker last. */
const LAYOUTS = [
  ['twitter', 200_000],
  ['sonyflake', 5000],
];

/** Format version 1. `holder` names the counter that has the span from `start` to `mark`. */
function ledgerIn(dir) {
  const bytes = fs.readFileSync(fileIn(dir, 'ledger'));
  const [holder, start, mark] = [40, 48, 56].map((offset) => bytes.readBigUInt64LE(offset));
  return { holder, start, mark };
}

/** Defines the tests in which `maker` makes the files, and `joiner` opens them. */
export function testCounters(maker, joiner) {
  const startWith = (name, options) =>
    withGenerator(startProcess(), options, snowflakeEntryOf(name));

  test.each(LAYOUTS)('layout %s: no duplicate, and one order', async (layout, count) => {
    const stateDir = tempDir();
    const both = [await startWith(maker, { stateDir, layout })];
    const turns = [await both[0].next()];
    const { ino } = fs.statSync(fileIn(stateDir, 'counter'));
    const { holder, start } = ledgerIn(stateDir);

    both.push(await startWith(joiner, { stateDir, layout }));
    for (let turn = 1; turn <= 500; turn++) turns.push(await both[turn % 2].next());
    expectRising(turns);
    // A joiner that did not recognise the span would go on from the mark, seconds ahead.
    const { time } = parse(turns.at(-1), { layout });
    expect(time.getTime()).toBeLessThanOrEqual(Date.now() + DATE_LAG_MS);

    expectDistinct([turns, ...(await Promise.all(both.map((member) => member.draw(count))))]);
    expect(fs.statSync(fileIn(stateDir, 'counter')).ino).toBe(ino);
    expect(ledgerIn(stateDir)).toMatchObject({ holder, start });
  });

  test("after a reboot, the IDs go on from the other's mark", async () => {
    const stateDir = tempDir();
    const before = await startWith(maker, { stateDir });
    const last = await before.next();
    await before.kill();
    fs.rmSync(fileIn(stateDir, 'counter')); // As a reboot does.
    const { mark } = ledgerIn(stateDir);
    expect(mark).toBeGreaterThan(last >> 22n);

    const after = await startWith(joiner, { stateDir });
    expect((await after.next()) >> 22n).toBeGreaterThanOrEqual(mark);
    expect(ledgerIn(stateDir).start).toBe(mark);
  });

  test.each([true, false])('in one thread with shared: %s, they have one order', async (shared) => {
    const takeTurns = ({ require }, { entries, options }) => {
      const both = entries.map((entry) => require(entry).createGenerator(options));
      return Array.from({ length: 20_000 }, (_, turn) => both[turn % 2].generateBigInt());
    };
    const entries = [maker, joiner].map(snowflakeEntryOf);
    const options = { worker: 1, shared, stateDir: tempDir() };
    expectRising(await startProcess().run(takeTurns, { entries, options }));
  });
}
