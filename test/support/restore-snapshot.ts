import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { times } from './children.js';
import { tempDir } from './temp.js';

const PROGRAM = `
  const idmint = require('idmint'), pure = require('idmint/pure');
  const generator = idmint.createGenerator();
  const keyAt = idmint.createBackfill();
  const draw = () => [
    keyAt(0), idmint.v1(), idmint.v4(), idmint.v7(), generator.v6(), generator.v7(),
    pure.v4(), pure.v6(), pure.v7(),
  ];
  console.log(JSON.stringify({ uuids: draw() }));
  require('node:v8').startupSnapshot.setDeserializeMainFunction(() => {
    console.log(JSON.stringify({ uuids: draw(), engine: idmint.status().engine }));
  });`;

/** Takes a Node startup snapshot of a program that has made UUIDs, and restores it twice on `engine`. */
export function restoreSnapshotTwice(engine, env) {
  const dir = tempDir();
  // A snapshot takes one file, which must be told where the package is to find the addon.
  const url = pathToFileURL('dist/esm/engine/native/loader/file-esm.js');
  buildSync({
    stdin: { contents: PROGRAM, resolveDir: resolve('.') },
    define: { 'import.meta.url': JSON.stringify(url) },
    outfile: join(dir, 'main.js'),
    bundle: true,
    platform: 'node',
  });

  function node(IDMINT_ENGINE, ...args) {
    const options = { cwd: dir, env: { ...env, IDMINT_ENGINE }, encoding: 'utf8' as const };
    return JSON.parse(
      execFileSync(process.execPath, ['--snapshot-blob', 'blob', ...args], options),
    );
  }
  return { built: node('', '--build-snapshot', 'main.js'), restored: times(2, () => node(engine)) };
}
