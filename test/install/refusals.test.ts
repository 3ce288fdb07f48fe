// Hosts that refuse something, or would crash on it: each gets a fallback and a reason.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';
import { COMMANDS, DENO_FLAGS, ENDS } from './runtimes/table.js';
import { runInWorkerd } from './runtimes/workerd.js';
import { NATIVE, pureBecause } from './support/project.js';
import { projectWith } from './support/tools.js';

const project = projectWith({});

const because = (words) => ({ reason: expect.stringContaining(words) });
const PRIVATE = { engine: 'native', shared: false, order: 'clock' };

/** Runs a command with the default folders for state, in a /dev/shm and a home of its own. */
function withDefaultFolders(command, changes = {}) {
  const isolated = ['unshare', '--mount', 'sh', '-ec', 'mount -t tmpfs none /dev/shm; exec "$@"'];
  const env = { IDMINT_STATE_DIR: '', XDG_STATE_HOME: '', HOME: tempDir(), ...changes };
  return project.run([...isolated, 'sh', ...command], env);
}

describe.each(ENDS.Node)("under Node %s's permissions", (version) => {
  const flag = version.startsWith('20.') ? '--experimental-permission' : '--permission';
  const runWith = (...grants) =>
    withDefaultFolders([...COMMANDS.Node(version), flag, ...grants, 'import.mjs']);
  const readProject = `--allow-fs-read=${project.dir}`;

  test.each([
    ['no addon', [readProject], pureBecause('addons is disabled')],
    ['no folder', [readProject, '--allow-addons'], { ...PRIVATE, ...because('looked up') }],
    ['all', ['--allow-fs-read=*', '--allow-addons'], NATIVE],
  ])('every function works when %s is allowed', (_, grants, status) => {
    project.expectReport(runWith(...grants), status);
  });
});

describe.each(ENDS.Deno)('on a terminal, Deno %s asks nothing', (version) => {
  /** `script` gives Deno a terminal. A question would wait for its answer until the timeout. */
  function reportWith(flags, changes = {}) {
    const line = [...COMMANDS.Deno(version, flags), 'import.mjs'].join(' ');
    const shown = withDefaultFolders(
      ['timeout', '60', 'script', '-qec', line, '/dev/null'],
      changes,
    );
    expect(shown.trim().split('\n')).toHaveLength(1);
    return shown;
  }

  test('with no flag', () => {
    project.expectReport(reportWith([]), pureBecause('Deno lacks --allow-'));
  });

  test("with the manual's flags", () => {
    const byDefault = version === ENDS.Deno[0] ? NATIVE : { ...PRIVATE, ...because('--allow-all') };
    project.expectReport(reportWith(DENO_FLAGS), byDefault);
    project.expectReport(reportWith(DENO_FLAGS, { IDMINT_STATE_DIR: tempDir() }), NATIVE);
    project.expectReport(reportWith(['--allow-all']), NATIVE);
  });

  test.each([
    ['--allow-ffi', pureBecause('Deno lacks --allow-ffi')],
    ['--allow-read', pureBecause('Deno lacks --allow-read')],
    ['--allow-sys=uid', { ...PRIVATE, ...because('Deno lacks --allow-sys') }],
  ])('without %s', (missing, status) => {
    project.expectReport(reportWith(DENO_FLAGS.filter((flag) => flag !== missing)), status);
  });

  test('without --allow-env, and it names the variables that it ignores', () => {
    const flags = DENO_FLAGS.filter((flag) => flag !== '--allow-env');
    const { status } = JSON.parse(reportWith(flags, { IDMINT_ENGINE: 'pure' }));
    expect(status.engine).toBe('native');
    expect(status.reason).toMatch(/without --allow-env.*IDMINT_STATE_DIR.*IDMINT_ENGINE/);
  });
});

describe('Bun', () => {
  const reportOf = (version, IDMINT_FFI) =>
    project.run([...COMMANDS.Bun(version), 'import.mjs'], { IDMINT_FFI, IDMINT_NODE: 'random' });
  const slower = (why) => ({ ...NATIVE, reason: `calls are slower without bun:ffi: ${why}` });
  const NEWEST = ENDS.Bun[1];

  test.each([
    ['1.2.4', '', pureBecause('it crashes Bun before 1.2.5, and this is 1.2.4')],
    ['1.3.6', '', slower('it crashes Bun before 1.3.7, and this is 1.3.6')],
    ['1.3.6', '1', slower('it crashes Bun before 1.3.7, and this is 1.3.6')],
    [NEWEST, '0', slower('IDMINT_FFI is "0"')],
  ])('%s with IDMINT_FFI="%s" falls back, and says why', (version, ffi, status) => {
    project.expectReport(reportOf(version, ffi), status);
  });

  test.each(['1.3.7', NEWEST])('%s has nothing to fall back from', (version) => {
    expect(JSON.parse(reportOf(version, '')).status).not.toHaveProperty('reason');
  });

  test('refuses another value of IDMINT_FFI', () => {
    expect(() => reportOf(NEWEST, 'off')).toThrow('IDMINT_FFI: expected "0" or "1", got "off"');
  });
});

describe.each(ENDS.workerd)('in the global scope of workerd %s', (version) => {
  const GENERATORS = `
    import * as uuid from 'uuid';
    import * as snowflake from 'uuid/snowflake';
    const uuids = uuid.createGenerator();
    const snowflakes = snowflake.createGenerator({ worker: 1, shared: false });
    const messageOf = (call) => { try { call(); } catch (error) { return error.message; } };`;
  const run = (rest) => JSON.parse(runInWorkerd(project, version, GENERATORS + rest));

  test('generators can be made, and work in a handler, also after a call that came too soon', () => {
    const times = run(`
      [uuids.v7, snowflakes.generate].forEach(messageOf);
      const handle = () => JSON.stringify(
        [uuid.inspect(uuids.v7()).time, snowflake.parse(snowflakes.generate()).time]);`);
    for (const time of times) expect(Date.now() - Date.parse(time)).toBeLessThan(600_000);
  });

  test('a call names the real cause', () => {
    const { hasClock, messages } = run(`
      const messages = [uuid.v4, uuids.v7, snowflakes.generate].map(messageOf);
      const hasClock = Date.now() > 0;
      const handle = () => JSON.stringify({ hasClock, messages });`);
    const cause = expect.stringContaining('global scope');
    expect(messages).toEqual([cause, cause, hasClock ? null : cause]);
  });
});

describe("the manual's health check", () => {
  const [, check] = readFileSync('docs/deployment.md', 'utf8').match(/```js\n(.*?)```/s);
  function runCheck(changes) {
    project.write(
      'health.mjs',
      `${check.replace("'idmint'", "'uuid'")} console.log(status().reason);`,
    );
    return project.run(['node', 'health.mjs'], changes);
  }

  test('passes on a healthy machine, though there is a reason', () => {
    expect(runCheck({})).toContain('v1 has random nodes');
  });

  test.each([
    [{ IDMINT_ENGINE: 'pure' }, 'IDMINT_ENGINE is "pure"'],
    [{ IDMINT_STATE_DIR: '/dev/null/state' }, 'state is not shared'],
  ])('fails with %j, and says why', (changes, reason) => {
    expect(() => runCheck(changes)).toThrow(reason);
  });
});
