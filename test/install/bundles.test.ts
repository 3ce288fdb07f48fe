import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { VERSION } from '../../src/version.js';
import { tempDir } from '../support/temp.js';
import {
  ANSWERS,
  installedProject,
  NATIVE,
  NOT_IN_BUNDLE,
  NOT_NODE,
  OWN_ADDON,
  pureBecause,
} from './support/project.js';
import { stranger } from './support/stranger.js';

function bundle({ dir }, entry, outfile, options) {
  buildSync({
    absWorkingDir: dir,
    entryPoints: [entry],
    outfile,
    bundle: true,
    logLevel: 'error',
    ...options,
  });
}

test.each([
  ['esm', 'mjs'],
  ['cjs', 'cjs'],
])(
  'an esbuild bundle for Node as %s is pure, and native when the package is external',
  (format, extension) => {
    const project = installedProject();
    const [entry, output] = [`main.${extension}`, `bundle.${extension}`];
    bundle(project, entry, output, { platform: 'node', format });
    project.expectAnswers(['node', output], NOT_IN_BUNDLE);
    bundle(project, entry, output, { platform: 'node', format, external: ['idmint'] });
    project.expectAnswers(['node', output], NATIVE);
  },
);

test.each([
  ['another package', { name: 'other', version: VERSION }],
  ['another version', { name: 'idmint', version: '0.0.1' }],
])('a bundle that lands inside %s does not even open its addon', (_, manifest) => {
  const project = installedProject();
  const { library, wasOpened } = stranger(`${manifest.name} ${manifest.version} 1`);
  project.write('host/package.json', JSON.stringify(manifest));
  cpSync(library, join(project.dir, 'host', OWN_ADDON));

  const output = 'host/dist/esm/engine/native/loader/bundle.mjs';
  bundle(project, 'main.mjs', output, { platform: 'node', format: 'esm' });
  project.expectAnswers(['node', output], pureBecause('belongs to another package or version'));
  expect(wasOpened()).toBe(false);
});

test.each([
  ['function', ''],
  ['undefined', 'delete Crypto.prototype.randomUUID;'],
])(
  'a page in Chromium, where crypto.randomUUID is %s, gives the known answers',
  (type, prelude) => {
    const project = installedProject();
    bundle(project, 'main.mjs', 'page.js', { platform: 'browser' });
    project.write(
      'page.html',
      `<pre></pre>
     <script>
       ${prelude}
       console.log = (text) => { document.querySelector('pre').textContent = typeof crypto.randomUUID + ' ' + text; };
     </script>
     <script src="page.js"></script>`,
    );
    const quiet = [
      'disable-gpu',
      'disable-quic',
      'no-first-run',
      'disable-background-networking',
      'disable-component-update',
      'disable-sync',
    ];
    const flags = [
      'headless',
      ...quiet,
      `user-data-dir=${tempDir()}`,
      'dump-dom',
      ...(process.getuid() === 0 ? ['no-sandbox'] : []),
    ];
    const page = project.run([
      'chromium',
      ...flags.map((flag) => `--${flag}`),
      `file://${project.dir}/page.html`,
    ]);

    const [, found, json] = page.match(/<pre>(\w+) (.*?)<\/pre>/);
    expect(found).toBe(type);
    expect(JSON.parse(json)).toMatchObject({
      status: NOT_NODE,
      answers: ANSWERS,
    });
  },
);

test('v4 alone bundles for a browser to at most 2 kB gzipped', () => {
  const [{ text, contents }] = buildSync({
    stdin: { contents: "export { v4 } from 'idmint'", resolveDir: installedProject().dir },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  expect(text).toContain('getRandomValues');
  expect(gzipSync(contents).length).toBeLessThanOrEqual(2000);
});
