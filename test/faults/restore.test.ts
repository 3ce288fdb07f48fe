import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { buildGuest } from './support/guest.js';

const CONTROL = 'crypto.randomUUID';

// Each has just one of the two sources of a mask. qemu's default processor has no RDRAND.
const MACHINES = [
  {
    hardware: ['-device', 'vmgenid,guid=auto'],
    restored: /crng reseeded due to virtual machine fork/,
  },
  { hardware: ['-cpu', 'qemu64,+rdrand'] },
];

async function drawInCopy(guest, { hardware, restored }) {
  const copy = guest.restore(hardware);
  if (restored) await copy.read(restored);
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
  for (const machine of MACHINES) {
    const original = guest.boot(machine.hardware);
    await original.read(/^ready/);
    await original.save();
    await original.stop();

    const [first, second] = [await drawInCopy(guest, machine), await drawInCopy(guest, machine)];
    const names = Object.keys(first);
    const count = (of) => Object.fromEntries(names.map((name) => [name, of(name)]));
    expect(names).toContain(CONTROL);
    expect(
      count((name) => new Set([...first[name], ...second[name]]).size),
      machine.hardware.join(' '),
    ).toEqual(count((name) => (name === CONTROL ? 50 : 100)));
  }
}, 900_000);
