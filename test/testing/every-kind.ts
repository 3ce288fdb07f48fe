/**
 * One call for each way in which the package reads the time or random bytes. `load` gives an entry
 * point by its name. Child processes get this function as text, so it refers to nothing outside it.
 */
export function everyKind(load) {
  const names = ['idmint', 'pure', 'ulid', 'typeid', 'oid', 'ula', 'so-guid', 'snowflake'];
  const [idmint, pure, ulid, typeid, oid, ula, soGuid, snowflake] = names.map(load);
  const hex = (bytes) => Buffer.from(bytes).toString('hex');
  const filled = (from, version) => {
    const bytes = new Uint8Array(32);
    from.fill(version, bytes);
    return hex(bytes);
  };
  const factory = ulid.monotonicFactory();
  const backfill = idmint.createBackfill();
  const pureBackfill = pure.createBackfill();

  return {
    v1: () => idmint.v1(),
    v4: () => idmint.v4(),
    v6: () => idmint.v6(),
    v7: () => idmint.v7(),
    'v4 into a buffer': () => hex(idmint.v4(undefined, new Uint8Array(16))),
    'v7 into a buffer': () => hex(idmint.v7(undefined, new Uint8Array(16))),
    'v1 with a node': () => idmint.v1({ node: [2, 0, 0, 0, 0, 1] }),
    'v1 with nsecs': () => idmint.v1({ nsecs: 5 }),
    'v6 with a clockseq': () => idmint.v6({ clockseq: 5 }),
    'v7 with msecs': () => idmint.v7({ msecs: 5 }),
    'v7 with a seq': () => idmint.v7({ seq: 5 }),
    'fill with v4': () => filled(idmint, 4),
    'fill with v7': () => filled(idmint, 7),
    backfill: () => backfill(5),
    generator: () => idmint.createGenerator().v6(),
    'pure v4': () => pure.v4(),
    'pure v7': () => pure.v7(),
    'pure backfill': () => pureBackfill(5),
    'pure generator': () => pure.createGenerator().v7(),
    ULID: () => ulid.generate(),
    'ULID with a time': () => ulid.ulid(5),
    'ULID with a prng': () => ulid.ulid(undefined, () => 0.5),
    'ULID of a factory': () => factory(),
    TypeID: () => typeid.generate('user'),
    OID: () => oid.generate(),
    'OID under a root': () => oid.generate({ root: '2.999' }),
    'structured OID': () => oid.generateStructured({ root: '2.999', device: 1 }),
    prefix: () => ula.generate().prefix,
    'prefix of a MAC': () => ula.generate({ mac: '02:00:00:00:00:01' }).prefix,
    'random prefix': () => ula.generate({ method: 'random' }).prefix,
    'rn key': () => hex(soGuid.generate()),
    'km key': () => soGuid.generate({ family: 'km', domain: 'example.com' }),
    Snowflake: () => snowflake.createGenerator({ worker: 7 }).generate(),
    'Snowflake of one thread': () =>
      snowflake.createGenerator({ worker: 8, shared: false }).generate(),
  };
}
