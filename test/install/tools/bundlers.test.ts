import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tempDir } from '../../support/temp.js';
import { NATIVE, NOT_IN_BUNDLE, NOT_NODE } from '../support/project.js';
import { projectWith } from '../support/tools.js';

const project = projectWith({
  '@babel/core': '7.29.21',
  '@babel/preset-env': '7.29.20',
  '@rollup/plugin-node-resolve': '16.1.0',
  '@vercel/ncc': '0.45.0',
  '@vercel/nft': '1.11.23',
  rollup: '4.71.1',
  vite: '8.4.4',
  webpack: '5.114.1',
  'older-webpack': 'npm:webpack@5.65.0',
});

const runAway = (file) => project.run(['node', join(project.moveAway('dist'), file)]);

/** Far from the project the bundle is pure, and with the addon copied beside it, it is native. */
function expectCopyToServe(file) {
  const away = project.moveAway('dist');
  project.expectReport(project.run(['node', join(away, file)]), NOT_IN_BUNDLE);
  project.tool('idmint', ['copy-addon', away]);
  project.hidePackage();
  project.expectReport(project.run(['node', join(away, file)]), NATIVE);
}

describe.each([
  ['webpack', NATIVE],
  ['older-webpack', NOT_IN_BUNDLE],
])('%s', (webpack, withoutLoader) => {
  /** Fails on a warning too. */
  function build(config) {
    const complaints = project.script(`
      import webpack from '${webpack}';
      webpack(${JSON.stringify({ mode: 'none', target: 'node', ...config })}, (error, stats) => {
        if (error) throw error;
        console.log(stats.toString('errors-warnings'));
      });`);
    expect(complaints).not.toMatch(/ERROR|WARNING/);
  }

  test.each([
    ['import.mjs', 'production', 'all', NATIVE],
    ['require.cjs', 'development', 'own', NATIVE],
    ['import.mjs', 'development', 'none', NOT_IN_BUNDLE],
  ])('builds %s for Node in %s mode, with addons: %s', (entry, mode, addons, status) => {
    project.keepAddons(addons);
    build({ entry: `./${entry}`, mode });
    project.hidePackage();
    project.expectReport(runAway('main.js'), status);
  });

  test('finds the addon whatever the public path and the folder of the script', () => {
    const output = { publicPath: '/static/', filename: 'a/b/main.js' };
    build({ entry: './import.mjs', output });
    project.hidePackage();
    project.expectReport(runAway('a/b/main.js'), NATIVE);
  });

  test('still builds when its own condition is taken out of the settings', () => {
    project.keepAddons('own');
    const resolve = { conditionNames: ['import', 'require', 'node'] };
    build({ entry: './import.mjs', resolve });
    project.hidePackage();
    project.expectReport(runAway('main.js'), withoutLoader);
  });

  test('builds the pure engine for the web', () => {
    build({ entry: './import.mjs', target: 'web' });
    project.expectReport(runAway('main.js'), NOT_NODE);
  });
});

test('Rollup builds for Node with no CommonJS plugin', () => {
  const flags = ['--file', 'dist/main.mjs', '--plugin', 'node-resolve={exportConditions:["node"]}'];
  project.keepAddons('own');
  project.tool('rollup', ['import.mjs', ...flags]);
  expectCopyToServe('main.mjs');
});

test("Babel's preset-env with no targets leaves every function working", () => {
  project.keepAddons('own');
  project.tool('rollup', ['import.mjs', '--file', 'dist/modern.mjs', '--plugin', 'node-resolve']);
  project.script(`
    import { writeFileSync } from 'node:fs';
    import { transformFileSync } from '@babel/core';
    const presets = [['@babel/preset-env', { modules: false }]];
    writeFileSync('dist/main.mjs', transformFileSync('dist/modern.mjs', { presets }).code);`);
  expect(project.read('dist/main.mjs')).toContain('_classCallCheck');
  project.expectReport(runAway('main.mjs'), NOT_NODE);
});

test("Vite's dev server is native with ssr.noExternal", () => {
  const report = project.script(`
    import { createServer } from 'vite';
    const server = { middlewareMode: true, ws: false, watch: null };
    const vite = await createServer({ server, ssr: { noExternal: true }, logLevel: 'error' });
    await vite.ssrLoadModule('/import.mjs');
    await vite.close();`);
  project.expectReport(report, NATIVE);
});

function viteBuild(settings) {
  project.keepAddons('own');
  project.script(`import { build } from 'vite'; await build({ ${settings} });`);
}

test('Vite builds for a server', () => {
  viteBuild("ssr: { noExternal: true }, build: { ssr: 'import.mjs' }");
  expectCopyToServe('import.mjs');
});

test('Vite builds for a browser', () => {
  viteBuild("build: { lib: { entry: 'import.mjs', formats: ['es'], fileName: 'import' } }");
  project.expectReport(runAway('import.mjs'), NOT_NODE);
});

test.each(['import.mjs', 'require.cjs'])('ncc builds %s', (entry) => {
  project.keepAddons('own');
  project.tool('ncc', ['build', entry, '--no-cache']);
  expectCopyToServe(entry.replace(/^\w+/, 'index'));
});

test.each(['import.mjs', 'require.cjs'])(
  "the files that Vercel's tracer finds from %s are enough for the native engine",
  (entry) => {
    const files = project.script(`
      import { nodeFileTrace } from '@vercel/nft';
      console.log(JSON.stringify([...(await nodeFileTrace(['${entry}'])).fileList]));`);
    const away = tempDir();
    for (const file of JSON.parse(files)) cpSync(join(project.dir, file), join(away, file));
    project.expectReport(project.run(['node', join(away, entry)]), NATIVE);
  },
);
