import { expect, test, vi } from 'vitest';
import { onDemand } from '../../src/engine/on-demand.js';
import { pretendToBuildSnapshot } from '../support/snapshot.js';

test('a generator is opened at its first use, and again in each copy of a startup snapshot', () => {
  const callbacks = pretendToBuildSnapshot();
  const open = vi.fn(() => ({}));
  const generator = onDemand(open);
  expect(open).not.toHaveBeenCalled();

  const first = generator();
  expect(generator()).toBe(first);
  for (const forget of callbacks) forget();
  expect(generator()).not.toBe(first);
});
