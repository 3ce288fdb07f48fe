// Builds dist/ from src/:
//
//   esm/   a module for each source file, by plain tsc, for bundlers and browsers
//   node/  each entry point as one file, which Node loads in half the time
//   cli/   the command, likewise
//   cjs/   the declarations of esm/ again, for those who `require`
import { execSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';

const ENTRY_POINTS = {
  index: 'dist/esm/index.js',
  pure: 'dist/esm/pure.js',
  oid: 'dist/esm/oid/index.js',
  ula: 'dist/esm/ula/index.js',
  'so-guid': 'dist/esm/so-guid/index.js',
};

// @noble/hashes goes in too: as separate modules it would double the time of an import.
const FOR_NODE: BuildOptions = {
  outdir: 'dist/node',
  bundle: true,
  platform: 'node',
  external: ['ipaddr.js'],
  // Its variant for Node imports all of node:crypto, which the hashes do not use.
  alias: { '@noble/hashes/crypto': './node_modules/@noble/hashes/esm/crypto.js' },
  plugins: [
    {
      name: 'leave the loader where it finds the addon',
      setup: ({ onResolve }) =>
        onResolve({ filter: /load\.cjs$/ }, () => ({
          path: '../esm/engine/native/load.cjs',
          external: true,
        })),
    },
  ],
};

rmSync('dist', { recursive: true, force: true });
execSync('tsc', { stdio: 'inherit' });

await build({ ...FOR_NODE, format: 'esm', entryPoints: ENTRY_POINTS });
await build({
  ...FOR_NODE,
  format: 'cjs',
  entryPoints: ENTRY_POINTS,
  outExtension: { '.js': '.cjs' },
});
await build({
  ...FOR_NODE,
  format: 'esm',
  entryPoints: ['dist/esm/cli/main.js'],
  outdir: 'dist/cli',
  splitting: true,
});
chmodSync('dist/cli/main.js', 0o755);
rmSync('dist/esm/cli', { recursive: true });

cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.c?js$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
