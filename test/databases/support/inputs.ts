// What the tests of both servers put in.
import { readFileSync } from 'node:fs';
import { createBackfill, maxV6, maxV7, minV6, minV7, v6 } from '../../../src/index.js';

/** The sections of docs/databases.md that have examples, by their headings. */
export const EXAMPLES = Object.fromEntries(
  readFileSync('docs/databases.md', 'utf8')
    .split(/^## /m)
    .filter((section) => section.includes('```js'))
    .map((section) => [section.split('\n')[0], section]),
);

const START = Date.UTC(2024, 0);
const keyAt = createBackfill();

/** 1,000 keys, one for each millisecond, and the bounds of those from the 100th to the 199th. */
export function timedKeys(make, min, max) {
  const keys = Array.from({ length: 1000 }, (_, i) => make(START + i));
  return { keys, bounds: [min(START + 100), max(START + 199)], within: keys.slice(100, 200) };
}

export const TIMED = {
  v6: timedKeys((msecs) => v6({ msecs }), minV6, maxV6),
  v7: timedKeys(keyAt, minV7, maxV7),
};
