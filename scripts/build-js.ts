// Compiles src/ twice with plain tsc: to dist/esm and to dist/cjs.
import { execSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const { bin, imports, sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
execSync('tsc -p tsconfig.json && tsc -p tsconfig.cjs.json', { stdio: 'inherit' });
chmodSync(bin.idmint, 0o755);

// This file makes dist/cjs a package scope of its own, so it needs its own `imports`.
const scope = JSON.stringify({ type: 'commonjs', sideEffects, imports }, null, 2);
writeFileSync('dist/cjs/package.json', `${scope.replaceAll('./dist/esm/', './')}\n`);
