// What every port must get through. Each function reports, and ../support/suite.ts judges.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import * as group from './group.mjs';

const { countOutOfOrder, drawFromAll, nodesOf, startPeer, startProcess, statusWith, tally } = group;

export async function knownAnswers() {
  const require = createRequire(import.meta.url);
  const entries = ['idmint', 'idmint/oid', 'idmint/ula', 'idmint/so-guid'];
  const answer = require('./known-answers.cjs');
  return [
    answer(...(await Promise.all(entries.map((entry) => import(entry))))),
    answer(...entries.map((entry) => require(entry))),
  ];
}

export const status = statusWith;

export const osInterface = () => group.run(group.OS_PROGRAM, ['check', resolve('os')]);

/** They all start at once, with no state there yet. */
export async function manyAtOnce() {
  const members = [
    startProcess(),
    startPeer(),
    group.startWorker(),
    startProcess(),
    group.startWorker(),
  ];
  await drawFromAll(members, 210_000);
  const outOfOrder = await countOutOfOrder(members, 3000);
  return { ...tally(), outOfOrder, nodes: await nodesOf(members) };
}

export async function killed() {
  const survivor = startPeer();
  const before = await nodesOf([survivor]);
  for (let i = 0; i < 3; i++) {
    const victim = startProcess();
    await victim.ask('drawForEver', `victim${i}.ids`);
    await Promise.all([drawFromAll([survivor], 30_000), sleep(50)]);
    await victim.kill();
  }
  const members = [survivor, startProcess()];
  await drawFromAll(members, 30_000);
  const outOfOrder = await countOutOfOrder(members, 500);
  return { ...tally(), outOfOrder, before, after: await nodesOf(members) };
}

export async function damaged() {
  const members = [startProcess(), startPeer(), group.startWorker()];
  const { segment } = statusWith().files;
  const nodes = [];
  for (let round = 0; round < 3; round++) {
    if (round > 0) fs.writeFileSync(segment, Buffer.alloc(2048, `noise${round}`), { flag: 'r+' });
    await drawFromAll(members, 30_000);
    nodes.push(await nodesOf(members));
  }
  members.push(startProcess());
  const outOfOrder = await countOutOfOrder(members, 500);
  return { ...tally(), outOfOrder, nodes, withNewcomer: await nodesOf(members) };
}

export async function heldLock() {
  const folder = dirname(statusWith().files.segment);
  await group.holdLock(folder);
  const withSegment = statusWith();

  const empty = { IDMINT_STATE_DIR: resolve('empty') };
  const killHolder = await group.holdLock(empty.IDMINT_STATE_DIR);
  const withoutSegment = statusWith(empty);
  await killHolder();
  return { withSegment, withoutSegment, afterwards: statusWith(empty) };
}

/** The clock sequences of a given node, as segments come and go. */
export async function store() {
  const { inspect } = await import('idmint');
  const env = { ...process.env, IDMINT_NODE: '00:00:5e:00:53:01' };
  const next = () => {
    const { stdout } = group.run(process.execPath, [group.COMMAND, 'v1'], { env });
    return inspect(stdout.trim()).clockSequence;
  };
  const sequences = [next(), next()];
  const { files, reason } = statusWith(env);
  fs.rmSync(files.segment);
  sequences.push(next());
  const stored = fs.readFileSync(files.store).readUInt16LE(40);
  return { sequences, stored, reason };
}

/** Through the system's own shell: cmd on Windows. */
export function command() {
  const idmint = `"${process.execPath}" "${group.COMMAND}"`;
  const shell = (line) => group.run(line.replaceAll('idmint', idmint), [], { shell: true });
  fs.mkdirSync('lists');
  for (const name of ['a.txt', 'b.txt', 'c.csv']) shell(`idmint v7 -n 1000 > lists/${name}`);
  return {
    piped: shell('idmint v7 -n 50000 | idmint check --json'),
    star: shell('idmint check --json lists/*.txt'),
    inFolders: shell('idmint check --json l*/?.*'),
    noMatch: shell('idmint check lists/*.log'),
    name: shell('idmint v5 "*" dns'),
  };
}

export async function readerLeaves() {
  const child = spawn(process.execPath, [group.COMMAND, '-n', '1e15']);
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  return { status, stderr };
}
