import { expect, test } from 'vitest';
import { chooseWorker } from '../../../src/snowflake/lease/choose.js';
import { times } from '../../support/children.js';

const NOW = 100;
const rowsOf = (marks) =>
  Object.entries(marks).map(([worker, mark]) => ({ worker: +worker, mark }));

const choose = (marks, search, random = 0) =>
  chooseWorker(rowsOf(marks).reverse(), { startMs: NOW, tried: [], ...search }, () => random);

test('the first try is for the latest mark that is free and in range', () => {
  const marks = { 1: NOW, 2: 50, 3: 99, 4: 70, 5: NOW + 1, 7: NOW };
  expect(choose(marks, { min: 2, max: 6 })).toEqual({ worker: 3, mark: 99 });
});

test("a holder's own worker comes before that, if it is free", () => {
  const choices = [1, 2, 3].map((own) => choose({ 0: 99, 1: 50, 2: 200 }, { min: 0, max: 3, own }));
  expect(choices).toEqual([...rowsOf({ 1: 50 }), ...rowsOf({ 0: 99, 3: 0 })]);
});

test('later tries fall evenly on the free workers, but for those refused with the same mark', () => {
  const marks = { 7: 200, 8: 200, 10: NOW, 11: 200, 12: 30, 15: 200, 16: 200 };
  const search = { min: 8, max: 15, own: 13, tried: rowsOf({ 11: 0, 12: 20, 13: 0 }) };
  expect(times(8, (i) => choose(marks, search, i / 8))).toEqual(
    rowsOf({ 9: 0, 10: NOW, 12: 30, 14: 0 }).flatMap((row) => [row, row]),
  );
});

test('a billion workers are no trouble, and none left is no worker', () => {
  const upTo = (max) => choose({ 0: 200 }, { min: 0, max }, 0.5);
  expect([upTo(2 ** 30 - 2), upTo(0)]).toEqual([{ worker: 2 ** 29, mark: 0 }, undefined]);
});
