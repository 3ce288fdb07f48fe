// The two promises, against each release itself: a program written for it keeps working, and what
// it stored stays in use, even while it runs beside today's code. A release has two files of cases
// in released/, and a line in COMMANDS.
import { execFileSync, fork, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize } from 'node:v8';
import { describe, expect, onTestFinished, test } from 'vitest';
import { usePostgres } from '../databases/support/servers.js';
import { OFFLINE } from '../support/offline.js';
import { tempDir } from '../support/temp.js';
import { folderOf, usePackages } from './released/build.js';
import * as firstCommands from './released/commands-18b305a.js';
import * as secondCommands from './released/commands-72a28a4.js';
import * as thirdCommands from './released/commands-adb8ce9.js';
import { testCounters } from './released/counters.js';
import { testLeases } from './released/leases.js';
import { FILES } from './released/outputs.js';
import { flagsOf, variablesOf } from './released/surface.js';

Object.assign(process.env, OFFLINE);

/** The oldest comes first. */
const COMMANDS = { '18b305a': firstCommands, '72a28a4': secondCommands, adb8ce9: thirdCommands };
const COMMITS = Object.keys(COMMANDS);
const COMMITS_WITH_SNOWFLAKES = COMMITS.slice(COMMITS.indexOf('adb8ce9'));

const today = folderOf('today');
const TYPESCRIPT = ['--import', 'tsx'];

usePackages(COMMITS);
const postgres = usePostgres();

/** Pairs of the package that stores something first, and the package that then opens it. */
const bothWays = (commits) =>
  commits.flatMap((commit) => [
    [commit, 'today'],
    ['today', commit],
  ]);

describe.each(COMMITS)('every name of every entry point answers as in %s', (commit) => {
  function answersOf(dir, style, engine) {
    const args = [...TYPESCRIPT, 'test/install/released/program.ts', commit, dir, style];
    const env = {
      ...process.env,
      IDMINT_ENGINE: engine,
      IDMINT_STATE_DIR: tempDir(),
      DATABASE_URL: postgres.url,
    };
    return deserialize(execFileSync(process.execPath, args, { env }));
  }

  /** `expected`, with today's answer for each call that threw in the release and no longer does. */
  function allowingMoreInput(expected, actual) {
    if (expected?.threw) return actual === undefined || actual?.threw ? expected : actual;
    const within = (value, key) => allowingMoreInput(value, actual?.[key]);
    if (Array.isArray(expected)) return expected.map(within);
    if (expected?.constructor !== Object) return expected;
    return Object.fromEntries(
      Object.keys(expected).map((key) => [key, within(expected[key], key)]),
    );
  }

  test.each([
    ['import', 'native'],
    ['import', 'pure'],
    ['require', 'native'],
  ])('by %s, on the %s engine', (style, engine) => {
    const expected = answersOf(folderOf(commit), style, engine);
    const actual = answersOf(today, style, engine);
    expect(expected['. status'].engine).toBe(engine);
    for (const [name, answer] of Object.entries(expected)) {
      expect.soft(answer, name).not.toBe('no case');
      // A result may gain a property, but neither lose nor change one.
      expect
        .soft({ answer: actual[name] }, name)
        .toMatchObject({ answer: allowingMoreInput(answer, actual[name]) });
    }
  });
});

/** Runs a script in a new folder, with the `idmint` of one package on its PATH. */
function runScript(dir, script) {
  const cwd = tempDir();
  for (const [name, content] of Object.entries(FILES)) fs.writeFileSync(join(cwd, name), content);
  const PATH = [join(dir, 'bin'), dirname(process.execPath), process.env.PATH].join(':');
  const args = ['--norc', '-eo', 'pipefail', '-c', script];
  const { status, stdout, stderr } = spawnSync('bash', args, {
    cwd,
    env: { PATH, IDMINT_STATE_DIR: join(cwd, 'state') },
    encoding: 'latin1',
  });
  // A script that is itself broken would fail alike with both packages.
  expect(stderr).not.toMatch(/^(bash|sh|unshare|mount|script):|unknown (option|command)/m);
  return { status, output: stdout.replaceAll(cwd, '.') };
}

/** By script. Most scripts are a case of several releases, and today's package runs each once. */
const todaysResults = new Map();

describe.each(COMMITS)('the command answers as in %s', (commit) => {
  const release = folderOf(commit);
  const { COMMAND_CASES, VARIABLE_CASES } = COMMANDS[commit];

  test.each([COMMAND_CASES, VARIABLE_CASES].flatMap(Object.values).flat())(
    '%s',
    (script, essence) => {
      if (!todaysResults.has(script)) todaysResults.set(script, runScript(today, script));
      const [actual, expected] = [todaysResults.get(script), runScript(release, script)].map(
        ({ status, output }) => ({ status, output: essence(output) }),
      );
      expect(actual).toMatchObject(expected);
    },
  );

  test('each flag of each command has a case', () => {
    const flags = flagsOf(release);
    expect(Object.keys(COMMAND_CASES).sort()).toEqual(Object.keys(flags).sort());
    for (const [command, cases] of Object.entries(COMMAND_CASES)) {
      const used = cases.flatMap(
        ([script]) => script.match(/(?<= )--?[a-z][\w-]*(?=[ ;]|$)/gi) ?? [],
      );
      expect(new Set(used), command).toEqual(new Set([...flags[command], ...used]));
      // No flags would otherwise mean that flagsOf has failed to read the source.
      expect(flags[command].length === 0, command).toBe(command === 'copy-addon');
    }
  });

  test('each environment variable has a case', () => {
    expect(Object.keys(VARIABLE_CASES).sort()).toEqual(variablesOf(release).sort());
  });
});

function startPeer(dir, stateDir, node) {
  const child = fork('test/install/released/peer.ts', [dir, stateDir, node], {
    execArgv: TYPESCRIPT,
    serialization: 'advanced',
  });
  const ended = new Promise((resolve) => child.once('exit', resolve));
  const stop = () => {
    child.kill();
    return ended;
  };
  onTestFinished(stop);
  const ask = (request) =>
    new Promise((resolve, reject) => {
      const died = (code) => reject(new Error(`The process of ${dir} ended with ${code}`));
      child.once('exit', died).once('message', (answer) => {
        child.off('exit', died);
        resolve(answer);
      });
      child.send(request);
    });
  return { ask, stop };
}

const FIXED_NODE = '02:00:00:00:00:01';
/** From one stored clock sequence to the next: MAX_STEP of native/state/store.c. */
const LONGEST_STEP = 5120;
const rises = (uuids) => uuids.every((uuid, i) => i === 0 || uuids[i - 1] < uuid);
const sequenceOf = (v1) => Number.parseInt(v1.slice(19, 23), 16) & 0x3fff;

/** Each file is replaced by renaming a new one over it, so its inode shows whether it was. */
const inodesIn = (dir) =>
  fs.readdirSync(dir).map((file) => [file, fs.statSync(join(dir, file)).ino]);

describe.each(bothWays(COMMITS))('in a state folder that %s made and %s joins', (maker, joiner) => {
  test.each([FIXED_NODE, 'random'])('node %s: no duplicate, and one order', async (node) => {
    const stateDir = tempDir();
    const first = startPeer(folderOf(maker), stateDir, node);
    const firstV1 = await first.ask('v1');
    const files = inodesIn(stateDir);

    const second = startPeer(folderOf(joiner), stateDir, node);
    const secondV1 = await second.ask('v1');
    const { node: sharedNode, nodeSource } = await first.ask('status');
    for (const peer of [first, second]) {
      const expected = { engine: 'native', shared: true, node: sharedNode, nodeSource };
      expect(await peer.ask('status')).toMatchObject(expected);
    }
    expect(sequenceOf(secondV1)).toBe(sequenceOf(firstV1));

    const peers = [first, second];
    for (const version of ['v6', 'v7']) {
      const relay = [];
      for (let turn = 0; turn < 1000; turn++) relay.push(await peers[turn % 2].ask(version));
      expect(rises(relay), `${version} in turns`).toBe(true);
    }

    for (const version of [1, 6, 7]) {
      const until = Date.now() + 150;
      const results = await Promise.all(peers.map((peer) => peer.ask({ version, until })));
      // Without its 50 random bits, a v7 is kept apart by the shared counter alone.
      const claims = results.flat().map((uuid) => (version === 7 ? uuid.slice(0, 22) : uuid));
      expect(new Set(claims).size, `v${version} at once`).toBe(claims.length);
      if (version !== 1) expect(results.map(rises), `v${version} at once`).toEqual([true, true]);
    }
    expect(inodesIn(stateDir)).toEqual(files);
  });

  test('the clock sequence goes on from the store, boot after boot', async () => {
    const stateDir = tempDir();
    async function sequenceOfBoot(name) {
      const peer = startPeer(folderOf(name), stateDir, FIXED_NODE);
      const sequence = sequenceOf(await peer.ask('v1'));
      expect(fs.readFileSync(join(stateDir, 'idmint.store')).readUInt16LE(40)).toBe(sequence);
      await peer.stop();
      fs.rmSync(join(stateDir, 'idmint.segment')); // As a reboot does.
      return sequence;
    }

    // A store that was not understood gives a random sequence, which is mostly further away.
    let last = await sequenceOfBoot(maker);
    for (let boot = 0; boot < 7; boot++) {
      const sequence = await sequenceOfBoot(boot % 2 === 0 ? joiner : maker);
      const step = (sequence - last) & 0x3fff;
      expect(step).toBeGreaterThan(0);
      expect(step).toBeLessThanOrEqual(LONGEST_STEP);
      last = sequence;
    }
  });
});

test.each(COMMITS)(
  'on the pure engine, %s and today run in one thread, each in order',
  (commit) => {
    const program = `
    const makers = process.argv.slice(1).map((dir) => 
      require('node:module').createRequire(dir + '/')('idmint/pure').v6);
    console.log(JSON.stringify(Array.from({ length: 5000 }, () => makers.map((make) => make()))));`;
    const pairs = JSON.parse(
      execFileSync(process.execPath, ['-e', program, folderOf(commit), today]),
    );
    expect([0, 1].map((side) => rises(pairs.map((pair) => pair[side])))).toEqual([true, true]);
    expect(new Set(pairs.flat()).size).toBe(10_000);
  },
);

describe.each(bothWays(COMMITS_WITH_SNOWFLAKES))(
  'Snowflakes: %s first, then %s',
  (maker, joiner) => {
    describe('on one counter and ledger', () => testCounters(maker, joiner));
    describe('on one table of leases', () => testLeases(maker, joiner, postgres));
  },
);
