// Windows cannot delete a mapped segment, and a test's process keeps its segments until it ends. So
// there a run gets a temporary folder of its own, which is removed after the last test file.
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function useOwnTemporaryFolder(project) {
  if (process.platform !== 'win32' || !project.isRootProject()) return;
  const dir = mkdtempSync(join(tmpdir(), 'idmint-run-'));
  process.env.TEMP = dir;
  return () => rm(dir, { recursive: true, force: true, maxRetries: 10 }); // The last may be exiting.
}
