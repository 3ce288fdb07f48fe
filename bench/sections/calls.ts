// The cost of one call in a busy loop, for idmint and its peers.
import { writeFileSync } from 'node:fs';
import { CASES, COMMON_CALLS, VERSIONS } from '../cases.js';
import { drawChart } from '../support/chart.js';
import { neighboursInOrder } from '../support/neighbours.js';
import { chosen, type Options } from '../support/options.js';
import { ask, compileFloor } from '../support/processes.js';
import {
  interleaved,
  type Rounds,
  type Target,
  table,
  targets,
  within,
} from '../support/report.js';

const V4_PEERS = ['@napi-rs/uuid', 'uniku v4', 'crypto.randomUUID', '@lukeed/uuid/secure'];
const RIVALS = {
  v4: ['idmint v4', ...V4_PEERS],
  v7: ['idmint v7', 'uniku v7', 'uuidv7', 'uuid v7'],
  ULID: ['idmint ulid', 'uniku ulid', 'ulid monotonic', 'ulid'],
  TypeID: ['idmint typeid', 'uniku typeid', 'typeid-js'],
  'no UUID': ['nanoid 5', 'hyperid'],
};

/** These are also timed with results that nothing reads, which spares a rope its flattening. */
const UNREAD = ['idmint v4', 'crypto.randomUUID'].map((name) => `${name}|unread`);

export async function calls({ only, rounds = 5, update }: Options): Promise<void> {
  compileFloor();
  const names = chosen([...Object.keys(CASES), ...UNREAD], only);
  const measured = await interleaved(names, rounds, (name) => ask('time', name.split('|')));
  const ns = measured.medians;

  const shown = only ? [] : printComparisons(ns);
  table(
    ['Case', 'ns'],
    names
      .filter((name) => !shown.includes(name))
      .map((name) => [name.replace('|', ', '), ns[name]]),
  );
  targets(targetsOf(measured));
  if (update) writeFileSync('docs/performance.svg', drawChart(ns));
}

/** Prints the tables of the manual, and returns the names of the cases in them. */
function printComparisons(ns: Record<string, number>): string[] {
  const shown: string[] = [];
  const cell = (name: string): number | string => {
    shown.push(name);
    return ns[name] ?? '';
  };

  table(
    ['ns for a call', 'idmint', 'idmint/pure', 'uuid'],
    Object.keys(COMMON_CALLS).map((call) => [
      `\`${call}\``,
      ...['idmint', 'pure', 'uuid'].map((label) => cell(`${label} ${call}`)),
    ]),
  );
  table(
    ["An addon's function that returns a string", 'ns'],
    [
      ['and does nothing else', cell('floor')],
      ['and reads the cycle counter: the true floor', cell('true floor')],
      ['and reads the clock', cell('floor with clock')],
    ],
  );
  table(
    ['Makes', 'Generator', 'ns', 'Neighbours in order'],
    Object.entries(RIVALS).flatMap(([format, names]) =>
      names.map((name) => [format, name, cell(name), neighboursInOrder(name)]),
    ),
  );
  table(
    ['ns for each UUID', 'One into a buffer', '`fill` with bytes', '`fill` with text'],
    VERSIONS.map((version) => [
      `v${version}`,
      cell(`idmint v${version} into a buffer`),
      cell(`fill v${version} bytes`),
      cell(`fill v${version} text`),
    ]),
  );
  return shown;
}

function targetsOf(measured: Rounds): Target[] {
  const { medians: ns, ratio } = measured;
  const beats = (limit: number, ours: string, other: string): Target => [
    `${ours}: rate against ${other}`,
    ratio(other, ours),
    '>=',
    limit,
  ];
  const beatsUuid = (limit: number, ours: string): Target =>
    beats(limit, ours, `uuid ${ours.split(' ')[1]}`);
  const overFastestV4Peer = Math.min(...V4_PEERS.map((peer) => ratio(peer, 'idmint v4')));

  return [
    within(measured, 0.9, 'idmint v1', 'floor with clock'),
    within(measured, 1, 'idmint v6', 'floor with clock'),
    within(measured, 1, 'idmint v7', 'floor with clock'),
    within(measured, 1.5, 'idmint v7', 'true floor'),
    within(measured, 1.3, 'idmint v4', 'true floor'),
    within(measured, 1.05, 'idmint ulid', 'idmint v7'),
    within(measured, 1.3, 'idmint typeid', 'idmint v7'),
    within(measured, 1.3, 'pure ulid', 'pure v7'),
    ...VERSIONS.map((n) => within(measured, 1.25, `idmint v${n} into a buffer`, `idmint v${n}`)),
    within(measured, 1.25, 'idmint v7({})', 'idmint v7'),
    beats(7, 'idmint v7', 'uniku v7'),
    beats(3, 'idmint ulid', 'uniku ulid'),
    beats(4, 'idmint typeid', 'uniku typeid'),
    ...['idmint v1', 'idmint v6', 'idmint v7'].map((ours) => beatsUuid(25, ours)),
    beats(10, 'idmint v7', 'uuidv7'),
    ['idmint v4: rate against the fastest other v4', overFastestV4Peer, '>=', 2],
    beats(4, 'idmint v4', 'crypto.randomUUID'),
    beatsUuid(15, 'idmint v5'),
    beatsUuid(12, 'idmint v3'),
    beatsUuid(4, 'idmint parse'),
    beatsUuid(4, 'idmint stringify'),
    beatsUuid(1, 'idmint validate'),
    ...['v1', 'v6'].flatMap((version) => [
      beats(20, `fill ${version} bytes`, `idmint ${version}`),
      beats(10, `fill ${version} text`, `idmint ${version}`),
    ]),
    within(measured, 1.5, 'fill v4 bytes', 'fill by randomFillSync'),
    within(measured, 2.5, 'fill v4 text', 'fill by randomFillSync'),
    beats(7, 'fill v7 text', 'idmint v7'),
    beatsUuid(8, 'pure v1'),
    beatsUuid(8, 'pure v7'),
    beats(1.5, 'pure v4', 'crypto.randomUUID'),
    beatsUuid(1, 'pure v3'),
    beatsUuid(1, 'pure v5'),
    ['idmint oid: million a second', 1000 / ns['idmint oid'], '>=', 1],
  ];
}
