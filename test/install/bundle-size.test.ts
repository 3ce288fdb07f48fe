// The size of a bundle for browsers. runtimes.test.ts runs one.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { installedProject } from './support/project.js';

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
