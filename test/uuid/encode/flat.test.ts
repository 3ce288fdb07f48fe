// A rope or a slice takes more memory than a flat string, and can keep a larger one alive.
import { expect, test } from 'vitest';
import { startProcess } from '../../support/children.js';

test('ULIDs, TypeIDs, base62 and backfilled keys are flat strings', async () => {
  const kinds = await startProcess().run(async ({ idmint, require }) => {
    const [ulid, typeid] = [require('idmint/ulid'), require('idmint/typeid')];
    globalThis.kept = {
      probeRope: `user_${idmint.v7()}`,
      probeSlice: idmint.v7().slice(1),
      probeUlid: ulid.generate(),
      probeUlidOfUuid: ulid.fromUuid(idmint.v7()),
      probeUlidOfTime: ulid.ulid(1),
      probeNextUlid: [1, 1].map(ulid.monotonicFactory())[1],
      probeTypeid: typeid.generate('user'),
      probeBareTypeid: typeid.generate(''),
      probeTypeidOfUuid: typeid.fromUuid('user', idmint.v7()),
      probeBase62: idmint.toBase62(idmint.v7()),
      probeBackfill: idmint.createBackfill()(0),
    };

    // A heap snapshot says how V8 holds the string at the end of each of those properties.
    const { json } = require('node:stream/consumers');
    const { snapshot, nodes, edges, strings } = await json(require('node:v8').getHeapSnapshot());
    const { edge_fields, edge_types, node_types } = snapshot.meta;
    const kinds = {};
    for (let at = 0; at < edges.length; at += edge_fields.length) {
      const name = edge_types[0][edges[at]] === 'property' && strings[edges[at + 1]];
      if (Object.hasOwn(globalThis.kept, name)) kinds[name] = node_types[0][nodes[edges[at + 2]]];
    }
    return kinds;
  });
  const { probeRope, probeSlice, ...ours } = kinds;
  expect([probeRope, probeSlice]).toEqual(['concatenated string', 'sliced string']);
  expect(Object.values(ours)).toEqual(Array(9).fill('string'));
});
