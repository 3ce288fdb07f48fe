import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { buildGuest } from './support/guest.js';

const CONTROL = 'crypto.randomUUID';

async function drawInCopy(guest) {
  const copy = guest.restore();
  await copy.read(/crng reseeded due to virtual machine fork/);
  copy.type('go');
  const [, json] = await copy.read(/^drawn (.*)/);
  await copy.stop();
  return JSON.parse(json);
}

test('two restores of one virtual machine have no random identifier in common', async () => {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const guest = buildGuest(
    resolve('test/faults/support/guest-main.cjs'),
    Object.keys(dependencies),
  );
  const original = guest.boot();
  await original.read(/^ready/);
  await original.save();
  await original.stop();

  const [first, second] = [await drawInCopy(guest), await drawInCopy(guest)];
  const names = Object.keys(first);
  const count = (of) => Object.fromEntries(names.map((name) => [name, of(name)]));
  expect(names).toContain(CONTROL);
  expect(count((name) => new Set([...first[name], ...second[name]]).size)).toEqual(
    count((name) => (name === CONTROL ? 50 : 100)),
  );
}, 900_000);
