// Packs the tarball of a release, from the dist/ and prebuilds/ that are there. It builds nothing,
// so that each addon in it is the very file that was tested. Usage: pack-release.ts
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { addonOf, TARGETS } from './addon/targets.js';

const MAX_BYTES = 1_500_000;

interface Tarball {
  filename: string;
  size: number;
  files: { path: string }[];
}

const output = execSync('npm pack --ignore-scripts --json', { encoding: 'utf8' });
const [{ filename, size, files }]: Tarball[] = JSON.parse(output);

const wanted = TARGETS.map(addonOf);
const packed = files.map(({ path }) => path).filter((path) => path.endsWith('.node'));
const faults = [
  ...wanted.filter((path) => !packed.includes(path)).map((path) => `${path} is missing`),
  ...packed.filter((path) => !wanted.includes(path)).map((path) => `${path} does not belong`),
  ...(size < MAX_BYTES ? [] : [`${size} bytes are too many: the limit is ${MAX_BYTES}`]),
];

for (const fault of faults) console.error(`idmint: ${fault}`);
if (faults.length === 0) {
  console.log(`${filename}: ${size} bytes, ${packed.length} addons`);
} else {
  rmSync(filename);
  process.exitCode = 1;
}
