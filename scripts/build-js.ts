// Builds dist/ from src/:
//
//   esm/   a module for each source file, by plain tsc, for bundlers and browsers
//   node/  each entry point as one file, which Node loads in half the time
//   cli/   the command, likewise
//   cjs/   the declarations of esm/ again, for those who `require`
//
// Rolldown keeps top-level constants `const`. As `var`, which esbuild writes, V8 cannot fold them.
import { execSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { build, type OutputOptions, type Plugin, type RolldownOutput } from 'rolldown';
import { VERSION } from '../src/version.js';

/** Each format is a folder of src/ and an entry point of the same name. */
const FORMATS = fs
  .readdirSync('src')
  .filter((name) => fs.existsSync(`src/${name}/index.ts`) && name !== 'engine' && name !== 'uuid');

const ENTRY_POINTS = {
  index: 'index',
  pure: 'pure',
  ...Object.fromEntries(FORMATS.map((name) => [name, `${name}/index`])),
};

type Format = 'esm' | 'cjs';

/** Puts the modules of scripts/stand-ins/ in the place of others. Its README says why. */
function standIns(): Plugin {
  const files = new Map<string, string>();
  for (const file of fs.readdirSync('scripts/stand-ins/node')) {
    files.set(`node:${basename(file, '.ts')}`, `node/${file}`);
  }
  return {
    name: 'stand-ins',
    resolveId(id) {
      const file = files.get(id);
      return file ? { id: resolve('scripts/stand-ins', file), moduleSideEffects: false } : null;
    },
  };
}

/** Gives a bundle the `#addon-file` of its format. A bundle is three folders nearer to prebuilds/. */
function addonFile(format: Format): Plugin {
  const file = resolve(`dist/esm/engine/native/loader/file-${format}.js`);
  return {
    name: 'addon-file',
    resolveId: (id) => (id === '#addon-file' ? file : null),
    renderChunk: (code) => code.replaceAll('../../../../../prebuilds/', '../../prebuilds/'),
  };
}

/** @noble/hashes goes in too: as separate modules it would add half to the time of an import. */
function bundle(entry: string, format: Format, output: OutputOptions): Promise<RolldownOutput> {
  const getBuiltin = resolve(`scripts/stand-ins/${format}/get-builtin.ts`);
  return build({
    input: `dist/esm/${entry}.js`,
    platform: 'node',
    external: ['ipaddr.js'],
    // Its variant for Node imports all of node:crypto, which the hashes do not use.
    resolve: {
      alias: { '@noble/hashes/crypto': resolve('node_modules/@noble/hashes/esm/crypto.js') },
    },
    plugins: [standIns(), addonFile(format)],
    transform: { inject: { 'process.getBuiltinModule': [getBuiltin, 'getBuiltin'] } },
    output: { ...output, format, comments: { jsdoc: false } },
  });
}

/** The licence of a package whose code is bundled, as a comment. */
function licence(file: string): string {
  return `/*! ${file}\n${fs.readFileSync(`node_modules/${file}`, 'utf8')}*/\n`;
}

/** ipaddr.js is CommonJS alone, which Rollup and Vite's dev server cannot take without a plugin. */
async function giveEsmItsOwnIpaddr(): Promise<void> {
  await build({
    input: 'ipaddr.js',
    output: { file: 'dist/esm/ula/ipaddr.js', banner: licence('ipaddr.js/LICENSE') },
  });
  for (const name of fs.readdirSync('dist/esm/ula')) {
    const file = `dist/esm/ula/${name}`;
    const code = fs.readFileSync(file, 'utf8');
    fs.writeFileSync(file, code.replace("from 'ipaddr.js'", "from './ipaddr.js'"));
  }
}

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
if (version !== VERSION) throw new Error(`src/version.ts must say ${version}, like package.json`);

fs.rmSync('dist', { recursive: true, force: true });
execSync('tsc', { stdio: 'inherit' });

for (const [name, entry] of Object.entries(ENTRY_POINTS)) {
  await bundle(entry, 'esm', { file: `dist/node/${name}.js` });
  const { output } = await bundle(entry, 'cjs', { file: `dist/node/${name}.cjs`, esModule: true });
  const builtin = output[0].imports.find((id) => id.startsWith('node:'));
  if (builtin) throw new Error(`${entry} imports ${builtin}: add it to scripts/stand-ins/node/`);
}
await bundle('cli/main', 'esm', {
  dir: 'dist/cli',
  banner: ({ name }) =>
    name === 'gzip' ? licence('minizlib/LICENSE') + licence('minipass/LICENSE.md') : '',
});
fs.chmodSync('dist/cli/main.js', 0o755);
fs.rmSync('dist/esm/cli', { recursive: true });
await giveEsmItsOwnIpaddr();

fs.cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.c?js$/.test(path) });
fs.writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
