// Runs once before the install tests: packs the tarball, and installs it for them to copy.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function pack({ provide }) {
  const dir = mkdtempSync(join(tmpdir(), 'idmint-pack-'));
  const npm = (...args) => execFileSync('npm', [...args, '--ignore-scripts'], { stdio: 'pipe' });
  npm('pack', '--pack-destination', dir);
  const tarball = join(dir, readdirSync(dir)[0]);
  writeFileSync(join(dir, 'package.json'), '{}');
  npm('install', '--prefer-offline', '--no-audit', '--prefix', dir, tarball);
  provide('tarball', tarball);
  provide('installed', join(dir, 'node_modules'));
  return () => rmSync(dir, { recursive: true });
}
