// Keeps promises.txt in step with docs/guarantees.md and with the tests that it names.
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** The page's paragraphs, list items and table rows, each on one line. */
const passages = read('docs/guarantees.md')
  .replace(/^#.*|^\|.*\n\| -.*/gm, '') // Headings, and the heads of tables.
  .split('\n\n')
  .flatMap((block) => (block.startsWith('```') ? block : block.split(/\n(?=[-|] )/)))
  .map((passage) => passage.replace(/\s+/g, ' ').trim())
  .filter(Boolean);

const entries = read('test/guarantees/promises.txt')
  .replace(/^#.*/gm, '')
  .trim()
  .split(/\n+(?=\S)/)
  .map((entry) => entry.split('\n  '))
  .map(([words, ...lines]) => ({ words, lines }));

/** Whether `FILE: TITLE` names a test in a file that skips none outright. */
function isTest(line) {
  const [, file, title] = /^([\w/-]+): (.+)/.exec(line) ?? [];
  const path = `test/${file}.test.ts`;
  return existsSync(path) && read(path).includes(title) && !/\.(skip|todo)\b/.test(read(path));
}

test('each paragraph, list item and table row of the page has an entry', () => {
  const hasEntry = (passage) => entries.some(({ words }) => passage.includes(words));
  expect(passages.filter((passage) => !hasEntry(passage))).toEqual([]);
});

test('the words of each entry are on the page', () => {
  const isOnPage = ({ words }) => passages.some((passage) => passage.includes(words));
  expect(entries.filter((entry) => !isOnPage(entry))).toEqual([]);
});

test('each entry names tests that exist, or says why it needs none', () => {
  expect(entries.filter(({ lines }) => lines.length === 0)).toEqual([]);
  const named = entries.flatMap(({ lines }) => lines).filter((line) => !line.startsWith('- '));
  expect(named.filter((line) => !isTest(line))).toEqual([]);
});
