// A case for each name that the release 72a28a4 exports: those of 18b305a, and these.
import { callsOn, callsWith, isNow, outcome, traitsOf, UUIDS, V7 } from './calls.js';
import { NAME_CASES as EARLIER, OIDS, SECRET, TIMES } from './names-18b305a.js';

export const ULID = '01FWHE4YDGFK1SHH6W1G60EECF';
export const ULIDS = [
  ULID,
  ULID.toLowerCase(),
  `8${ULID.slice(1)}`,
  `${ULID.slice(1)}U`,
  V7,
  undefined,
];
const TYPEID = `user_${ULID.toLowerCase()}`;
const TYPEIDS = [TYPEID, `a_b_${TYPEID}`, ULID.toLowerCase(), ULID, `_${TYPEID}`, 'user_', 7];
const TYPEID_READINGS = TYPEIDS.flatMap((id) => [[id], [id, 1], [id, { prefix: 'user' }]]);
const PREFIXES = ['user', 'order_item', '', 'User', '_a'];

const UUID_CASES = {
  ...EARLIER['.'],
  createBackfill(create, idmint) {
    const keyAt = create();
    return TIMES.map((time) =>
      outcome(() => [keyAt(time).slice(0, 15), traitsOf(keyAt(time), idmint)]),
    );
  },
  isUuid: callsWith(
    ...UUIDS.flatMap((uuid) => [
      [uuid],
      [uuid, 1],
      [uuid, { version: 7 }],
      [uuid, { loose: true }],
    ]),
  ),
  toBase62: callsOn(UUIDS),
  fromBase62: callsOn(['0'.repeat(22), '7n42DGM5Tflk9n8mt7Fhc7', 'z'.repeat(22), 'short']),
};

const REMAP_OPTIONS = [{}, { root: '2.999.3' }, { lenient: true }];

export const NAME_CASES = {
  ...EARLIER,
  '.': UUID_CASES,
  './pure': UUID_CASES,
  './oid': {
    ...EARLIER['./oid'],
    remap: callsWith(...OIDS.flatMap((oid) => REMAP_OPTIONS.map((each) => [oid, SECRET, each]))),
  },
  './ulid': {
    generate: (generate, { parse }) => [generate().length, isNow(parse(generate()).time)],
    fromUuid: callsOn(UUIDS),
    isValid: callsOn(ULIDS),
    parse: callsOn(ULIDS),
  },
  './typeid': {
    generate: (generate) =>
      PREFIXES.map((prefix) => outcome(() => generate(prefix).replace(/[\da-z]{26}$/, '?'))),
    fromUuid: callsWith(...UUIDS.map((uuid) => ['user', uuid]), ['', V7], ['User', V7]),
    isValid: callsWith(...TYPEID_READINGS),
    parse: callsWith(...TYPEID_READINGS),
    schema(schema) {
      const { version, vendor, validate } = schema('user')['~standard'];
      const results = TYPEIDS.map(validate).map(({ value, issues }) => [value, issues?.length]);
      return { version, vendor, results, refused: outcome(() => schema('User')) };
    },
  },
};
