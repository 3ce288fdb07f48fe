import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from '../../src/ulid/index.js';
import { errorOf } from '../support/errors.js';
import { runExamples } from '../support/examples.js';

test('the examples of docs/ulid-typeid.md give the results and the error that it shows', () => {
  const page = readFileSync('docs/ulid-typeid.md', 'utf8');
  runExamples(page);
  expect(page).toContain(errorOf(() => parse('01FWHE4YDGFK1SHH6W1G6OEECF')).message);
});
