// A rope or a slice takes more memory than a flat string, and can keep a larger one alive.
import { expect, test } from 'vitest';
import { startProcess } from '../../support/children.js';

test('UUIDs, ULIDs, TypeIDs and the other forms are flat strings', async () => {
  const kinds = await startProcess().run(async ({ idmint, require }) => {
    const [ulid, typeid] = [require('idmint/ulid'), require('idmint/typeid')];
    // The addon formats in batches once the calls come quickly.
    const inBurst = (make) => Array.from({ length: 5000 }, () => make()).at(-1);
    const { v1, v3, v4, v5, v6, v7 } = idmint;
    globalThis.kept = {
      probeRope: `user_${idmint.v7()}`,
      probeSlice: idmint.v7().slice(1),
      probeV1: v1(),
      probeV3: v3('name', v3.DNS),
      probeV4: v4(),
      probeV5: v5('name', v5.DNS),
      probeV6: v6(),
      probeV7: v7(),
      probeV8: idmint.v8Sha256('name', v5.DNS),
      probeV1InBurst: inBurst(v1),
      probeV4InBurst: inBurst(v4),
      probeV6InBurst: inBurst(v6),
      probeV7InBurst: inBurst(v7),
      probeV7OfTime: v7({ msecs: 1 }),
      probeV6OfV1: idmint.v1ToV6(v1()),
      probeStringified: idmint.stringify(idmint.parse(v4())),
      probeNormalized: idmint.normalize(`{${v4()}}`),
      probeBase58: idmint.toBase58(v4()),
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
  expect(Object.entries(ours).filter(([, kind]) => kind !== 'string')).toEqual([]);
  expect(Object.keys(ours)).toHaveLength(25);
});
