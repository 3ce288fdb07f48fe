import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as idmint from '../../src/index.js';
import * as pure from '../../src/pure.js';
import { errorOf } from '../support/errors.js';
import { expectRising, msOf, NODE } from '../support/uuids.js';
import { ANSWERS, mock } from './support.js';

function filledV4({ fill }) {
  const bytes = new Uint8Array(16);
  fill(4, bytes);
  return idmint.stringify(bytes);
}

describe.each([
  ['idmint', idmint],
  ['idmint/pure', pure],
])('a generator of %s', (_, { createGenerator, inspect, v7 }) => {
  test('made under a mock, follows whichever mock is on', () => {
    mock({ seed: 2, clock: () => 5 });
    const generator = createGenerator();
    expect(msOf(generator.v7())).toBe(5);
    for (const [make, kind] of [
      [() => generator.v1(), 'v1'],
      [() => generator.v7(), 'v7'],
      [() => generator.v7({ msecs: 5 }), 'v7 with msecs'],
      [() => filledV4(generator), 'v4'],
    ]) {
      mock();
      expect(make()).toBe(ANSWERS[kind][0]);
    }
  });

  test('made under a mock, throws while none is on, and can still be closed', () => {
    const { restore } = mock();
    const generator = createGenerator();
    restore();
    const { v1, v6, v7, status } = generator;
    for (const call of [v1, v6, v7, status, () => v7({ msecs: 5 }), () => filledV4(generator)]) {
      expect(errorOf(call)).toMatchObject({
        code: 'IDMINT_CLOSED',
        message: expect.stringMatching(/made under mockIds, and no mock is on\. Call mockIds/),
      });
    }
    generator.close();
    mock();
    expect(errorOf(v7).message).toBe('This generator has been closed');
  });

  test('made before any mock, stays real', () => {
    const generator = createGenerator({ node: 'random' });
    const first = generator.v7();
    mock({ clock: () => 5 });
    expectRising([first, generator.v7()]);
    expect(generator.status().reason ?? '').not.toContain('mockIds');
    expect(filledV4(generator)).not.toBe(ANSWERS.v4[0]);
    generator.v7({ msecs: 5 });
    generator.v1({ msecs: 5 });
    expect(idmint.v4()).toBe(ANSWERS.v4[0]); // None of those calls drew on the seed.
  });

  test('shares one order with the top-level functions', () => {
    mock();
    const generator = createGenerator();
    expect([generator.v7(), v7()]).toEqual(ANSWERS.v7);
  });

  test('keeps its own clock, and its own node for v1', () => {
    mock();
    const generator = createGenerator({ node: NODE, clock: () => 5 });
    expect(inspect(generator.v1())).toMatchObject({ node: NODE, time: new Date(5) });
    expect(inspect(generator.v6()).node).toBe(inspect(ANSWERS.v6[0]).node);
    expect(generator.status()).toMatchObject({ node: NODE, nodeSource: 'given' });
  });

  test.each([undefined, { shared: true }, { node: 'hardware' }])(
    'with the options %o, owes nothing to the machine or to IDMINT_NODE',
    (options) => {
      vi.stubEnv('IDMINT_NODE', NODE);
      onTestFinished(() => void vi.unstubAllEnvs());
      mock();
      expect(createGenerator(options).v1()).toBe(ANSWERS.v1[0]);
    },
  );

  test('is refused for a bad option, as a real one is', () => {
    mock();
    expect(errorOf(() => createGenerator({ order: 'x' })).code).toBe('IDMINT_INVALID_ARGUMENT');
  });
});
