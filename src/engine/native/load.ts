// Finds this package's addon and loads it. The system's loader runs a library's code as it opens
// it, and kills the process over one that is cut short, so the file is checked first.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { addonFile } from '#addon-file';
import { VERSION } from '../../version.js';
import { environment } from '../host.js';
import { isCutShort } from './loader/length.js';

const NAME = 'idmint';
const LEFT_BEHIND = 'this bundle does not hold it; under Node, make the package external';

/** Loads this package's addon, or throws. */
export function loadBinary(): unknown {
  const expected = addonFile(`${process.platform}-${process.arch}`, NAME);
  if (!expected) throw new Error(LEFT_BEHIND);
  // A bundler that copies the addon puts a hash into its name.
  const file = basename(expected) === `${NAME}.node` ? findInPackage(expected) : expected;
  if (isCutShort(file)) throw new Error(`${file} is cut short`);
  return requireFrom(file)(file);
}

function findInPackage(expected: string): string {
  const root = join(expected, '../../..');
  // In a bundle that left the addon behind, the path leads to a folder that may be anyone's.
  if (!isThisPackage(root)) throw new Error(LEFT_BEHIND);
  if (!environment('IDMINT_PREBUILD') && existsSync(expected)) return expected;

  // Its search takes longer than all the rest, so it is kept for addons that are somewhere else.
  const file: string = requireFrom(expected)('node-gyp-build').path(root);
  if (!basename(file).startsWith(NAME)) throw new Error(`${file} belongs to another package`);
  return file;
}

function isThisPackage(root: string): boolean {
  const manifest = join(root, 'package.json');
  if (!existsSync(manifest)) return false;
  const { name, version } = JSON.parse(readFileSync(manifest, 'utf8'));
  return name === NAME && version === VERSION;
}

/** Node's own `require`, got so that bundlers and startup snapshots have nothing to warn about. */
function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}
