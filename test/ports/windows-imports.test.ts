// How the Windows addon finds Node-API in its host.
import { execFileSync, spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MINGW } from '../../scripts/addon/compilers.js';
import { addonOf } from '../../scripts/addon/targets.js';
import { startWine } from './support/wine.js';

test('in a host whose Node-API it cannot find, the addon declines and does not crash', () => {
  const wine = startWine();
  onTestFinished(wine.close);
  const program = join(wine.project, 'host.exe');
  execFileSync(MINGW, ['-o', program, 'test/ports/guest/without-node-api.c']);

  // The last word of the command is Node, whose place this program takes.
  const { command, env } = wine.launch([], wine.project);
  const paths = [program, resolve(addonOf('win32-x64'))].map(wine.pathOf);
  const { status } = spawnSync(command[0], [...command.slice(1, -1), ...paths], {
    env: { ...process.env, ...env },
    stdio: 'ignore',
    timeout: 120_000,
  });
  expect(status).toBe(0);
}, 420_000);
