// One program, on both ends of each row of the table in docs/deployment.md. It needs an x64 machine.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';
import { condaPackage, tool } from '../support/tools.js';
import { COMMANDS, ENDS } from './runtimes/table.js';
import { runInWorkerd } from './runtimes/workerd.js';
import { installedProject, NATIVE, NOT_NODE, pureBecause } from './support/project.js';
import { program, projectWith } from './support/tools.js';

const project = projectWith({});
beforeAll(() => {
  for (const name of ['turns.mjs', 'browse.mjs']) {
    copyFileSync(join('test/install/runtimes', name), join(project.dir, name));
  }
});

const endsOf = (name) => ENDS[name].map((version) => [name, version]);

/** Where Bun has crashed, and the versions at which `bun:ffi` takes over. */
const MORE_BUNS = ['1.2.23', '1.3.6', '1.3.7'].map((version) => ['Bun', version]);

test('the table has no runtime that is not run here, and begins where package.json does', () => {
  expect(Object.keys(ENDS)).toEqual([...Object.keys(COMMANDS), 'workerd', 'Firefox']);
  const { engines } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(`>=${ENDS.Node[0]}`).toBe(`${engines.node}.0`);
});

describe.each([...Object.keys(COMMANDS).flatMap(endsOf), ...MORE_BUNS])(
  '%s %s',
  (name, version) => {
    const command = (flags?) => COMMANDS[name](version, flags);

    test('runs every function, imported and required, and on the pure engine', () => {
      project.expectReport(project.run([...command(), 'import.mjs']), NATIVE);
      project.expectReport(project.run([...command(), 'require.cjs']), NATIVE);
      const onPure = project.run([...command(), 'import.mjs'], { IDMINT_ENGINE: 'pure' });
      project.expectReport(onPure, pureBecause('IDMINT_ENGINE'));
    });

    test('keeps one order with a second process and with workers, which leave nothing behind', () => {
      const runtime = command(['--allow-all']); // To start a process, and to look into /proc.
      const output = project.run([...runtime, 'turns.mjs', ...runtime], {
        IDMINT_STATE_DIR: tempDir(),
      });
      const { before, after, ...order } = JSON.parse(output);
      expect(order).toEqual({
        processes: { turns: 1000, duplicates: 0, falls: 0 },
        workers: { turns: 24, duplicates: 0, falls: 0 },
      });
      expect(Math.min(before.mappings, before.descriptors)).toBeGreaterThan(0);
      expect(after).toEqual(before);
    });

    test("runs the README's example", () => {
      const [, example] = readFileSync('README.md', 'utf8').match(/```js\n(.*?)```/s);
      const { write, run } = installedProject();
      write('example.mjs', example.replace(/^(.+); \/\/ => true$/m, 'console.log(String($1));'));
      expect(run([...command(), 'example.mjs'], { IDMINT_ENGINE: 'native' })).toBe('true\n');
    });
  },
);

test.each(['22.24.0', '24.24.0'])('Node %s, between the ends, runs every function', (version) => {
  project.expectReport(project.run([tool('node', version), 'import.mjs']), NATIVE);
});

test('Node 20 for arm64, emulated, gives the known answers', () => {
  const command = ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu', tool('armNode')];
  const { expectAnswers } = installedProject();
  expectAnswers([...command, 'main.mjs'], NATIVE);
  expectAnswers([...command, 'main.cjs'], NATIVE);
  expectAnswers([...command, 'main.mjs'], { engine: 'pure' }, { IDMINT_ENGINE: 'pure' });
});

test.each(ENDS.workerd)('workerd %s runs every function', (version) => {
  const source = program('import', 'const handle = report;');
  project.expectReport(runInWorkerd(project, version, source), NOT_NODE);
});

describe('browsers', () => {
  const firefox = (version) => () => [
    `${condaPackage('firefox', version)}/bin/firefox`,
    ...['--headless', '--no-remote', '--profile', tempDir()],
  ];
  const chromium = () => [
    'chromium',
    ...['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'],
    ...['--disable-background-networking', '--disable-component-update'],
    ...['--no-sandbox', `--user-data-dir=${tempDir()}`], // In its namespace it counts as root.
  ];

  /** The page runs the program, and has a worker run it too. */
  const IN_PAGE = `
    const outcome = () => report().catch((error) => JSON.stringify({ error: String(error) }));
    if (typeof document === 'undefined') {
      outcome().then(postMessage);
    } else {
      new Worker('page.js').onmessage = async ({ data }) => {
        const body = [typeof crypto.randomUUID, await outcome(), data].join('\\n');
        fetch('/', { method: 'POST', body });
      };
    }`;

  test.each([
    ...ENDS.Firefox.map((version) => [`Firefox ${version}`, firefox(version), 'function']),
    ['Chromium', chromium, 'function'],
    ['Chromium with no crypto.randomUUID, as on plain HTTP,', chromium, 'undefined'],
  ])('%s runs every function, in a page and in a worker', (_, command, typeOfRandomUuid) => {
    buildSync({
      stdin: { contents: program('import', IN_PAGE), resolveDir: project.dir },
      banner: { js: typeOfRandomUuid === 'function' ? '' : 'delete Crypto.prototype.randomUUID;' },
      outfile: join(project.dir, 'page.js'),
      bundle: true,
    });
    project.write('page.html', '<script src="page.js"></script>');
    const [found, inPage, inWorker] = project.run(['node', 'browse.mjs', ...command()]).split('\n');
    expect(found).toBe(typeOfRandomUuid);
    for (const report of [inPage, inWorker]) {
      project.expectReport(report, { ...NOT_NODE, order: 'thread' });
    }
  });
});
