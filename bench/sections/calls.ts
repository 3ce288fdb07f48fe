import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CASES } from '../cases.js';
import { drawChart } from '../support/chart.js';
import { ask, compile } from '../support/processes.js';
import { interleaved, type Rounds, type Target, table, targets } from '../support/report.js';

const V4_PEERS = ['crypto.randomUUID', 'uuid v4', '@napi-rs/uuid', '@lukeed/uuid/secure'];
const ALSO_UNREAD = ['idmint v4', 'idmint v7', 'uuid v7', 'uuidv7', ...V4_PEERS];

export async function calls({ chart, only }: { chart?: string; only?: string }): Promise<void> {
  const headers = join(
    process.env.npm_config_nodedir ?? join(process.execPath, '../..'),
    'include/node',
  );
  process.env.FLOOR_ADDON = compile('floor.c', 'floor.node', [
    '-shared',
    '-fPIC',
    '-fno-plt',
    `-I${headers}`,
  ]);

  const names = Object.keys(CASES).filter((name) => new RegExp(only ?? '').test(name));
  const unread = names.filter((name) => ALSO_UNREAD.includes(name)).map((name) => `${name}|unread`);
  const rounds = await interleaved([...names, ...unread], 9, (name) =>
    ask('time', ...name.split('|')),
  );
  const ns = rounds.medians;
  table(
    ['Case', 'ns for each', 'Million a second', 'ns if never read'],
    names.map((name) => [name, ns[name], 1000 / ns[name], ns[`${name}|unread`] ?? '']),
  );
  if (only) return;
  targets(targetsOf(rounds));
  if (chart) writeFileSync(chart, drawChart(ns));
}

function targetsOf({ medians: ns, ratio }: Rounds): Target[] {
  const within = (limit: number, ours: string, other: string): Target => [
    `${ours}: time against ${other}`,
    ratio(ours, other),
    '<=',
    limit,
  ];
  const beats = (limit: number, ours: string, other: string): Target => [
    `${ours}: rate against ${other}`,
    ratio(other, ours),
    '>=',
    limit,
  ];
  const beatsUuid = (limit: number, ours: string): Target =>
    beats(limit, ours, `uuid ${ours.split(' ')[1]}`);

  return [
    ...['idmint v1', 'idmint v6', 'idmint v7'].flatMap((ours) => [
      within(1.4, ours, 'floor with clock'),
      beatsUuid(25, ours),
    ]),
    beats(10, 'idmint v7', 'uuidv7'),
    within(1.4, 'idmint v4', 'floor'),
    beats(2, 'idmint v4', V4_PEERS.toSorted((a, b) => ns[a] - ns[b])[0]),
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
    within(1.5, 'fill v4 bytes', 'fill by randomFillSync'),
    within(2.5, 'fill v4 text', 'fill by randomFillSync'),
    beats(7, 'fill v7 text', 'idmint v7'),
    beatsUuid(8, 'pure v1'),
    beatsUuid(8, 'pure v7'),
    beats(1.5, 'pure v4', 'crypto.randomUUID'),
    beatsUuid(1, 'pure v3'),
    beatsUuid(1, 'pure v5'),
    ['oid.generate: million a second', 1000 / ns['oid.generate'], '>=', 1],
  ];
}
