// What only Windows has to get through. ../windows.test.ts judges.
import * as fs from 'node:fs';
import { resolve } from 'node:path';
import { statusWith } from './crew.mjs';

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
