// Gives each test file, and the processes that it starts, a state folder of its own.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const stateDir = mkdtempSync(join(tmpdir(), 'idmint-state-'));
process.env.IDMINT_STATE_DIR = stateDir;
delete process.env.IDMINT_NODE;
afterAll(() => rmSync(stateDir, { recursive: true, force: true }));
