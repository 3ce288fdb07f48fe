import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { isCutShort } from '../../engine/native/loader/length.js';
import { findAddon } from '../../engine/native/loader/load.js';
import {
  copyIn,
  ownTarget,
  prebuildIn,
  refuseStranger,
  requireFrom,
} from '../../engine/native/loader/package.js';
import { define } from '../command.js';
import { cannot, UsageError } from '../failure.js';
import { refuseOperands } from '../options.js';
import { print, say } from '../output/print.js';
import { escaped } from '../output/text.js';
import { foldersWithLoader } from './bundle-folders.js';

const HELP = `\
Usage: idmint copy-addon FOLDER

Copy the addon into the output of a bundler, or beside a single executable,
which then runs the native engine. Each subfolder with a chunk that holds idmint
gets a copy too. The addon of each platform in the package is copied, as
idmint.PLATFORM-ARCH.node, so you can build on one and run on another. Run this
after each build: a bundle refuses the addon of another version.

Examples:
  esbuild app.js --bundle --platform=node --outdir=dist
  idmint copy-addon dist`;

export const command = define({
  help: HELP,
  options: {},

  run(_, [folder, ...rest]) {
    if (!folder) throw new UsageError('copy-addon needs a folder; see idmint copy-addon --help');
    refuseOperands(rest);

    const addons = findAddons();
    if (addons.size === 0) throw new Error('this installation of idmint has no addon to copy');
    for (const file of addons.values()) {
      if (isCutShort(file)) throw new Error(`${file} is cut short`);
      refuseStranger(file);
    }

    copyAll(addons, folder);
    for (const each of foldersWithLoader(folder)) if (each !== folder) copyAll(addons, each);
    if (!addons.has(ownTarget())) {
      say(`there is no addon for ${ownTarget()}, so here the bundle will run the pure engine`);
    }
  },
});

function copyAll(addons: Map<string, string>, folder: string): void {
  for (const [target, file] of addons) {
    const copy = copyIn(folder, target);
    replace(copy, readFileSync(file));
    print(escaped(copy));
  }
}

/** The file of each target. For this machine it is the one that the package would load. */
function findAddons(): Map<string, string> {
  const root = dirname(requireFrom(import.meta.url).resolve('idmint/package.json'));
  const prebuilds = join(root, 'prebuilds');
  const addons = new Map<string, string>();
  for (const target of existsSync(prebuilds) ? readdirSync(prebuilds) : []) {
    const file = prebuildIn(root, target);
    if (existsSync(file)) addons.set(target, file);
  }
  try {
    addons.set(ownTarget(), findAddon());
  } catch (error) {
    // A package may have no addon for this machine, but one that the user names must be there.
    if (process.env.IDMINT_PREBUILD) throw error;
  }
  return addons;
}

/** Renames a new file over the old one, since writing into a loaded library crashes its process. */
function replace(file: string, content: Uint8Array): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, content, { flag: 'wx' });
    renameSync(draft, file);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw cannot(`write ${file}`, error);
  }
}
