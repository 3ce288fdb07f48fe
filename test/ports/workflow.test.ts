// The workflow cannot run here, so actionlint reads it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { tool } from '../support/tools.js';

const WORKFLOW = readFileSync('.github/workflows/platforms.yml', 'utf8');

async function faultsIn(text) {
  const { runLint } = createRequire(import.meta.url)(tool('actionlint'));
  const known = text.replace('macos-15-intel', 'macos-13'); // That runner is newer than the linter.
  return (await runLint(known, 'platforms.yml')).map(({ message }) => message).filter(Boolean);
}

test('actionlint finds no fault in the workflow', async () => {
  expect(await faultsIn(WORKFLOW)).toEqual([]);
});

test('it would find a mistyped name', async () => {
  expect(await faultsIn(WORKFLOW.replace('matrix.runner', 'matrix.runer'))).toEqual([
    expect.stringContaining('"runer" is not defined'),
  ]);
});
