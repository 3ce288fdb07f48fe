// The cost of one call in a busy loop, for idmint and its peers.
import { writeFileSync } from 'node:fs';
import { COMMON_CALLS, VERSIONS } from '../cases.js';
import { drawChart } from '../support/chart.js';
import { neighboursInOrder } from '../support/neighbours.js';
import { chosen, type Options } from '../support/options.js';
import { paired } from '../support/paired.js';
import { compileFloor } from '../support/processes.js';
import { type Target, table, targets, within } from '../support/report.js';
import type { Rounds } from '../support/rounds.js';

const V4_PEERS = ['@napi-rs/uuid', 'uniku v4', 'crypto.randomUUID', '@lukeed/uuid/secure'];
const RIVALS = {
  v4: ['idmint v4', ...V4_PEERS],
  v7: ['idmint v7', 'uniku v7', 'uuidv7', 'uuid v7'],
  ULID: ['idmint ulid', 'uniku ulid', 'ulid monotonic', 'ulid'],
  TypeID: ['idmint typeid', 'uniku typeid', 'typeid-js'],
  'no UUID': ['nanoid 5', 'hyperid'],
};

const FLOORS = {
  floor: 'and does nothing else',
  'true floor': 'and reads the cycle counter: the true floor',
  'floor with clock': 'and reads the clock',
};

/** Only the functions that make UUIDs differ between the engines. */
const rowOf = (call: string): string[] =>
  ['idmint', ...(/^v\d/.test(call) ? ['pure'] : []), 'uuid'].map((label) => `${label} ${call}`);

const waysOf = (version: number): string[] => [
  `idmint v${version} into a buffer`,
  `fill v${version} bytes`,
  `fill v${version} text`,
];

export async function calls({ only, rounds = 5, update }: Options): Promise<void> {
  compileFloor();
  const measure = (...names: string[]) => paired(chosen([...new Set(names)], only), rounds);

  // Options and a second prefix or namespace change how a function is compiled, so such cases do
  // not share a process with the plain ones.
  const plain = measure(
    ...Object.keys(FLOORS),
    ...Object.keys(COMMON_CALLS).flatMap(rowOf),
    ...Object.values(RIVALS).flat(),
    'idmint oid',
  );
  const bulk = measure(
    ...VERSIONS.flatMap((version) => [`idmint v${version}`, ...waysOf(version)]),
    'idmint v7({})',
    'fill by randomFillSync',
  );
  const varied = measure(
    'idmint v5',
    'idmint v5, two namespaces',
    'idmint v5, eight namespaces',
    'idmint typeid',
    'idmint typeid, two prefixes',
    'pure v7',
    'pure ulid',
  );

  if (only) {
    table(
      ['Case', 'ns'],
      [plain, bulk, varied].flatMap(({ medians }) => Object.entries(medians)),
    );
  } else {
    printTables(plain, bulk);
  }
  targets([...plainTargets(plain), ...bulkTargets(bulk), ...variedTargets(varied)]);
  if (update) writeFileSync('docs/performance.svg', drawChart(plain.medians));
}

function printTables({ medians: ns, ratio }: Rounds, bulk: Rounds): void {
  table(
    ['ns for a call', 'idmint', 'idmint/pure', 'uuid', 'uuid over idmint'],
    Object.keys(COMMON_CALLS).map((call) => [
      `\`${call}\``,
      ...['idmint', 'pure', 'uuid'].map((label) => ns[`${label} ${call}`]),
      ratio(`uuid ${call}`, `idmint ${call}`),
    ]),
  );
  table(
    ['Makes', 'Generator', 'ns', 'Neighbours in order'],
    Object.entries(RIVALS).flatMap(([format, names]) =>
      names.map((name) => [format, name, ns[name], neighboursInOrder(name)]),
    ),
  );
  table(
    ["An addon's function that returns a string", 'ns'],
    Object.entries(FLOORS).map(([name, label]) => [label, ns[name]]),
  );
  table(
    ['Call', 'Time over the true floor'],
    VERSIONS.map((version) => [`\`v${version}\``, ratio(`idmint v${version}`, 'true floor')]),
  );
  table(
    ['ns for each UUID', 'One into a buffer', '`fill` with bytes', '`fill` with text'],
    VERSIONS.map((version) => [
      `v${version}`,
      ...waysOf(version).map((name) => bulk.medians[name]),
    ]),
  );
}

/** The aim that one case has at least `limit` times the rate of another. */
function beats({ ratio }: Rounds, limit: number, ours: string, other: string): Target {
  return [`${ours}: rate against ${other}`, ratio(other, ours), '>=', limit];
}

function plainTargets(measured: Rounds): Target[] {
  const beatsUuid = (limit: number, ours: string): Target =>
    beats(measured, limit, ours, `uuid ${ours.split(' ')[1]}`);
  return [
    within(measured, 0.9, 'idmint v1', 'floor with clock'),
    within(measured, 1, 'idmint v6', 'floor with clock'),
    within(measured, 1.25, 'idmint v7', 'true floor'),
    within(measured, 1.25, 'idmint v4', 'true floor'),
    within(measured, 1.05, 'idmint ulid', 'idmint v7'),
    within(measured, 1.3, 'idmint typeid', 'idmint v7'),
    beats(measured, 7, 'idmint v7', 'uniku v7'),
    beats(measured, 3, 'idmint ulid', 'uniku ulid'),
    beats(measured, 4, 'idmint typeid', 'uniku typeid'),
    ...['idmint v1', 'idmint v6', 'idmint v7'].map((ours) => beatsUuid(25, ours)),
    beats(measured, 10, 'idmint v7', 'uuidv7'),
    beats(measured, 2, 'idmint v4', '@napi-rs/uuid'),
    beats(measured, 4, 'idmint v4', 'crypto.randomUUID'),
    beatsUuid(15, 'idmint v5'),
    beatsUuid(12, 'idmint v3'),
    beatsUuid(4, 'idmint parse'),
    beatsUuid(4, 'idmint stringify'),
    beatsUuid(1, 'idmint validate'),
    beatsUuid(8, 'pure v1'),
    beatsUuid(8, 'pure v7'),
    beats(measured, 1.5, 'pure v4', 'crypto.randomUUID'),
    within(measured, 0.33, 'pure v3', 'uuid v3'),
    within(measured, 0.33, 'pure v5', 'uuid v5'),
    ['idmint oid: million a second', 1000 / measured.medians['idmint oid'], '>=', 1],
  ];
}

function bulkTargets(measured: Rounds): Target[] {
  return [
    ...VERSIONS.map((n) => within(measured, 1.25, `idmint v${n} into a buffer`, `idmint v${n}`)),
    within(measured, 1.25, 'idmint v7({})', 'idmint v7'),
    ...['v1', 'v6'].flatMap((version) => [
      beats(measured, 20, `fill ${version} bytes`, `idmint ${version}`),
      beats(measured, 10, `fill ${version} text`, `idmint ${version}`),
    ]),
    within(measured, 1.5, 'fill v4 bytes', 'fill by randomFillSync'),
    within(measured, 2.5, 'fill v4 text', 'fill by randomFillSync'),
    beats(measured, 7, 'fill v7 text', 'idmint v7'),
  ];
}

function variedTargets(measured: Rounds): Target[] {
  return [
    within(measured, 1.2, 'idmint v5, two namespaces', 'idmint v5'),
    within(measured, 1.2, 'idmint v5, eight namespaces', 'idmint v5'),
    within(measured, 2, 'idmint typeid, two prefixes', 'idmint typeid'),
    within(measured, 1.3, 'pure ulid', 'pure v7'),
  ];
}
