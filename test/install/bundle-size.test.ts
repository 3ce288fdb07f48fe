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

// Each of these texts is in the code of one kind of ID alone.
const SIGNS = {
  v1: 'IDMINT_NODE',
  v5: 'Namespace must be',
  v7: 'pure segment',
  base32: 'ABCDEFGHJKMNPQRSTVWXYZ',
  status: 'nodeSource',
};

test.each([
  ['v4', 'idmint', 1950, []],
  ['v7', 'idmint', 4000, ['v7']],
  ['v7', 'idmint/pure', 4000, ['v7']],
  ['ulid', 'idmint/ulid', 4000, ['v7', 'base32']],
  ['generate', 'idmint/ulid', 4000, ['v7', 'base32']],
  ['generate', 'idmint/typeid', 4000, ['v7', 'base32']],
  ['v5', 'idmint', 4500, ['v5']],
  ['v1', 'idmint', 5500, ['v1', 'v7']], // With some options, v1 takes its time from a v7.
])('%s of %s is at most %i bytes gzipped, with no code of other IDs', (name, entry, cap, kinds) => {
  const { text, contents } = bundle(`export { ${name} } from '${entry}'`);
  expect(Object.keys(SIGNS).filter((kind) => text.includes(SIGNS[kind]))).toEqual(kinds);
  expect(gzipSync(contents).length).toBeLessThanOrEqual(cap);
});

test('a bundle of everything has each of those signs', () => {
  const { text } = bundle("export * from 'idmint'; export { ulid } from 'idmint/ulid';");
  expect(Object.values(SIGNS).filter((sign) => !text.includes(sign))).toEqual([]);
});

test('only a bundle that imports idmint/testing holds the mock', () => {
  const entries = ['', '/pure', '/ulid', '/typeid', '/snowflake', '/oid', '/ula', '/so-guid'];
  const others = entries.map((entry, i) => `export * as entry${i} from 'idmint${entry}';`);
  expect(bundle(others.join('')).text).not.toContain('mockIds');
  expect(bundle("export * from 'idmint/testing'").text).toContain('mockIds is on');
});
