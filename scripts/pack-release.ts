// Packs the tarball of a release, from the dist/ and prebuilds/ that are there. It builds nothing,
// so that each addon in it is the very file that was tested. Usage: pack-release.ts
import { execFileSync, execSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { addonOf, isBuilt, TARGETS } from './addon/targets.js';

const MAX_BYTES = 1_500_000;

interface Tarball {
  filename: string;
  size: number;
  files: { path: string }[];
}

// They are read first, because npm 10 would run a `prepare` script in spite of --ignore-scripts.
const given = new Map(
  TARGETS.filter(isBuilt)
    .map(addonOf)
    .map((path) => [path, readFileSync(path)]),
);

const output = execSync('npm pack --ignore-scripts --json', { encoding: 'utf8' });
const [{ filename, size, files }]: Tarball[] = JSON.parse(output);

const wanted = TARGETS.map(addonOf);
const packed = files.map(({ path }) => path).filter((path) => path.endsWith('.node'));

function faultOf(addon: string): string | undefined {
  if (!wanted.includes(addon)) return `${addon} does not belong`;
  if (!packed.includes(addon)) return `${addon} is missing`;
  const bytes = execFileSync('tar', ['-xzOf', filename, `package/${addon}`], {
    maxBuffer: Infinity,
  });
  if (!given.get(addon)?.equals(bytes)) return `${addon} changed while it was packed`;
}

const faults = [...new Set([...wanted, ...packed])].flatMap((addon) => faultOf(addon) ?? []);
if (size >= MAX_BYTES) faults.push(`${size} bytes are too many: the limit is ${MAX_BYTES}`);

for (const fault of faults) console.error(`idmint: ${fault}`);
if (faults.length === 0) {
  console.log(`${filename}: ${size} bytes, ${packed.length} addons`);
} else {
  rmSync(filename);
  process.exitCode = 1;
}
