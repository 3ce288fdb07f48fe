// Fails if an addon needs newer system libraries than Node itself does.
// Usage: check-symbols.ts [FILE...], by default all of prebuilds/.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const NEWEST: Record<string, string> = {
  GLIBC: '2.28',
  GLIBCXX: '3.4.25',
  CXXABI: '1.3.11',
  GCC: '7.0.0',
};

const prebuilds = (): string[] =>
  readdirSync('prebuilds', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.node'))
    .map((name) => `prebuilds/${name}`);

const files = process.argv.length > 2 ? process.argv.slice(2) : prebuilds();
if (files.length === 0) throw new Error('There is no prebuild to check');

for (const file of files) {
  const table = execFileSync('readelf', ['--dyn-syms', '--wide', file], { encoding: 'utf8' });
  const symbols = [...table.matchAll(/UND \S+@([A-Z]+)_([\d.]+)/g)];
  const tooNew = symbols.filter(
    ([, library, version]) =>
      version.localeCompare(NEWEST[library] ?? '', 'en', { numeric: true }) > 0,
  );
  for (const [symbol] of tooNew) console.error(`${file}: ${symbol.slice(4)} is too new`);
  if (tooNew.length > 0 || symbols.length === 0) process.exitCode = 1;
  console.log(`${file}: ${symbols.length} versioned symbols, ${tooNew.length} too new`);
}
