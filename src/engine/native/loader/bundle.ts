// Where a bundle looks for its addon. It never looks in the working directory, which may be anyone's.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { ownFile } from '#addon-file';
import {
  addonOfPackage,
  copyIn,
  isThisPackage,
  NAME,
  namedAddon,
  ownTarget,
  refuseStranger,
  requireFrom,
} from './package.js';

export const LEFT_BEHIND =
  'this bundle does not hold it; run "idmint copy-addon" on its folder, or make the package external';

/** The package may be installed in the place of `uuid`. */
const INSTALLED_NAMES = [NAME, 'uuid'];

/**
 * The first addon of this version in any of the places. If there is none, throws the first refusal,
 * such as of a copy that an upgrade has left stale.
 */
export function addonOfBundle(bundlersCopy: string | undefined): string {
  const places = [
    () => accept(namedAddon()),
    () => copiedByBundler(bundlersCopy),
    () => beside(bundleFile()),
    () => installedFor(bundleFile()),
    () => beside(process.execPath),
  ];
  let refusal: unknown;
  for (const look of places) {
    try {
      const file = look();
      if (file) return file;
    } catch (error) {
      refusal ??= error;
    }
  }
  throw refusal ?? new Error(LEFT_BEHIND);
}

/**
 * Some bundlers write in the path that this module had when they built it. Where that is gone, the
 * main script stands in. Code from `node -e` or standard input has a name but no file.
 */
function bundleFile(): string | undefined {
  return [ownFile(), process.mainModule?.filename].find(isOnDisk);
}

/** A bundler renames its copy. A path that it left alone leads out of the bundle, to anyone's folder. */
function copiedByBundler(file: string | undefined): string | undefined {
  const isLeftAlone = isOnDisk(file) && basename(file) === `${NAME}.node`;
  if (isLeftAlone) throw new Error(`${file} belongs to another package or version`);
  return accept(file);
}

function beside(file: string | undefined): string | undefined {
  return file && accept(copyIn(dirname(file), ownTarget()));
}

/** Lists the folders rather than resolving the name, for which Bun would download a package. */
function installedFor(file: string | undefined): string | undefined {
  const folders = (file && requireFrom(file).resolve.paths(NAME)) || [];
  const root = folders
    .flatMap((folder) => INSTALLED_NAMES.map((name) => join(folder, name)))
    .find(isThisPackage);
  return root && addonOfPackage(realpathSync(root));
}

function accept(file: string | undefined): string | undefined {
  return isOnDisk(file) ? refuseStranger(file) : undefined;
}

function isOnDisk(file: string | undefined): file is string {
  return file !== undefined && isAbsolute(file) && existsSync(file);
}
