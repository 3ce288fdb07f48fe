import { expect, test } from 'vitest';
import { chooseWorker, firstChoice } from '../../../src/snowflake/lease/choose.js';
import { times } from '../../support/children.js';

const NOW = 100;
const rowsOf = (marks) =>
  Object.entries(marks).map(([worker, mark]) => ({ worker: +worker, mark }));

const choose = (marks, search, random = 0) =>
  chooseWorker(rowsOf(marks).reverse(), { startMs: NOW, tried: [], ...search }, () => random);

test('the first choice is the latest mark, unless the table has lost commits', () => {
  const [refused, rows] = [{ worker: 1, mark: NOW }, rowsOf({ 0: 50, 1: NOW })];
  expect(firstChoice(undefined, [], NOW)).toBe('latest');
  expect(firstChoice(refused, rows, NOW - 1)).toBe('latest');
});

test.each([{ 0: NOW }, { 1: NOW - 1 }])(
  "after a loss that left %j, it is the holder's own worker, while its span lasts",
  (marks) => {
    const at = (nowMs) => firstChoice({ worker: 1, mark: NOW }, rowsOf(marks), nowMs);
    expect([at(NOW - 1), at(NOW)]).toEqual([1, undefined]);
  },
);

test('the latest mark is the latest that is free and in range', () => {
  const marks = { 1: NOW, 2: 50, 3: 99, 4: 70, 5: NOW + 1, 7: NOW };
  expect(choose(marks, { min: 2, max: 6, first: 'latest' })).toEqual({ worker: 3, mark: 99 });
});

test('a holder gets its own worker if that is free, and otherwise one at random', () => {
  const marks = { 0: 10, 1: 50, 2: 200, 4: 99 };
  const choices = [1, 3, 2, undefined].map((first) => choose(marks, { min: 0, max: 4, first }));
  expect(choices).toEqual([
    ...rowsOf({ 1: 50, 3: 0 }),
    ...times(2, () => ({ worker: 0, mark: 10 })),
  ]);
});

test('later tries fall evenly on the free workers, but for those refused with the same mark', () => {
  const marks = { 7: 200, 8: 200, 10: NOW, 11: 200, 12: 30, 15: 200, 16: 200 };
  const search = { min: 8, max: 15, first: 12, tried: rowsOf({ 11: 0, 12: 20, 13: 0 }) };
  expect(times(8, (i) => choose(marks, search, i / 8))).toEqual(
    rowsOf({ 9: 0, 10: NOW, 12: 30, 14: 0 }).flatMap((row) => [row, row]),
  );
});

test('a billion workers are no trouble, and none left is no worker', () => {
  const upTo = (max) => choose({ 0: 200 }, { min: 0, max }, 0.5);
  expect([upTo(2 ** 30 - 2), upTo(0)]).toEqual([{ worker: 2 ** 29, mark: 0 }, undefined]);
});
