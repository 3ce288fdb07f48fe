// Gives each test file, and the processes that it starts, a state folder of its own.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { discard } from './temp.js';

const stateDir = mkdtempSync(join(tmpdir(), 'idmint-state-'));
process.env.IDMINT_STATE_DIR = stateDir;
delete process.env.IDMINT_NODE;
afterAll(() => discard(stateDir));
