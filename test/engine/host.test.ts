import crypto from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { joinReasons } from '../../src/engine/fallbacks.js';
import {
  environment,
  fineClock,
  forgetInSnapshot,
  hostHash,
  isClockWithheld,
} from '../../src/engine/host.js';
import { fakeDateNow } from '../support/date-now.js';

/** Returns what `call` does while these globals replace the real ones. */
function withGlobals(globals, call) {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  try {
    return call();
  } finally {
    vi.unstubAllGlobals();
  }
}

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
  const ask = () => [environment('IDMINT_NODE'), forgetInSnapshot(refuse)];
  expect(withGlobals({ process: lookAlike }, ask)).toEqual([undefined, false]);
});

test('an empty variable counts as unset', () => {
  const process = { env: { SET: 'value', EMPTY: '' } };
  expect(withGlobals({ process }, () => ['SET', 'EMPTY'].map(environment))).toEqual([
    'value',
    undefined,
  ]);
});

test('variables that Deno has not granted count as unset, and are named as a reason', () => {
  const querySync = ({ name, variable }) => ({
    state: name === 'env' && variable === 'A' ? 'granted' : 'prompt',
  });
  const globals = {
    process: { env: { A: 'a', B: 'b', C: 'c' } },
    Deno: { permissions: { querySync } },
  };
  expect(withGlobals(globals, () => ['A', 'B', 'C'].map(environment))).toEqual([
    'a',
    undefined,
    undefined,
  ]);
  expect(joinReasons()).toBe('without --allow-env, these variables are ignored: B, C');
});

test.each([
  [2, false],
  [3, true],
])('a clock that shows %i times in 100 readings is a fine one: %s', (count, isFine) => {
  let readings = 0;
  const hrtime = () => [0, Math.floor((count * readings++) / 100)];
  expect(withGlobals({ process: { hrtime } }, fineClock) !== undefined).toBe(isFine);
});

test.each([
  [0, { userAgent: 'Cloudflare-Workers' }, true],
  [1, { userAgent: 'Cloudflare-Workers' }, false],
  [0, { userAgent: 'Node.js/22' }, false],
  [0, undefined, false],
])('a clock at %i, with the navigator %j, is withheld: %s', (ms, navigator, isWithheld) => {
  fakeDateNow(ms);
  expect(withGlobals({ navigator }, isClockWithheld)).toBe(isWithheld);
});

test.each([true, false])(
  'state is forgotten before and after a snapshot, if one is built: %s',
  (isBuilding) => {
    const startupSnapshot = {
      isBuildingSnapshot: () => isBuilding,
      addSerializeCallback: vi.fn(),
      addDeserializeCallback: vi.fn(),
    };
    const process = { getBuiltinModule: () => ({ startupSnapshot }) };
    expect(withGlobals({ process }, () => forgetInSnapshot(refuse))).toBe(isBuilding);
    const calls = isBuilding ? [[refuse]] : [];
    expect(startupSnapshot.addSerializeCallback.mock.calls).toEqual(calls);
    expect(startupSnapshot.addDeserializeCallback.mock.calls).toEqual(calls);
  },
);

test("the host's hash is Node's, and there is none where modules are refused", () => {
  expect(hostHash()).toBe(crypto.hash);
  expect(withGlobals({ process: { getBuiltinModule: refuse } }, hostHash)).toBeUndefined();
});
