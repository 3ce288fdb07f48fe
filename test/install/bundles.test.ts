// Bundles for browsers. Those for Node are in addon-in-bundles.test.ts and tools/.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { tempDir } from '../support/temp.js';
import { ANSWERS, installedProject, NOT_NODE } from './support/project.js';

test.each([
  ['function', ''],
  ['undefined', 'delete Crypto.prototype.randomUUID;'],
])(
  'a page in Chromium, where crypto.randomUUID is %s, gives the known answers',
  (type, prelude) => {
    const project = installedProject();
    buildSync({
      absWorkingDir: project.dir,
      entryPoints: ['main.mjs'],
      outfile: 'page.js',
      bundle: true,
    });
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
      status: { ...NOT_NODE, order: 'thread' },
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
