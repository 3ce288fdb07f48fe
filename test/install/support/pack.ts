// Runs once before the install tests: packs the tarball that they all install.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function pack({ provide }) {
  const dir = mkdtempSync(join(tmpdir(), 'idmint-pack-'));
  execFileSync('npm', ['pack', '--ignore-scripts', '--pack-destination', dir], { stdio: 'pipe' });
  provide('tarball', join(dir, readdirSync(dir)[0]));
  return () => rmSync(dir, { recursive: true });
}
