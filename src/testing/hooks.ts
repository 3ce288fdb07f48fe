// What the entry points call while a mock is on.
import type { Mock } from '../engine/mock.js';
import type { SnowflakeMock } from '../snowflake/mock.js';
import { fillRandom, mockGenerator } from './generator.js';
import { mockLease, mockSource } from './snowflakes.js';
import type { MockState } from './state.js';

type Hooks = Mock & SnowflakeMock & { state: MockState };

export function hooksFor(state: MockState): Hooks {
  const created = new WeakMap<object, unknown>();

  const hooks: Hooks = {
    state,
    generator: mockGenerator(),
    opener:
      (options) =>
      ({ node, clock }) => {
        // A node that only `IDMINT_NODE` gives would make the IDs differ between machines.
        const isGiven = options?.node !== undefined && typeof node !== 'string';
        return mockGenerator(isGiven ? node : undefined, clock);
      },
    v4: () => state.v4(),
    fillRandom,
    ntp: () => new DataView(state.draw(8).buffer).getBigUint64(0),
    now: () => state.now(),
    once<Value>(create: (mock: Mock) => Value): Value {
      if (!created.has(create)) created.set(create, create(hooks));
      return created.get(create) as Value;
    },
    source: mockSource,
    lease: mockLease,
  };
  return hooks;
}
