// The addon of an installed package, and how this version's files are told from strangers.
import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { VERSION } from '../../../version.js';
import { environment } from '../../host.js';

export const NAME = 'idmint';

/** Such as `linux-x64`. */
export function ownTarget(): string {
  return `${process.platform}-${process.arch}`;
}

/** Where a package keeps the addon of a target. */
export function prebuildIn(root: string, target: string): string {
  return join(root, 'prebuilds', target, `${NAME}.node`);
}

/** Where `idmint copy-addon` puts it. Not in `prebuilds`, where other packages would open it. */
export function copyIn(folder: string, target: string): string {
  return join(folder, `${NAME}.${target}.node`);
}

/** The addon that `IDMINT_PREBUILD` names: as a file, or by a folder that holds it. */
export function namedAddon(): string | undefined {
  const named = environment('IDMINT_PREBUILD');
  if (!named) return undefined;
  const path = resolve(named);
  const places = path.endsWith('.node')
    ? [path]
    : [
        copyIn(path, ownTarget()),
        join(path, 'build/Release', `${NAME}.node`),
        prebuildIn(path, ownTarget()),
      ];
  return places.find((file) => existsSync(file));
}

/** `root` is the folder of this version of the package. Throws when it has no addon. */
export function addonOfPackage(root: string): string {
  const usual = prebuildIn(root, ownTarget());
  if (!environment('IDMINT_PREBUILD') && existsSync(usual)) return usual;
  // node-gyp-build takes longer than all the rest, so it is asked last.
  return refuseStranger(namedAddon() ?? resolve(requireFrom(usual)('node-gyp-build').path(root)));
}

/** False for a relative path, which would lead into the working directory. */
export function isThisPackage(root: string): boolean {
  if (!isAbsolute(root)) return false;
  try {
    const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    return name === NAME && version === VERSION;
  } catch {
    return false;
  }
}

/** The text of an addon's `abi`, which starts with the name and the version, is in its file. */
export function refuseStranger(file: string): string {
  if (readFileSync(file).includes(`${NAME} ${VERSION} `)) return file;
  throw new Error(`${file} belongs to another package or version`);
}

/** Node's own `require`, got so that bundlers and startup snapshots have nothing to warn about. */
export function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}
