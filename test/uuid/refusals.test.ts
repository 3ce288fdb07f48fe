import { testRefusals } from '../support/arguments.js';
import { id, LAST_MS } from './support.js';

const V1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
const SHORT = new Uint8Array(15);

/** The cases for each of `names`, which are between spaces. */
const forEach = (names, casesOf) => names.split(' ').flatMap(casesOf);

const withClock = (reading) => id.createGenerator({ clock: () => reading }).v7();

testRefusals({ ...id, withClock }, [
  ...forEach(
    'compare equals compareByTime compareSqlServer compareCassandra compareCassandraTimeUuid',
    (name) => [
      ['a', name, 7, V1],
      ['b', name, V1, SHORT],
    ],
  ),
  ...forEach('compareByTime compareCassandraTimeUuid', (name) => [
    ['a', name, id.NIL, V1],
    ['b', name, V1, id.NIL],
  ]),
  ...forEach('normalize inspect toBase58 toBase62 toBigInt v1ToV6', (name) => [['uuid', name, 7]]),
  ...forEach('toDotNetBytes toMySqlBytes toJavaLegacyBytes', (name) => [['uuid', name, 7]]),
  ...forEach('v6ToV1 v7ToSqlServer sqlServerToV7', (name) => [
    ['uuid', name, null],
    ['uuid', name, V1],
  ]),
  ...forEach('fromDotNetBytes fromMySqlBytes fromJavaLegacyBytes v8', (name) => [
    ['bytes', name, V1],
    ['bytes', name, SHORT],
  ]),
  ...forEach('parseLoose fromBase58 fromBase62', (name) => [['text', name, 7]]),
  ...forEach('minV6 maxV6 minV7 maxV7 minTimeUuid maxTimeUuid', (name) => [
    ['time', name, '2024'],
    ['time', name, 1e16],
  ]),
  ['value', 'fromBigInt', 7],
  ['value', 'fromBigInt', -1n],
  ['loose', 'isUuid', V1, { loose: 1 }],
  ['version', 'isUuid', V1, { version: '1' }],
  ['version', 'isUuid', V1, { version: 9 }],
  ['name', 'v5', [0.5], V1],
  ['nsecs', 'v1', { msecs: LAST_MS, nsecs: 1e9 }],
  ['order', 'createGenerator', { order: 'process' }],
  ['shared', 'createGenerator', { shared: 1 }],
  ['shared', 'createGenerator', { shared: true, clock: Date.now }],
  ['clock', 'createGenerator', { clock: 1 }],
  ['stateDir', 'createGenerator', { stateDir: 1 }],
  ['node', 'createGenerator', { node: '00:00:5e:00:53:01:02:03' }],
  ['clock()', 'withClock', '1'],
  ['clock()', 'withClock', -1],
]);
