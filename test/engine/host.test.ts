import { expect, test, vi } from 'vitest';
import { environment, forgetInSnapshot } from '../../src/engine/host.js';

function refuse() {
  throw new Error('A Node.js API is used which is not supported in the Edge Runtime');
}

test.each([
  ['is absent', undefined],
  ['is null', null],
  ['is empty', {}],
  ['has functions that throw', { env: {}, getBuiltinModule: refuse }],
  ['throws at every touch', new Proxy({}, { get: refuse })],
  ['has members of other types', { env: { IDMINT_NODE: 1 }, getBuiltinModule: true }],
  ['has half a node:v8', { getBuiltinModule: () => ({ startupSnapshot: {} }) }],
])('a process that %s has no variables and builds no snapshot', (_, lookAlike) => {
  vi.stubGlobal('process', lookAlike);
  try {
    expect([environment('IDMINT_NODE'), forgetInSnapshot(refuse)]).toEqual([undefined, false]);
  } finally {
    vi.unstubAllGlobals();
  }
});
