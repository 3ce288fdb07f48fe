// A case for each name that the release 18b305a exports.
import {
  BYTES,
  bytesOf,
  callsOn,
  callsOnPairs,
  callsWith,
  constant,
  GUID,
  NODE,
  outcome,
  TIME,
  traitsOf,
  UUIDS,
  V1,
  V4,
  V6,
} from './calls.js';

/** The case of a function that makes UUIDs. Each of `options` leaves nothing to chance. */
function makes(...options) {
  return (make, idmint) => ({
    fresh: [[], [{}], [undefined, new Uint8Array(16)], [undefined, Buffer.alloc(16)]].map((list) =>
      traitsOf(make(...list), idmint),
    ),
    fixed: options.map((each) => [make(each), make(each, new Uint8Array(20), 3)]),
    refused: callsWith([{ random: BYTES.subarray(1) }], [undefined, new Uint8Array(20), 5])(make),
  });
}

const makesGregorian = makes(
  { msecs: TIME, nsecs: 9999, clockseq: 0x33c8, node: NODE },
  { msecs: new Date(TIME), random: BYTES },
  { msecs: TIME, node: [...NODE], rng: () => BYTES },
);

function hashesNames(hash) {
  return {
    namespaces: [hash.DNS, hash.URL, hash.OID, hash.X500],
    answers: callsWith(
      ['www.example.com', hash.DNS],
      ['', hash.URL],
      ['é😀'.repeat(50), V4],
      [NODE, BYTES],
      ['name', V4, new Uint8Array(20), 3],
      ['\ud800', V4],
      ['name', 'nonsense'],
    )(hash),
  };
}

function fills(fill, idmint) {
  return [1, 4, 6, 7].map((version) => {
    const [bytes, text] = [new Uint8Array(40), Buffer.alloc(80, '.')];
    return {
      counts: [fill(version, bytes), fill(version, text, { format: 'text' })],
      second: [bytes.slice(16, 32), text.toString('latin1', 37, 73)].map((uuid) =>
        traitsOf(uuid, idmint),
      ),
      rest: [bytes.slice(32), text.toString('latin1', 73)],
      tooShort: outcome(() => fill(version, new Uint8Array(15))),
    };
  });
}

function statusOf({ status }) {
  const { engine, shared, node, nodeSource, reason } = status();
  return { engine, shared, nodeSource, node: nodeSource === 'random' || node, why: typeof reason };
}

function createsGenerators(create, idmint) {
  const tryOut = (options) => {
    const generator = create(options);
    const { v1, v6, v7, fill, close } = generator;
    const made = [v1(), v6(), v7()].map((uuid) => traitsOf(uuid, idmint));
    const answer = { made, filled: fills(fill, idmint), status: statusOf(generator) };
    close();
    return { ...answer, afterClosing: outcome(v7) };
  };
  return [
    undefined,
    { node: 'random', order: 'thread' },
    { node: '02:00:00:00:00:01', order: 'machine' },
    { node: NODE, stateDir: `${process.env.IDMINT_STATE_DIR}/chosen` },
    { node: 'auto', shared: false },
    { shared: true },
    { clock: () => TIME },
    { order: 'nonsense' },
  ].map((options) => outcome(() => tryOut(options)));
}

export const TIMES = [0, TIME, new Date(TIME), Number.NaN];

const UUID_CASES = {
  NIL: constant,
  MAX: constant,
  NAMESPACE_DNS: constant,
  NAMESPACE_URL: constant,
  NAMESPACE_OID: constant,
  NAMESPACE_X500: constant,
  v1: makesGregorian,
  v3: hashesNames,
  v4: makes({ random: BYTES }, { rng: () => BYTES }),
  v5: hashesNames,
  v6: makesGregorian,
  v7: makes({ msecs: TIME, random: BYTES }, { msecs: new Date(TIME), seq: 7, rng: () => BYTES }),
  v8: callsWith([BYTES], [BYTES, new Uint8Array(20), 3], [NODE]),
  v8Sha256: hashesNames,
  fill: fills,
  createGenerator: createsGenerators,
  status: (_, idmint) => statusOf(idmint),
  validate: callsOn([...UUIDS, undefined]),
  parse: callsOn(UUIDS),
  stringify: callsWith([BYTES], [[0, ...BYTES], 1], [bytesOf(GUID)]),
  version: callsOn(UUIDS),
  parseLoose: callsOn([...UUIDS.slice(0, -2), ` urn:uuid:${V1}\n`, V1.replaceAll('-', ''), '12x']),
  normalize: callsOn(UUIDS),
  inspect: callsOn(UUIDS),
  equals: callsOnPairs(UUIDS),
  compare: callsOnPairs(UUIDS),
  compareByTime: callsOnPairs(UUIDS),
  compareSqlServer: callsOnPairs(UUIDS),
  compareCassandra: callsOnPairs(UUIDS),
  compareCassandraTimeUuid: callsOnPairs([V1, V1.replace('b3', '83'), V1.replace('c', '0'), V4]),
  minV6: callsOn(TIMES),
  maxV6: callsOn(TIMES),
  minV7: callsOn(TIMES),
  maxV7: callsOn(TIMES),
  toBigInt: callsOn(UUIDS),
  fromBigInt: callsOn([0n, 12345678901234567890n, 2n ** 128n - 1n, 2n ** 128n]),
  toDotNetBytes: callsOn(UUIDS),
  fromDotNetBytes: callsOn([BYTES, NODE]),
  toMySqlBytes: callsOn(UUIDS),
  fromMySqlBytes: callsOn([BYTES, NODE]),
  v1ToV6: callsOn([V1, bytesOf(V1), V4]),
  v6ToV1: callsOn([V6, bytesOf(V6), V4]),
};

const UUID_OID = '2.25.329800735698586629295641978511506172918';
export const OIDS = [
  '2.999.3',
  '1.2.840.10008.1.2.1',
  UUID_OID,
  `2.999.${'1'.repeat(59)}`,
  '1.2.03',
  V1,
];
export const SECRET = 'a secret of more than 16 bytes';

const OID_CASES = {
  generate: (generate, { isValidUid }) => [
    [generate(), generate({ root: '2.999.3' })].map((uid) => [
      isValidUid(uid),
      uid.replace(/\d{20,}$/, ''),
    ]),
    outcome(() => generate({ root: UUID_OID })),
  ],
  generateStructured: (generate) =>
    [7, 8n].map((device) =>
      outcome(() => generate({ root: '2.999', device }).replace(/\.20\d{12}\.\d+$/, '')),
    ),
  isValid: callsOn(OIDS),
  isValidUid: callsOn(OIDS),
  isValidGusi: callsOn(OIDS),
  parse: callsOn(OIDS),
  parseGusi: callsOn([...OIDS, GUID]),
  equalGusi: callsOnPairs(['2.999.3', V1, V1.toUpperCase(), '1.2.03']),
  fromUuid: callsOn(UUIDS),
  toUuid: callsOn(OIDS),
  toDer: callsOn(OIDS),
  fromDer: callsOn(['0603883703', '060a6086482e983503f99123', '06038837'].map(bytesOf)),
  toField: callsOn(OIDS),
  fromField: callsOn([Buffer.from('2.999.3'.padEnd(64, '\0')), Buffer.from('2.999.3')]),
  toDicom: callsOn(OIDS),
  fromDicom: callsOn(['2.999.3\0', Buffer.from('2.999.31'), '1.2.03']),
  toUrn: callsOn(OIDS),
  fromUrn: callsOn(['urn:oid:2.999.3', `URN:UUID:${GUID}`, '2.999.3']),
  remap: callsWith(['2.999.3', SECRET], [UUID_OID, BYTES], ['2.999.3', 'short'], ['x', SECRET]),
};

const [SITE, LAN] = ['fd5a:5c39:fc1::/48', 'fd5a:5c39:fc1:1::/64'];
const ADDRESSES = [SITE, LAN, 'FD5A:5C39:0FC1:2A::FF', 'fd00::/8', 'fc00::1', 'fe80::1'];

/** The messages of warnings may change, as those of errors may. */
const withoutWording = (parsed) => ({
  ...parsed,
  warnings: parsed.warnings.map(({ code }) => code),
});

const ULA_CASES = {
  generate: (generate, { isValid }) => [
    generate({ ntpTime: 0x3b9aca00n, mac: 'de:ad:be:ef:de:ad' }),
    generate({ method: 'sha1', ntpTime: 1n, mac: BYTES.slice(8) }),
    [generate(), generate({ method: 'random' })].map(({ prefix, globalId }) => [
      isValid(prefix),
      globalId.length,
    ]),
  ],
  isValid: callsOn(ADDRESSES),
  parse: (parse) => ADDRESSES.map((address) => outcome(() => withoutWording(parse(address)))),
  subnet: callsWith([SITE, 0], [SITE, 65535], [SITE, 65536], [LAN, 1]),
  address: callsWith([LAN, 0x53], [LAN, 2n ** 63n], [LAN, '00000000000000ff'], [SITE, 1]),
  addressFromMac: callsWith([LAN, '34:56:78:9a:bc:de'], [LAN, NODE], [LAN, 'nonsense']),
  reverseZone: callsOn(ADDRESSES),
  findClashes: callsOn([[[SITE], [LAN], ['fd00:0:0:1::/64'], ['fd00:0:0:2::/64']], []]),
  collisionProbability: callsOn([0, 2, 10_000, -1]),
};

const [KM, NAA] = ['km://Example.com/key/a/tape%207', '5000c5003f98c161'];
const KEYS = [KM, 'km://-/t/', 'rn23209', bytesOf(`6e61${NAA}6b`), '00', 'zz1', 'km://-/..x/a'];
const READINGS = [
  ...KEYS.map((key) => [key]),
  ['km://my-co.com/key/%ea', { lenient: true }],
  ['km://my-co.com/key/%ea'],
  [KM, { family: 'rn' }],
];
const KEY_STORE = {
  'km://example.com/key/current': { link: 'km://example.com/key/2024' },
  'km://example.com/key/2024': { object: 'the key' },
  'km://example.com/key/loop': { link: 'km://example.com/key/loop' },
};
const lookUp = (id) => KEY_STORE[id];
const LOOKUPS = [...Object.keys(KEY_STORE), KM, '00'].map((id) => [id, lookUp, { maxHops: 7 }]);

const SO_GUID_CASES = {
  generate: (generate, { parse }) =>
    [
      undefined,
      { family: 'na', context: NAA },
      { family: 'km', domain: 'example.com', context: '/key/tapes/' },
    ].map((options) => {
      const { handle, ...rest } = parse(generate(options));
      return [handle.length, rest];
    }),
  form: callsOn([
    { family: 'km', domain: 'my-co.com', context: '/key/', handle: 'tape 7' },
    { family: 'na', context: NAA, handle: NODE },
    { family: 'rn', handle: '' },
  ]),
  parse: callsWith(...READINGS),
  isValid: callsWith(...READINGS),
  canonical: callsWith(...READINGS),
  info: (info) =>
    READINGS.map((reading) => {
      const { error, segments, ...rest } = info(...reading);
      return [rest, error?.code, segments?.map(({ name, start, end }) => [name, start, end])];
    }),
  equals: callsOnPairs([...KEYS, KM.toLowerCase()]),
  formNaa: callsOn([
    { naa: 2, vendorA: 0x100, oui: '001b32', vendorB: 1n },
    { naa: 3, local: 7 },
    { naa: 5, oui: '000c50', vendor: 42 },
  ]),
  parseNaa: callsOn([NAA, bytesOf('2100001b3212c059'), 'f'.repeat(16)]),
  toKm: callsWith(...KEYS.map((key) => [key, { domain: 'example.com' }])),
  fromKm: callsOn(['km://example.com/-rn/23209', KM]),
  qualify: callsWith([KM, 'new'], [KM, '/policy/p1'], [KM, '../x']),
  resolveSync: callsWith(...LOOKUPS),
  resolve: (resolve) => Promise.all(LOOKUPS.map((list) => resolve(...list).catch((e) => e.code))),
};

/** By the keys of `exports` in package.json. */
export const NAME_CASES = {
  '.': UUID_CASES,
  './pure': UUID_CASES,
  './oid': OID_CASES,
  './ula': ULA_CASES,
  './so-guid': SO_GUID_CASES,
};
