// Processes take turns to make an ID, as writers do who each wait for the last one's commit.
import { type ChildProcess, execFileSync, fork } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { chosen, type Options } from '../support/options.js';
import { compile, NODE_FLAGS, reply, workDir } from '../support/processes.js';
import { percent, type Target, table, targets } from '../support/report.js';
import type { Request } from '../support/runner.js';

const PROCESSES = 4;
const TURNS = 5000;

/** Steps of an hour and a fraction of a millisecond, so that the clock then ticks at other moments. */
const STEP_NS = 3_600_000_400_000;

interface Relay {
  /** Starts the runners, and waits until they are ready. */
  start(): Promise<ChildProcess[]>;
  /** What each runner is asked for after a turn to warm up, and before the turns that count. */
  first?: Request;
  /** Milliseconds of idleness after every round. */
  rest?: number;
}

function ask<T>(runner: ChildProcess, request: Request): Promise<T> {
  runner.send(request);
  return reply(runner);
}

/** Runners of these cases in rotation. Each relay has its own state, which a step leaves ahead. */
async function startCases(names: string[], env = {}): Promise<ChildProcess[]> {
  const IDMINT_STATE_DIR = mkdtempSync(join(workDir, 'state-'));
  const runners = Array.from({ length: PROCESSES }, (_, i) =>
    fork('bench/children/turn.ts', [names[i % names.length]], {
      execArgv: NODE_FLAGS,
      env: { ...process.env, IDMINT_STATE_DIR, ...env },
    }),
  );
  await Promise.all(runners.map(reply));
  return runners;
}

/** Runners that esbuild has bundled, far from any node_modules. */
async function startBundles(engine: 'native' | 'pure'): Promise<ChildProcess[]> {
  const folder = mkdtempSync(join(workDir, 'bundle-'));
  const outfile = join(folder, 'turn.cjs');
  const entryPoints = ['bench/children/bundled-turn.ts'];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node' });
  if (engine === 'native')
    execFileSync(process.execPath, ['dist/cli/main.js', 'copy-addon', folder]);

  const options = { execArgv: [], env: { ...process.env, IDMINT_ENGINE: '' } };
  const runners = Array.from({ length: PROCESSES }, () => fork(outfile, options));
  const engines = await Promise.all(runners.map(reply));
  if (engines.every((each) => each === engine)) return runners;
  for (const runner of runners) runner.disconnect();
  throw new Error(`The bundles were to be ${engine}, but are ${engines.join(', ')}`);
}

function alone(...names: string[]): Record<string, Relay> {
  return Object.fromEntries(names.map((name) => [name, { start: () => startCases([name]) }]));
}

/** The conditions under which a fine clock could fail. A step needs Linux's way to preload. */
function conditions(label: string, names: string[]): Record<string, Relay> {
  const start = () => startCases(names);
  const startSteppable = () =>
    startCases(names, { LD_PRELOAD: compile('step.c', 'step.so', ['-shared', '-fPIC', '-ldl']) });
  return {
    [label]: { start },
    [`${label}, busy`]: { start, first: 'busy' },
    [`${label}, idle`]: { start, rest: 2 },
    ...(process.platform === 'linux' && {
      [`${label}, after a step forward`]: { start: startSteppable, first: STEP_NS },
      [`${label}, after a step back`]: { start: startSteppable, first: -STEP_NS },
    }),
  };
}

const BY_CONSTRUCTION: Record<string, Relay> = {
  ...alone('idmint v7', 'idmint ulid', 'idmint typeid'),
  'idmint v7, bundled with the addon': { start: () => startBundles('native') },
};

const BY_CLOCK: Record<string, Relay> = {
  'idmint v7, bundled without the addon': { start: () => startBundles('pure') },
  ...alone('pure v6'),
  ...conditions('pure v7', ['pure v7']),
  ...conditions('pure and native v7', ['pure v7', 'idmint v7']),
};

const RELAYS = {
  ...BY_CONSTRUCTION,
  ...BY_CLOCK,
  ...alone('uuid v7', 'uuidv7', 'uniku v7', 'ulid monotonic', 'typeid-js'),
};

interface Result {
  /** The share of IDs that sorting puts at another place than their turn's. */
  misplaced: number;
  microsecondsPerTurn: number;
}

async function runRelay({ start, first, rest }: Relay): Promise<Result> {
  const runners = await start();
  if (first) {
    for (const runner of runners) await ask(runner, 'turn');
    for (const runner of runners) await ask(runner, first);
  }

  const ids: string[] = [];
  let spent = 0;
  for (let turn = 0; turn < TURNS; turn++) {
    if (rest && turn % PROCESSES === 0) await setTimeout(rest);
    const from = performance.now();
    ids.push(await ask(runners[turn % PROCESSES], 'turn'));
    spent += performance.now() - from;
  }
  for (const runner of runners) runner.disconnect();

  const misplaced = ids.toSorted().filter((id, turn) => id !== ids[turn]).length / TURNS;
  return { misplaced, microsecondsPerTurn: (spent * 1000) / TURNS };
}

export async function relay({ only }: Options): Promise<void> {
  const results: Record<string, Result> = {};
  for (const name of chosen(Object.keys(RELAYS), only))
    results[name] = await runRelay(RELAYS[name]);
  table(
    ['Generator', 'Misplaced by sorting', 'µs for a turn'],
    Object.entries(results).map(([name, { misplaced, microsecondsPerTurn }]) => [
      name,
      percent(misplaced),
      microsecondsPerTurn,
    ]),
  );
  const atMost = (limit: number, relays: Record<string, Relay>) =>
    Object.keys(relays).map(
      (name): Target => [`${name}: share misplaced`, results[name]?.misplaced, '<=', limit],
    );
  targets([...atMost(0, BY_CONSTRUCTION), ...atMost(0.001, BY_CLOCK)]);
}
