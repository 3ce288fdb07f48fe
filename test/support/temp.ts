import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Removes a temporary folder. On Windows that is left to windows-temp.ts. */
export function discard(dir) {
  if (process.platform !== 'win32') rmSync(dir, { recursive: true, force: true });
}

/** An empty folder that is discarded when the running test ends. */
export function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), 'idmint-test-'));
  onTestFinished(() => discard(dir));
  return dir;
}
