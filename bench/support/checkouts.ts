// Other builds of the package, to pair with the working tree's.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildRelease } from '../../scripts/build-release.js';
import { workDir } from './processes.js';

/** The latest release. */
export const RELEASE = 'adb8ce9';

export function newCheckoutFolder(): string {
  const folder = mkdtempSync(join(workDir, 'checkout-'));
  // To a module in a package, the package's own name means that very package.
  writeFileSync(join(folder, 'import.mjs'), 'export default (name) => import(name);\n');
  return folder;
}

/** Builds a commit from git history, and returns its folder. */
export function checkoutOf(commit: string): string {
  const folder = newCheckoutFolder();
  buildRelease(commit, folder);
  return folder;
}

/** The name of a case that runs on the build in `folder`. */
export function inCheckout(name: string, folder: string): string {
  return `${name}|${folder}`;
}
