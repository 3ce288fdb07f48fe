import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { TickCounter } from '../../src/testing/tick-counter.js';
import { holds } from '../support/properties.js';

test('each claim gets the first free position from its tick on', () => {
  const ticks = fc.array(fc.integer({ min: 0, max: 8 }), { minLength: 1, size: 'medium' });
  holds(fc.integer({ min: 1, max: 3 }), ticks, (perTick, wanted) => {
    const counter = new TickCounter(perTick);
    const taken = new Set();
    for (const tick of wanted) {
      let free = tick * perTick;
      while (taken.has(free)) free++;
      taken.add(free);
      const position = { tick: Math.floor(free / perTick), sequence: free % perTick };
      expect(counter.claim(tick)).toEqual(position);
    }
  });
});

test('a burst does not pass the full ticks again for each claim', () => {
  const counter = new TickCounter(1);
  const get = vi.spyOn(Map.prototype, 'get');
  for (let i = 0; i < 100; i++) counter.claim(5);
  const lookUps = get.mock.calls.length;
  get.mockRestore();
  expect(lookUps).toBeLessThan(1000);
});
