// Which folders of a build's output need a copy of the addon.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LEFT_BEHIND } from '../../engine/native/loader/bundle.js';
import { cannot } from '../failure.js';
import { say } from '../output/print.js';

/** Only the addon's loader has this text, and a minifier leaves it as it is. */
const [SIGN_OF_LOADER] = LEFT_BEHIND.split(';');

/** An installed package has its own addon. */
const SKIPPED = ['node_modules', '.git'];

/**
 * The folders, from `folder` down, in which a script holds the loader. A loader looks only beside
 * its own file, since a folder above may be anyone's. Scripts for browsers have no loader, so a
 * folder that is served to the public gets no copy. Symbolic links are not followed.
 */
export function foldersWithLoader(folder: string): string[] {
  const entries = orWarn(folder, () => readdirSync(folder, { withFileTypes: true })) ?? [];
  const hasLoader = entries
    .filter((entry) => entry.isFile() && /\.[cm]?js$/.test(entry.name))
    .map(({ name }) => join(folder, name))
    .some((script) => orWarn(script, () => readFileSync(script).includes(SIGN_OF_LOADER)));
  const below = entries
    .filter((entry) => entry.isDirectory() && !SKIPPED.includes(entry.name))
    .flatMap(({ name }) => foldersWithLoader(join(folder, name)));
  return hasLoader ? [folder, ...below] : below;
}

function orWarn<Result>(path: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    say(`${cannot(`read ${path}`, error).message}; if the bundle is there, it gets no addon`);
    return undefined;
  }
}
