import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { openGenerator } from '../../../src/engine/native/generator.js';
import { addon as realAddon } from '../../support/addon.js';
import { tempDir } from '../../support/temp.js';

function withSpies(object) {
  const spyOn = ([name, value]) => [name, typeof value === 'function' ? vi.fn(value) : value];
  return Object.fromEntries(Object.entries(object).map(spyOn));
}

/** The real addon, with a spy on each function, by which a test can watch it or make it fail. */
export function spiedAddon() {
  const addon = withSpies(realAddon);
  addon.newGenerator.mockImplementation((...settings) => {
    const core = realAddon.newGenerator(...settings);
    onTestFinished(core.close);
    return withSpies(core);
  });
  return addon;
}

/** A generator on a state folder of its own, with the spies on its addon and its core. */
export function openSpied(settings = {}) {
  const addon = spiedAddon();
  const stateDir = tempDir();
  const generator = openGenerator(addon, {
    node: 'random',
    order: 'machine',
    stateDir,
    ...settings,
  });
  return { generator, addon, core: addon.newGenerator.mock.results[0].value, stateDir };
}

/** Overwrites the copy of the random node that ends a segment. */
export function damageSegment(stateDir) {
  const file = openSync(join(stateDir, 'idmint.segment'), 'r+');
  writeSync(file, new Uint8Array(8), 0, 8, 1984);
  closeSync(file);
}
