// Builds dist/ from src/:
//
//   esm/   a module for each source file, by plain tsc, for bundlers and browsers
//   node/  each entry point as one file, which Node loads in half the time
//   cli/   the command, likewise
//   cjs/   the declarations of esm/ again, for those who `require`
//
// Rolldown keeps top-level constants `const`. As `var`, which esbuild writes, V8 cannot fold them.
import { execSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type OutputOptions } from 'rolldown';

/** Each format is a folder of src/ and an entry point of the same name. */
const FORMATS = readdirSync('src').filter(
  (name) => existsSync(`src/${name}/index.ts`) && name !== 'engine' && name !== 'uuid',
);

const ENTRY_POINTS = {
  index: 'index',
  pure: 'pure',
  ...Object.fromEntries(FORMATS.map((name) => [name, `${name}/index`])),
};

/** @noble/hashes goes in too: as separate modules it would add half to the time of an import. */
async function bundle(entry: string, output: OutputOptions): Promise<void> {
  await build({
    input: `dist/esm/${entry}.js`,
    platform: 'node',
    external: ['ipaddr.js'],
    // Its variant for Node imports all of node:crypto, which the hashes do not use.
    resolve: {
      alias: { '@noble/hashes/crypto': resolve('node_modules/@noble/hashes/esm/crypto.js') },
    },
    plugins: [
      {
        name: 'leave the loader where it finds the addon',
        resolveId: (id) =>
          id === './load.cjs' ? { id: '../esm/engine/native/load.cjs', external: true } : null,
      },
    ],
    output,
  });
}

rmSync('dist', { recursive: true, force: true });
execSync('tsc', { stdio: 'inherit' });

for (const [name, entry] of Object.entries(ENTRY_POINTS)) {
  await bundle(entry, { file: `dist/node/${name}.js`, format: 'esm' });
  await bundle(entry, { file: `dist/node/${name}.cjs`, format: 'cjs', esModule: true });
}
await bundle('cli/main', { dir: 'dist/cli', format: 'esm' });
chmodSync('dist/cli/main.js', 0o755);
rmSync('dist/esm/cli', { recursive: true });

cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.c?js$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
