// Compiles src/ twice with plain tsc: to dist/esm and to dist/cjs.
import { execSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';

rmSync('dist', { recursive: true, force: true });
execSync('tsc -p tsconfig.json && tsc -p tsconfig.cjs.json', { stdio: 'inherit' });
chmodSync('dist/esm/cli/main.js', 0o755);

// This makes dist/cjs a scope of its own, out of reach of the package's `imports`. Only Node runs
// that build, since bundlers take the `module` condition, so `#engine` is resolved here.
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
for (const name of readdirSync('dist/cjs', { recursive: true, encoding: 'utf8' })) {
  if (!name.endsWith('.js')) continue;
  const file = join('dist/cjs', name);
  const engine = `./${posix.relative(dirname(name), 'engine/index.js')}`;
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace('require("#engine")', `require("${engine}")`),
  );
}
