// Starts the processes and workers of a scenario, and reads what they made.
import { fork, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const MEMBER = beside('member.mjs');
export const OS_PROGRAM = beside('os.exe');
export const COMMAND = beside('node_modules/idmint/dist/cli/main.js');

const stoppers = [];
export const stopAll = () => Promise.all(stoppers.map((stop) => stop()));

function killerOf(child) {
  const ended = once(child, 'exit');
  const kill = () => {
    child.kill('SIGKILL');
    return ended;
  };
  stoppers.push(kill);
  return kill;
}

/** Returns a function that has a member do one of the tasks in member.mjs. */
function askerOf(channel, send) {
  return (...request) =>
    new Promise((resolve, reject) => {
      const died = (code, signal) => reject(new Error(`A member ended with ${signal ?? code}`));
      channel.once('exit', died).once('message', ({ value, error }) => {
        channel.off('exit', died);
        if (error) reject(new Error(error));
        else resolve(value);
      });
      send(request);
    });
}

export function startProcess(changes = {}, execPath = process.execPath) {
  const child = fork(MEMBER, {
    execPath,
    env: { ...process.env, ...changes },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  return { ask: askerOf(child, (request) => child.send(request)), kill: killerOf(child) };
}

/** A process of the runtime that PEER names, if the host has a second one. */
export const startPeer = () =>
  startProcess(process.env.PEER && { LD_LIBRARY_PATH: '' }, process.env.PEER);

export function startWorker() {
  const worker = new Worker(MEMBER, { stdout: true, stderr: true });
  stoppers.push(() => worker.terminate());
  return { ask: askerOf(worker, (request) => worker.postMessage(request)) };
}

/** Has another process take a folder's lock, and returns a function that kills it. */
export async function holdLock(folder) {
  const holder = spawn(OS_PROGRAM, ['hold', folder], { stdio: ['pipe', 'pipe', 'ignore'] });
  const kill = killerOf(holder);
  const [said] = await Promise.race([once(holder.stdout, 'data'), once(holder, 'close')]);
  if (!String(said).startsWith('held')) throw new Error(`The lock was not taken: ${said}`);
  return kill;
}

export function run(program, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** What `idmint status` says in a new process. */
export function statusWith(changes = {}) {
  const env = { ...process.env, ...changes };
  const { stdout, stderr } = run(process.execPath, [COMMAND, 'status', '--json'], { env });
  return stdout ? JSON.parse(stdout) : { stderr };
}

export const askAll = (members, ...request) =>
  Promise.all(members.map(({ ask }) => ask(...request)));

export const drawFromAll = (members, count) =>
  Promise.all(members.map(({ ask }, i) => ask('draw', `${i}.ids`, count)));

/** Counts the whole UUIDs in all files that were drawn into. A v7 counts without its random bits. */
export function tally() {
  const files = readdirSync('.').filter((name) => name.endsWith('.ids'));
  const lines = files.flatMap((name) => readFileSync(name, 'latin1').split('\n'));
  const uuids = lines.filter((line) => line.length === 36);
  const distinct = new Set(uuids.map((uuid) => (uuid[14] === '7' ? uuid.slice(0, 22) : uuid)));
  return { count: uuids.length, duplicates: uuids.length - distinct.size };
}

/** Has the members take turns, and counts the v6 and v7 that do not sort after the one before. */
export async function countOutOfOrder(members, turns) {
  let falls = 0;
  let last = ['', ''];
  for (let turn = 0; turn < turns; turn++) {
    const pair = await members[turn % members.length].ask('pair');
    falls += pair.filter((uuid, i) => uuid <= last[i]).length;
    last = pair;
  }
  return falls;
}

/** Each segment has a random node of its own, so members with one node have one segment. */
export async function nodesOf(members) {
  const statuses = await askAll(members, 'status');
  return [...new Set(statuses.map(({ shared, node, reason }) => (shared ? node : reason)))];
}
