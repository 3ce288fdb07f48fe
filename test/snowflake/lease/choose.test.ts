import { expect, test } from 'vitest';
import { chooseWorker } from '../../../src/snowflake/lease/choose.js';
import { times } from '../../support/children.js';

const NOW = 100;
const rowsOf = (marks) =>
  Object.entries(marks).map(([worker, mark]) => ({ worker: +worker, mark }));

test('the first try is for the latest mark that is free and in range', () => {
  const rows = rowsOf({ 1: NOW, 2: 50, 3: 99, 4: 70, 5: NOW + 1, 7: NOW }).reverse();
  expect(chooseWorker(rows, { min: 2, max: 6 }, NOW, [], Math.random)).toEqual({
    worker: 3,
    mark: 99,
  });
});

test('later tries fall evenly on the workers that are neither held nor tried', () => {
  const rows = rowsOf({ 7: 200, 8: 200, 10: NOW, 11: 200, 12: 30, 15: 200, 16: 200 }).reverse();
  const choose = (random) => chooseWorker(rows, { min: 8, max: 15 }, NOW, [13, 11], () => random);
  expect(times(8, (i) => choose(i / 8))).toEqual(
    rowsOf({ 9: 0, 10: NOW, 12: 30, 14: 0 }).flatMap((row) => [row, row]),
  );
});

test('a billion workers are no trouble, and none left is no worker', () => {
  const choose = (max) => chooseWorker(rowsOf({ 0: 200 }), { min: 0, max }, NOW, [], () => 0.5);
  expect([choose(2 ** 30 - 2), choose(0)]).toEqual([{ worker: 2 ** 29, mark: 0 }, undefined]);
});
