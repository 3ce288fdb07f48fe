// Where a bundle looks for its addon. It never looks in the working directory, which may be anyone's.
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ownFile } from '#addon-file';
import { isGranted } from '../../permissions.js';
import {
  addonOfPackage,
  copyIn,
  isOnDisk,
  isThisPackage,
  NAME,
  ownTarget,
  refuseStranger,
  requireFrom,
} from './package.js';

/** `idmint copy-addon` knows the files that hold this loader by the text before the semicolon. */
export const LEFT_BEHIND =
  'this bundle does not hold it; run "idmint copy-addon" on its folder, or make the package external';

/** The package may be installed in the place of `uuid`. */
const INSTALLED_NAMES = [NAME, 'uuid'];

/** Returns the path of an addon of this version, or nothing. Throws if it finds another file. */
type Look = () => string | undefined;

/** In order of preference. */
export function placesOfBundle(bundlersCopy: string | undefined): Look[] {
  // Some bundlers write in the path that this module had when they built it, which may since have
  // gone or become another version's. So the main script counts too.
  const scripts = [ownFile, () => process.mainModule?.filename];
  return [
    () => copiedByBundler(bundlersCopy),
    ...scripts.map((script) => () => beside(script())),
    ...scripts.map((script) => () => installedFor(script())),
    () => (isGranted({ name: 'read' }) ? beside(process.execPath) : undefined),
  ];
}

/** A bundler renames its copy. A path that it left alone leads out of the bundle, to anyone's folder. */
function copiedByBundler(file: string | undefined): string | undefined {
  if (!file || !isOnDisk(file)) return undefined;
  const isLeftAlone = basename(file) === `${NAME}.node`;
  if (isLeftAlone) throw new Error(`${file} belongs to another package or version`);
  return refuseStranger(file);
}

/** Code from `node -e` or standard input has a name in the working directory, but no file. */
function beside(script: string | undefined): string | undefined {
  if (!script || !isOnDisk(script)) return undefined;
  const copy = copyIn(dirname(script), ownTarget());
  return isOnDisk(copy) ? refuseStranger(copy) : undefined;
}

/** Lists the folders rather than resolving the name, for which Bun would download a package. */
function installedFor(script: string | undefined): string | undefined {
  if (!script || !isOnDisk(script)) return undefined;
  const root = (requireFrom(script).resolve.paths(NAME) ?? [])
    .flatMap((folder) => INSTALLED_NAMES.map((name) => join(folder, name)))
    .find(isThisPackage);
  return root && addonOfPackage(realpathSync(root));
}
