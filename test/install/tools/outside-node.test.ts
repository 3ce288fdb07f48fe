// Tools that build for a runtime with none of Node's modules.
import { test } from 'vitest';
import { NOT_IN_BUNDLE, NOT_NODE } from '../support/project.js';
import { program, projectWith } from '../support/tools.js';

const project = projectWith({
  '@babel/runtime': '7.29.20',
  '@react-native/babel-preset': '0.85.3',
  metro: '0.84.6',
  wrangler: '4.86.0',
});

const SYNTAXES = [
  ['import', NOT_NODE],
  ['require', NOT_IN_BUNDLE],
];

test.each(SYNTAXES)(
  'Wrangler builds a worker that uses %s, and it runs without nodejs_compat',
  (syntax, status) => {
    const date = '2025-01-01';
    const handler = 'export default { fetch: async () => new Response(await report()) };';
    project.write('worker.js', program(syntax, handler));
    project.write('wrangler.json', JSON.stringify({ name: 'app', compatibility_date: date }));
    project.tool('wrangler', ['deploy', 'worker.js', '--dry-run', '--outdir', 'dist']);

    const report = project.script(`
      import { Miniflare } from 'miniflare';
      const worker = { modules: true, scriptPath: 'dist/worker.js', compatibilityDate: '${date}' };
      const workerd = new Miniflare({ ...worker, cf: false });
      try {
        console.log(await (await workerd.dispatchFetch('http://localhost/')).text());
      } finally {
        await workerd.dispose();
      }`);
    project.expectReport(report, status);
  },
);

test.each(SYNTAXES)(
  "Metro builds an app that uses %s with React Native's preset, and it runs with only crypto",
  (syntax, status) => {
    const resolver = {
      useWatchman: false,
      sourceExts: ['js', 'json', 'cjs'],
      unstable_conditionNames: ['react-native'],
    };
    project.write('metro.config.js', `module.exports = ${JSON.stringify({ resolver })};`);
    project.write('babel.config.json', '{ "presets": ["module:@react-native/babel-preset"] }');
    project.write('app.js', program(syntax));
    project.tool('metro', [
      'build',
      'app.js',
      '--out',
      'bundle.js',
      '--max-workers=1',
      '--no-minify',
    ]);

    const report = project.script(`
      import { readFileSync } from 'node:fs';
      import { runInNewContext } from 'node:vm';
      const getRandomValues = (bytes) => crypto.getRandomValues(bytes);
      runInNewContext(readFileSync('bundle.js', 'utf8'), { console, crypto: { getRandomValues } });`);
    project.expectReport(report, status);
  },
);
