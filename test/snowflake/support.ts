import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

/** Gives a process or a worker thread of children.ts one generator, which it keeps. */
export async function withGenerator(member, options = {}, entry = 'idmint/snowflake') {
  await member.run(
    ({ require }, { entry, options }) => {
      globalThis.ids = require(entry).createGenerator({ worker: 1, ...options });
    },
    { entry, options },
  );
  return {
    ...member,
    next: () => member.run(() => globalThis.ids.generateBigInt()),
    draw: (count) => member.run((_, n) => globalThis.ids.fill(new BigUint64Array(n)), count),
  };
}

/** The path of the one `counter` or `ledger` in a folder. */
export function fileIn(dir, kind) {
  const names = readdirSync(dir).filter((name) => name.endsWith(`.${kind}`));
  expect(names).toHaveLength(1);
  return join(dir, names[0]);
}

function joined(parts) {
  const runs = parts.map((part) => (typeof part === 'bigint' ? [part] : part));
  const ids = new BigUint64Array(runs.reduce((sum, run) => sum + run.length, 0));
  let end = 0;
  for (const run of runs) {
    ids.set(run, end);
    end += run.length;
  }
  return ids;
}

/** `parts` holds IDs and arrays of them. */
export function expectRising(parts) {
  const ids = joined(parts);
  expect(ids.length).toBeGreaterThan(1);
  expect(ids.findIndex((id, i) => i > 0 && id <= ids[i - 1])).toBe(-1);
}

export function expectDistinct(parts) {
  expectRising([joined(parts).sort()]);
}
