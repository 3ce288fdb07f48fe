// A project that has real tools, and this package under the name `uuid`. The tests of a file share it.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { OFFLINE } from '../../support/offline.js';
import { tempDir } from '../../support/temp.js';
import { ANSWERS, newProject, OWN_TARGET, tarball } from './project.js';

const QUIET = {
  ...OFFLINE,
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true', // The banner checks for updates.
  LANGSMITH_TRACING: 'false',
};

/** Runs a command in a network namespace that has loopback and nothing else. */
const LOOPBACK_ONLY = ['unshare', '-rn', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];

const TARGETS = ['darwin-arm64', 'darwin-x64', 'linux-arm64', 'linux-x64', 'win32-x64'];

const ENTRIES = Object.keys(JSON.parse(fs.readFileSync('package.json', 'utf8')).exports)
  .filter((entry) => entry !== './package.json')
  .map((entry) => entry.replace('./', ''));

export const SPECIFIERS = ENTRIES.map((entry) => join('uuid', entry));

/** Source that loads each entry point by `import` or `require`, and defines `report()`. */
export function program(syntax, rest = 'report().then((json) => console.log(json));') {
  const loads = SPECIFIERS.map((specifier, i) =>
    syntax === 'import'
      ? `import * as entry${i} from '${specifier}';`
      : `const entry${i} = require('${specifier}');`,
  );
  return `${loads.join('\n')}
    ${fs.readFileSync('test/install/support/every-function.js', 'utf8').replace('export default ', '')}
    const report = () => callEveryFunction({ ${ENTRIES.map((entry, i) => `'${entry}': entry${i}`)} });
    ${rest}`;
}

/** `tools` gives an exact version for each package. */
export function projectWith(tools) {
  const root = fs.mkdtempSync(join(tmpdir(), 'idmint-tools-'));
  const project = newProject(root);
  const installed = join(project.dir, 'node_modules/uuid');
  const run = (command, changes = {}) =>
    project.run([...LOOPBACK_ONLY, ...command], { ...QUIET, HOME: root, TMPDIR: root, ...changes });
  let inPlainNode = {};

  beforeAll(() => {
    const dependencies = { ...tools, uuid: `file:${tarball}` };
    project.write('package.json', JSON.stringify({ dependencies, overrides: { uuid: '$uuid' } }));
    project.install();
    project.write('import.mjs', program('import'));
    project.write('require.cjs', program('require'));
    inPlainNode = JSON.parse(run(['node', 'import.mjs'])).results;
    for (const answer of [ANSWERS.v3, ANSWERS.v5, ANSWERS.v8, ANSWERS.ula]) {
      expect(JSON.stringify(inPlainNode)).toContain(answer);
    }
  }, 600_000);
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }), 120_000);

  /** Moves a folder out of the way until the running test ends. */
  function hide(folder) {
    const aside = join(fs.mkdtempSync(join(root, 'aside-')), 'folder');
    fs.renameSync(folder, aside);
    onTestFinished(() => {
      fs.rmSync(folder, { recursive: true, force: true });
      fs.renameSync(aside, folder);
    });
    return aside;
  }

  return {
    dir: project.dir,
    write: project.write,
    read: (name) => fs.readFileSync(join(project.dir, name), 'utf8'),
    run,
    tool: (name, args, changes) => run([`node_modules/.bin/${name}`, ...args], changes),

    /** Runs an ES module, for a tool that is driven through its API. */
    script(source) {
      project.write('script.mjs', source);
      return run(['node', 'script.mjs']);
    },

    /** Every function gave what it gives in plain Node, on the engine that `status` describes. */
    expectReport(json, status) {
      const report = JSON.parse(json);
      expect(report.status).toMatchObject(status);
      expect(report.results).toEqual(inPlainNode);
      expect(report.untouched).toEqual([]);
    },

    /** Moves a build's output to where no node_modules is within reach. */
    moveAway(folder) {
      const away = join(tempDir(), 'app');
      fs.renameSync(join(project.dir, folder), away);
      return away;
    },

    hidePackage: () => hide(installed),

    /** Leaves the package with `all` addons, its `own` platform's or `none`, for the running test. */
    keepAddons(which) {
      const prebuilds = join(installed, 'prebuilds');
      const shipped = hide(prebuilds);
      for (const target of { all: TARGETS, own: [OWN_TARGET], none: [] }[which]) {
        const [from, to] = [shipped, prebuilds].map((dir) => join(dir, target, 'idmint.node'));
        fs.mkdirSync(join(prebuilds, target), { recursive: true });
        if (target === OWN_TARGET || fs.existsSync(from)) fs.copyFileSync(from, to);
        else fs.writeFileSync(to, `stands in for the addon of ${target}`);
      }
    },
  };
}
