import { expect, test } from 'vitest';
import { createGenerator } from '../../src/snowflake/index.js';

test.each([
  [undefined, 'options: expected an object'],
  [{}, 'worker: expected a whole number from 0 to 1023, got undefined'],
  [{ worker: '3' }, 'got "3"'],
  [{ worker: Number.NaN }, 'got NaN'],
  [{ worker: 1024 }, 'got 1024'],
  [{ worker: 1, layout: 'mastodon' }, 'from 0 to 0, got 1'],
  [{ worker: 1, shared: 'no' }, 'shared: expected true or false'],
  [{ worker: 1, stateDir: '' }, 'stateDir: expected the path of a folder'],
  [{ worker: 1, epoch: 0 }, 'got "epoch"'],
])('the options %j are refused', (options, message) => {
  expect(() => createGenerator(options)).toThrow(message);
});
