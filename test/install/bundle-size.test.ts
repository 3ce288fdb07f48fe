// The size of a bundle for browsers. runtimes.test.ts runs one.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { installedProject } from './support/project.js';

function bundle(contents) {
  const stdin = { contents, resolveDir: installedProject().dir };
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false })
    .outputFiles[0];
}

test('v4 alone bundles for a browser to at most 2 kB gzipped', () => {
  const { text, contents } = bundle("export { v4 } from 'idmint'");
  expect(text).toContain('getRandomValues');
  expect(gzipSync(contents).length).toBeLessThanOrEqual(2000);
});

test('only a bundle that imports idmint/testing holds the mock', () => {
  const entries = ['', '/pure', '/ulid', '/typeid', '/snowflake', '/oid', '/ula', '/so-guid'];
  const others = entries.map((entry, i) => `export * as entry${i} from 'idmint${entry}';`);
  expect(bundle(others.join('')).text).not.toContain('mockIds');
  expect(bundle("export * from 'idmint/testing'").text).toContain('mockIds is on');
});
