// What only Windows has to get through. ../windows*.test.ts judge.
import * as fs from 'node:fs';
import { resolve } from 'node:path';
import { run, statusWith } from './group.mjs';

export function defaultFolders() {
  const fixed = { IDMINT_NODE: 'hardware' };
  fs.mkdirSync('temp');
  return {
    cwd: process.cwd(),
    plain: statusWith(fixed),
    unset: statusWith({ ...fixed, LOCALAPPDATA: '' }),
    absent: statusWith({ TEMP: resolve('temp'), LOCALAPPDATA: resolve('absent') }),
  };
}

/** A service with no profile, whose temporary folder is the one that SERVICES_TEMP names. */
export const service = () =>
  statusWith({
    TEMP: process.env.SERVICES_TEMP,
    LOCALAPPDATA: resolve('absent'),
    USERNAME: 'orders',
  });

export function chosenFolders() {
  const inFolder = (IDMINT_STATE_DIR) => statusWith({ IDMINT_STATE_DIR });
  fs.writeFileSync('file', '');
  return {
    unicode: inFolder('état 状態/😀'),
    long: inFolder(Array(8).fill('long'.repeat(12)).join('/')),
    verbatim: inFolder(`\\\\?\\${resolve('verbatim')}`),
    file: inFolder('file'),
    server: inFolder('\\\\localhost\\share\\state'),
  };
}

/** For each of three processes, the most milliseconds by which a v7 is ahead of `Date.now()`. */
export function leadsOverDateNow() {
  const program = `const { inspect, v7 } = require('idmint');
    const lead = () => inspect(v7()).time - Date.now();
    Math.max(...Array.from({ length: 20000 }, lead))`;
  return [1, 2, 3].map(() => Number(run(process.execPath, ['--print', program]).stdout));
}

/** Runs the tests of `npm test` in the folder that CLONE names, and writes suite.log there. */
export function suite() {
  const cwd = process.env.CLONE;
  const log = fs.openSync(resolve(cwd, 'suite.log'), 'w');
  const args = 'node_modules/vitest/vitest.mjs run --project native --project pure'.split(' ');
  return run(process.execPath, args, { cwd, stdio: ['ignore', log, log] }).status;
}
