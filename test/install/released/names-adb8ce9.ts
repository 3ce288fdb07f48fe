// A case for each name that the release adb8ce9 exports: those of 72a28a4, and these.
import { readdirSync } from 'node:fs';
import pg from 'pg';
import {
  BYTES,
  callsOn,
  callsWith,
  constant,
  isNow,
  NODE,
  outcome,
  TIME,
  UUIDS,
  V4,
} from './calls.js';
import { TIMES } from './names-18b305a.js';
import { NAME_CASES as EARLIER, ULID, ULIDS } from './names-72a28a4.js';

const UUID_CASES = {
  ...EARLIER['.'],
  status: (status, idmint) => ({ ...EARLIER['.'].status(status, idmint), order: status().order }),
  minTimeUuid: callsOn(TIMES),
  maxTimeUuid: callsOn(TIMES),
  toBase58: callsOn(UUIDS),
  fromBase58: callsOn(['1'.repeat(22), '1bHGAXWWp4nyyPjqh9idcZ', 'Z'.repeat(22), '0'.repeat(22)]),
  toJavaLegacyBytes: callsOn(UUIDS),
  fromJavaLegacyBytes: callsOn([BYTES, NODE]),
  v7ToSqlServer: callsOn(UUIDS),
  sqlServerToV7: (toV7, { v7ToSqlServer, minV7 }) =>
    callsOn([v7ToSqlServer(minV7(TIME)), V4])(toV7),
};

/** Stands in for `Math.random`. */
function seeded() {
  let calls = 0;
  return () => (calls++ * 0.37) % 1;
}

const ULID_CASES = {
  ...EARLIER['./ulid'],
  MIN_ULID: constant,
  MAX_ULID: constant,
  TIME_LEN: constant,
  TIME_MAX: constant,
  ULIDErrorCode: constant,
  ULIDError(ULIDError, { ULIDErrorCode, decodeTime }) {
    const made = new ULIDError(ULIDErrorCode.ULIDInvalid, 'Invalid');
    const answer = [made instanceof Error, made.name, made.code, made.message];
    try {
      return [...answer, decodeTime('short')];
    } catch (error) {
      return [...answer, error instanceof ULIDError, error.message];
    }
  },
  ulid: (ulid, { decodeTime }) => [
    [ulid(), ulid(0), ulid(undefined, seeded())].map((id) => isNow(decodeTime(id))),
    ulid(TIME).slice(0, 10),
    callsWith([TIME, seeded()], [-1], [TIME, () => Number.NaN])(ulid),
  ],
  monotonicFactory(create) {
    const [next, nextSeeded] = [create(), create(seeded())];
    const [first, second] = [next(), next()];
    return [first < second, [TIME, TIME, TIME - 1, TIME + 1].map((time) => nextSeeded(time))];
  },
  encodeTime: callsWith([0], [TIME], [TIME, 12], [TIME, 4], [-1], [2 ** 48], [0.5]),
  decodeTime: callsOn(ULIDS),
  ulidToUUID: callsOn(ULIDS),
  uuidToULID: callsOn(UUIDS),
  fixULIDBase32: callsOn([ULID, 'oLFWHE4YDG-FKiSHH6W1G6OEECF']),
  incrementBase32: callsOn([ULID, '0HZZ', 'ZZ', '0u']),
};

const SAFE_INTEGERS = { epoch: Date.UTC(2020, 0), timeBits: 41, workerBits: 5, sequenceBits: 7 };
const LAYOUT_OPTIONS = [
  undefined,
  ...['twitter', 'discord', 'tsid', 'sonyflake', 'nonsense'].map((layout) => ({ layout })),
  { layout: SAFE_INTEGERS },
  { layout: { ...SAFE_INTEGERS, tickMs: 4, workerLast: true } },
];
const SNOWFLAKES = ['175928847299117063', 2n ** 63n, 2 ** 53 - 1, 2 ** 53, '0', '07', '-1', null];

const inEachLayout = (inputs) =>
  callsWith(...inputs.flatMap((input) => LAYOUT_OPTIONS.map((options) => [input, options])));

/** What a generator's functions give when they are detached from it. */
function traitsOfGenerator({ generate, generateBigInt, fill, worker }, parse, layout) {
  const out = new BigUint64Array(2);
  const ids = [generate(), generateBigInt(), ...fill(out)];
  return {
    ids: ids.map((id, i) => ({
      type: typeof id,
      isNow: isNow(parse(id, { layout }).time),
      hasWorker: parse(id, { layout }).worker === worker,
      rises: i === 0 || BigInt(id) > BigInt(ids[i - 1]),
    })),
    returnsOut: fill(out) === out,
    refused: outcome(() => fill(BYTES)),
  };
}

function createsGenerators(create, { parse }) {
  const stateDir = `${process.env.IDMINT_STATE_DIR}/snowflakes`;
  function tryOut(options) {
    const ids = create(options);
    const traits = traitsOfGenerator(ids, parse, options.layout);
    ids.close();
    const files = options.stateDir && readdirSync(stateDir);
    return { ...traits, worker: ids.worker, files, afterClosing: outcome(ids.generate) };
  }
  return [
    { worker: 7 },
    ...LAYOUT_OPTIONS.map((options) => ({ ...options, worker: 8, shared: true, stateDir })),
    ...LAYOUT_OPTIONS.map((options) => ({ ...options, worker: 9, shared: false })),
    { worker: 1024 },
    {},
  ].map((options) => outcome(() => tryOut(options)));
}

/** Which free worker a lease gets was never promised, so that is left out. */
async function leasesGenerators(lease, { parse }) {
  const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
  const connection = await pool.connect();
  await pool.query('DROP TABLE IF EXISTS idmint_leases');
  async function tryOut(options) {
    const ids = await lease(options);
    const ready = await ids.ready();
    const traits = traitsOfGenerator(ids, parse, options.layout);
    const closed = await ids.close();
    const readyAfterClosing = await ids.ready().catch(({ code }) => code);
    return { ...traits, ready, closed, readyAfterClosing, afterClosing: outcome(ids.generate) };
  }

  const answers = [];
  for (const options of [
    { client: pool },
    { client: connection, name: 'orders', layout: 'sonyflake' },
    { client: { query: (text, values) => pool.query(text, values) }, layout: SAFE_INTEGERS },
    { client: { query: () => Promise.reject(new Error('connection refused')) } },
    { client: pool, name: '' },
    {},
  ]) {
    answers.push(await tryOut(options).catch(({ name, code }) => ({ threw: name, code })));
  }
  connection.release();
  await pool.end();
  return answers;
}

export const NAME_CASES = {
  ...EARLIER,
  '.': UUID_CASES,
  './pure': UUID_CASES,
  './ulid': ULID_CASES,
  './snowflake': {
    createGenerator: createsGenerators,
    leaseGenerator: leasesGenerators,
    isValid: inEachLayout(SNOWFLAKES),
    parse: inEachLayout(SNOWFLAKES),
    min: inEachLayout(TIMES),
    max: inEachLayout(TIMES),
  },
};
