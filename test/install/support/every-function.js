// Calls every function of every entry point, with no global that a runtime might lack. Its text is
// put into the programs that real tools build. A call that makes something new is reduced to a
// result that is the same each time.
export default async function callEveryFunction(entries) {
  const V1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
  const V7 = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';
  const TIME = 1645557742000;
  const OID = '2.16.840.46.3125.3.1984675';
  const SITE = 'fd5a:5c39:fc1::/48';
  const LAN = 'fd5a:5c39:fc1:1::/64';
  const KEY = 'km://example.com/key/a';
  const named = (make) => [
    make('www.example.com', make.DNS),
    make('żółw 🐢', make.URL),
    make(new Uint8Array([1, 2, 3]), new Uint8Array(16), new Uint8Array(16)),
  ];
  const fresh = (m, make) =>
    [make(), m.stringify(make(undefined, new Uint8Array(16)))].map((uuid) => m.version(uuid));
  const link = (id) => (id === KEY ? { link: `${KEY}b` } : { object: 7 });

  /** Whether a call that demands shared state works where there is some, and says so elsewhere. */
  function ifShared(call) {
    const { shared } = entries['.'].status();
    try {
      return call() && shared;
    } catch (error) {
      return error.code === 'IDMINT_NOT_SHARED' && !shared;
    }
  }

  const uuid = (m) => [
    [m.v1, m.v4, m.v6, m.v7].map((make) => fresh(m, make)),
    [m.v3, m.v5, m.v8Sha256].map(named),
    new Set(Array.from({ length: 3000 }, () => m.v4())).size,
    Array.from({ length: 3000 }, () => m.v7()).every((id, i, all) => i === 0 || all[i - 1] < id),
    m.v8(m.parse(V7)),
    m.fill(7, new Uint8Array(64)),
    m
      .createGenerator({ clock: () => TIME })
      .v7()
      .slice(0, 15),
    m.createBackfill()(new Date(TIME)).slice(0, 15),
    typeof m.status().node,
    [m.validate(V1), m.isUuid(V1), m.inspect(V1), m.normalize(`{${V1}}`), m.parseLoose(V1)],
    [m.minV6, m.maxV6, m.minV7, m.maxV7, m.minTimeUuid, m.maxTimeUuid].map((bound) =>
      bound(new Date(TIME)),
    ),
    [m.compare, m.equals, m.compareByTime, m.compareSqlServer].map((order) => order(V1, V7)),
    [m.compareCassandra(V1, V7), m.compareCassandraTimeUuid(V1, V1)],
    [m.v6ToV1(m.v1ToV6(V1)), m.fromBase62(m.toBase62(V1)), m.fromBigInt(m.toBigInt(V1))],
    [m.fromDotNetBytes(m.toDotNetBytes(V1)), m.fromMySqlBytes(m.toMySqlBytes(V1))],
    [m.fromBase58(m.toBase58(V1)), m.fromJavaLegacyBytes(m.toJavaLegacyBytes(V1))],
    m.sqlServerToV7(m.v7ToSqlServer(V7)),
  ];

  const calls = {
    '.': uuid,
    pure: uuid,
    ulid: (m) => [
      [m.isValid(m.generate()), m.parse(m.fromUuid(V7))],
      [m.isValid(m.ulid()), m.decodeTime(m.monotonicFactory()(TIME)), m.encodeTime(TIME)],
      [m.ulidToUUID(m.uuidToULID(V7)), m.fixULIDBase32('oil'), m.incrementBase32('0Z')],
      m.ULIDError.prototype instanceof Error,
    ],
    snowflake: async (m) => [
      m.isValid(m.createGenerator({ worker: 1, shared: false }).generate()),
      ifShared(() => m.isValid(m.createGenerator({ worker: 2 }).generate())),
      [m.parse('1541815603606036480'), m.min(TIME), m.max(TIME)],
      await m.leaseGenerator({}).catch((error) => error.code),
    ],
    typeid: (m) => [
      m.isValid(m.generate('user')),
      m.parse(m.fromUuid('user', V7)),
      m.schema('user')['~standard'].validate('nobody'),
      m.pattern('user'),
    ],
    testing(m) {
      const mock = m.mockIds({ seed: 'żółw' });
      const ids = [
        [entries['.'], entries.pure].map(({ v1, v4, v6, v7 }) => [v1(), v4(), v6(), v7()]),
        [entries.ulid.generate(), entries.typeid.generate('user'), entries.oid.generate()],
        [entries.ula.generate(), entries['so-guid'].generate({ family: 'km', domain: 'a.com' })],
        entries.snowflake.createGenerator({ worker: 3 }).generate(),
      ];
      mock.restore();
      return ids;
    },
    oid: (m) => [
      [
        m.isValid(m.generate()),
        m.generate({ root: OID }).length,
        ifShared(() => m.generateStructured({ root: OID, device: 1 }).startsWith(OID)),
      ],
      [m.parse(OID), m.isValidUid(OID)],
      [m.parseGusi(V1), m.isValidGusi(V1), m.equalGusi(V1, V1.toUpperCase())],
      [m.fromDer(m.toDer(OID)), m.fromField(m.toField(OID)), m.fromDicom(m.toDicom(OID))],
      [m.fromUrn(m.toUrn(OID)), m.toUuid(m.fromUuid(V1)), m.remap(OID, 'a secret of 16 bytes')],
    ],
    ula: (m) => [
      m.isValid(m.generate().prefix),
      m.generate({ ntpTime: 1_000_000_000, mac: 'de:ad:be:ef:de:ad' }),
      m.isValid(m.generate({ identifier: 'żółw' }).prefix),
      [m.parse(LAN), m.subnet(SITE, 1), m.address(LAN, 0x53), m.reverseZone(SITE)],
      m.addressFromMac(LAN, '34:56:78:9a:bc:de'),
      [m.findClashes([[SITE], [SITE]]), m.collisionProbability(100).toPrecision(6)],
    ],
    'so-guid': async (m) => [
      m.isValid(m.generate()),
      m.parse(m.form({ family: 'km', domain: 'my-co.com', context: '/key/', handle: 'żółw' })),
      [m.canonical(KEY), m.equals(KEY, KEY), m.info(KEY), m.qualify(KEY, 'b')],
      m.fromKm(m.toKm('rn23209', { domain: 'example.com' })),
      m.formNaa(m.parseNaa('5000c5003f98c161')),
      [m.resolveSync(KEY, link), await m.resolve(KEY, async (id) => link(id))],
    ],
  };

  const results = {};
  const untouched = [];
  for (const [entry, exports] of Object.entries(entries)) {
    const left = new Set(
      Object.keys(exports).filter((name) => typeof exports[name] === 'function'),
    );
    const watched = new Proxy(
      {},
      {
        get(_, name) {
          left.delete(name);
          return exports[name];
        },
      },
    );
    results[entry] = await calls[entry](watched);
    for (const name of left) untouched.push(`${entry}: ${name}`);
  }
  const report = { status: entries['.'].status(), results, untouched };
  return JSON.stringify(report, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
}
