// The whole suite of `npm test` under wine, in a clone as Git for Windows makes it. Only the build
// comes from here, since the compiler for Windows is a program of Linux.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { callGuest } from '../ports/support/host.js';
import { startWine } from '../ports/support/wine.js';
import { clone } from '../support/repository.js';

/** Only a guard against a hang: the suite takes about a quarter of an hour on two cores. */
const TIMEOUT_MS = 2_400_000;

test('the suite of `npm test` passes on Windows', { timeout: TIMEOUT_MS + 300_000 }, async () => {
  const cwd = clone('--config', 'core.autocrlf=true');
  const forWindows = ['--os', 'win32', '--cpu', 'x64', '--ignore-scripts', '--prefer-offline'];
  execFileSync('npm', ['ci', '--no-audit', ...forWindows], { cwd, stdio: 'pipe' });
  for (const built of ['dist', 'prebuilds']) cpSync(built, join(cwd, built), { recursive: true });

  const wine = startWine();
  onTestFinished(wine.close);
  const env = { CLONE: wine.pathOf(cwd), NO_COLOR: '1' };
  const status = await callGuest(wine, 'windows.mjs', 'suite', env, TIMEOUT_MS).catch(String);
  const log = readFileSync(join(cwd, 'suite.log'), 'utf8');

  // Under wine a killed process may have the status 0, so the summary must be there too.
  const summary = log.match(/^ Test Files {2}\d+ passed.*/ms)?.[0];
  console.log(summary ?? log);
  expect({ status, summary }).toEqual({ status: 0, summary: expect.any(String) });
});
