import { existsSync } from 'node:fs';

/** The addons of a release. */
export const TARGETS = ['linux-x64', 'linux-arm64', 'win32-x64', 'darwin-x64', 'darwin-arm64'];

export const THIS_TARGET = `${process.platform}-${process.arch}`;

export const addonOf = (target: string): string => `prebuilds/${target}/idmint.node`;

export const isBuilt = (target: string): boolean => existsSync(addonOf(target));
