// The addon of an installed package, and how this version's files are told from strangers.
import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { quote } from '../../../errors.js';
import { VERSION } from '../../../version.js';
import { demand } from '../../permissions.js';

export const NAME = 'idmint';

/** As in native/binding/module.cc. */
export const ABI = `${NAME} ${VERSION} 1`;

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

/**
 * The addon that `IDMINT_PREBUILD` names: as a file, or by a folder that holds it. `root` is the
 * folder of this package, if it is installed. Throws when there is no addon.
 */
export function namedAddon(named: string, root: string | undefined): string {
  demand({ name: 'read', path: named });
  const path = resolve(named);
  const places = path.endsWith('.node')
    ? [path]
    : [
        copyIn(path, ownTarget()),
        join(path, 'build/Release', `${NAME}.node`),
        prebuildIn(path, ownTarget()),
      ];
  const file = places.find(isOnDisk);
  if (file) return refuseStranger(file);
  // node-gyp-build reads the variable itself, and knows more names for an addon.
  if (root && isOnDisk(join(path, 'prebuilds'))) return askNodeGypBuild(root);
  throw new Error(`No native build was found at ${quote(path, 256)}`);
}

/** `root` is the folder of this version of the package. Throws when it has no addon. */
export function addonOfPackage(root: string): string {
  const usual = prebuildIn(root, ownTarget());
  return isOnDisk(usual) ? usual : askNodeGypBuild(root);
}

/** It takes longer than all the rest, so it is asked last. It reads what it likes. */
function askNodeGypBuild(root: string): string {
  demand({ name: 'env' });
  demand({ name: 'read' });
  const nodeGypBuild = requireFrom(join(root, 'package.json'))('node-gyp-build');
  return refuseStranger(resolve(nodeGypBuild.path(root)));
}

export function isThisPackage(root: string): boolean {
  try {
    const manifest = join(root, 'package.json');
    if (!isOnDisk(manifest)) return false;
    const { name, version } = JSON.parse(readFileSync(manifest, 'utf8'));
    return name === NAME && version === VERSION;
  } catch {
    return false;
  }
}

/** The text of an addon's `abi` is in its file, as a C string. */
export function refuseStranger(file: string): string {
  if (readFileSync(file).includes(`${ABI}\0`)) return file;
  throw new Error(`${file} belongs to another package or version`);
}

/**
 * False for a relative path, which would lead into the working directory. Throws if the host's
 * permissions hide the path, so this comes before every other access to a file.
 */
export function isOnDisk(path: string | undefined): boolean {
  if (path === undefined || !isAbsolute(path)) return false;
  demand({ name: 'read', path });
  return existsSync(path);
}

/** Node's own `require`, got so that bundlers and startup snapshots have nothing to warn about. */
export function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}
