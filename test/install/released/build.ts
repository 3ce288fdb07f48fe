// Today's tarball in a folder of its own, as a release is.
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Unpacks the tarball of today's code into `dir`. */
export function unpackTarball(tarball, dir) {
  execFileSync('tar', ['-xf', tarball, '-C', dir, '--strip-components=1']);
  symlinkSync(resolve('node_modules'), join(dir, 'node_modules'));
}

export function manifestOf(dir) {
  return JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
}
