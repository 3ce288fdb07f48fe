import { describe, test } from 'vitest';
import { NATIVE, pureBecause } from '../support/project.js';
import { program, projectWith } from '../support/tools.js';

const project = projectWith({
  jest: '30.5.2',
  'jest-environment-jsdom': '30.5.2',
  jsdom: '26.1.0',
  vitest: '4.1.12',
});

// Each runner gets two files, since the second finds the addon loaded for another realm.
const FILES = ['first', 'second'];

const save = (name) => `test('reports', async () => {
  process.getBuiltinModule('node:fs').writeFileSync('${name}.json', await report());
});`;

describe.each([
  ['', NATIVE],
  ['pure', pureBecause('IDMINT_ENGINE')],
])('with IDMINT_ENGINE="%s", every function works', (IDMINT_ENGINE, status) => {
  test.each([
    ['jest', ['--env=node', '--runInBand'], 'require'],
    ['jest', ['--env=jsdom', '--runInBand'], 'require'],
    ['vitest', ['run', '--environment=jsdom', '--globals'], 'import'],
    ['vitest', ['run', '--environment=jsdom', '--globals', '--pool=vmThreads'], 'import'],
  ])('in %s %j', (runner, flags, syntax) => {
    for (const name of FILES) {
      project.write(`${name}.test.js`, program(syntax, save(name)));
      project.write(`${name}.json`, '');
    }
    project.tool(runner, flags, { IDMINT_ENGINE });
    for (const name of FILES) project.expectReport(project.read(`${name}.json`), status);
  });
});
