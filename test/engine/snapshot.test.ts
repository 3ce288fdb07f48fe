// test/faults/lifetime.test.ts does the same on a clock that stands still.
import { expect, test } from 'vitest';
import { restoreSnapshotTwice } from '../support/restore-snapshot.js';
import { expectNoDuplicates } from '../support/uuids.js';

test('each copy of a startup snapshot chooses its engine and draws its random bits anew', () => {
  const engine = process.env.IDMINT_ENGINE;
  const { built, restored } = restoreSnapshotTwice(engine, process.env);
  expect(restored.map((run) => run.engine)).toEqual([engine, engine]);
  expectNoDuplicates([built, ...restored].flatMap((run) => run.uuids));
});
