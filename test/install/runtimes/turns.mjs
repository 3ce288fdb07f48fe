// For Node, Bun and Deno: takes turns with a second process and with workers, and prints what came
// of it. Its arguments are the command that runs a script.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import process from 'node:process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { createGenerator, v4, v7 } from 'uuid';
import * as snowflake from 'uuid/snowflake';

const THIS_FILE = fileURLToPath(import.meta.url);
const WORKERS = 12;

/** Between them these hold a mapping and a descriptor of each kind. None is ever closed. */
const fixedNode = createGenerator({ node: '00:00:5e:00:53:01' });
const snowflakes = snowflake.createGenerator({ worker: 1 });
const draw = () => ({
  ordered: [v7(), snowflakes.generate()],
  others: [v4(), fixedNode.v1()],
});

function judge(draws) {
  const all = draws.flatMap(({ ordered, others }) => [...ordered, ...others]);
  const falls = draws.filter(({ ordered }, turn) =>
    ordered.some((id, kind) => id <= draws[turn - 1]?.ordered[kind]),
  );
  return { turns: draws.length, duplicates: all.length - new Set(all).size, falls: falls.length };
}

async function withProcess([command, ...flags]) {
  const peer = spawn(command, [...flags, THIS_FILE], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface({ input: peer.stdout })[Symbol.asyncIterator]();
  const draws = [];
  for (let turn = 0; turn < 500; turn++) {
    draws.push(draw());
    peer.stdin.write('\n');
    draws.push(JSON.parse((await answers.next()).value));
  }
  peer.stdin.end();
  await once(peer, 'exit');
  return judge(draws);
}

async function withWorkers() {
  const draws = [];
  for (let turn = 0; turn < WORKERS; turn++) {
    draws.push(draw());
    const isTerminated = turn % 2 === 0;
    const worker = new Worker(THIS_FILE, { workerData: { isTerminated } });
    const [theirs] = await once(worker, 'message');
    draws.push(theirs);
    if (isTerminated) await worker.terminate();
  }
  return judge(draws);
}

/** How many mappings and descriptors lead into the state's folder. */
function countHeld() {
  const mappings = readFileSync('/proc/self/maps', 'utf8').split('\n');
  const descriptors = readdirSync('/proc/self/fd').map((name) => {
    try {
      return readlinkSync(`/proc/self/fd/${name}`);
    } catch {
      return ''; // It has been closed since, like that of the listing itself.
    }
  });
  const isOurs = (line) => line.includes(process.env.IDMINT_STATE_DIR);
  return {
    mappings: mappings.filter(isOurs).length,
    descriptors: descriptors.filter(isOurs).length,
  };
}

/** Not every runtime says when it has cleaned up after a worker, so this gives it ten seconds. */
async function countHeldOnceSettled(expected) {
  for (let tries = 0; tries < 1000; tries++) {
    if (JSON.stringify(countHeld()) === JSON.stringify(expected)) break;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  return countHeld();
}

const command = process.argv.slice(2);
if (!isMainThread) {
  if (workerData.isTerminated) parentPort.on('message', () => {}); // Keeps it alive until then.
  parentPort.postMessage(draw());
} else if (command.length === 0) {
  for await (const _ of createInterface({ input: process.stdin })) {
    console.log(JSON.stringify(draw()));
  }
} else {
  const processes = await withProcess(command);
  const before = countHeld();
  const workers = await withWorkers();
  const after = await countHeldOnceSettled(before);
  console.log(JSON.stringify({ processes, workers, before, after }));
}
