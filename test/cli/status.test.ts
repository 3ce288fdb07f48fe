import { expect, test } from 'vitest';
import { idmint } from './support.js';

const PURE_ORDER = process.platform === 'win32' ? 'thread' : 'clock';

test.each([
  ['the native engine', 'machine', { env: { IDMINT_ENGINE: 'native' } }],
  ['the pure engine', PURE_ORDER, { env: { IDMINT_ENGINE: 'pure' } }],
  [
    'the pure engine with no fine clock',
    'thread',
    { env: { IDMINT_ENGINE: 'pure' }, preload: 'delete process.hrtime' },
  ],
])('on %s, status shows the order %s', async (_, order, options) => {
  expect(JSON.parse((await idmint('status --json', options)).stdout).order).toBe(order);
  expect((await idmint('status', options)).stdout).toMatch(new RegExp(`^order +${order} \\(`, 'm'));
});
