// The built package, in which each entry point is a copy of the code for `import` and another for
// `require`.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runExamples } from '../support/examples.js';
import { tempDir } from '../support/temp.js';
import { everyKind } from './every-kind.js';
import { ANSWERS } from './support.js';

/** Runs an ES module that has `imported` and `required` entry points, and returns what it prints. */
function run(body, env = {}) {
  const input = `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const [imported, required] = [{}, {}];
    for (const entry of Object.keys(require('idmint/package.json').exports)) {
      if (entry === './package.json') continue;
      const name = entry.slice(2) || 'idmint';
      imported[name] = await import('idmint' + entry.slice(1));
      required[name] = require('idmint' + entry.slice(1));
    }
    const copies = [imported, required].map((entries) => (${everyKind})((name) => entries[name]));
    const print = (value) => console.log(JSON.stringify(value));
    ${body}`;
  const options = { input, env: { ...process.env, ...env }, encoding: 'utf8' };
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module'], options));
}

test.each(['imported', 'required'])(
  'the %s mockIds reaches both copies of every function, though they have been called before',
  (entries) => {
    const answers = run(`
      for (const make of copies.flatMap(Object.values)) {
        try {
          make();
        } catch (error) {
          if (error.code !== 'IDMINT_NOT_SHARED') throw error; // On the pure engine.
        }
      }
      const firstTwo = ([kind, make]) => {
        ${entries}.testing.mockIds({ seed: 1 });
        return [kind, [make(), make()]];
      };
      print(copies.map((kinds) => Object.fromEntries(Object.entries(kinds).map(firstTwo))));`);
    expect(answers).toEqual([ANSWERS, ANSWERS]);
  },
);

test("the copies share one sequence, and a generator follows the other copy's mock", () => {
  const ids = run(`
    imported.testing.mockIds({ seed: 2 });
    const generator = imported.idmint.createGenerator();
    required.testing.mockIds({ seed: 1 });
    print([generator.v7(), required.pure.v7()]);`);
  expect(ids).toEqual(ANSWERS.v7);
});

test('a mock touches no state file, timer, clock or source of randomness, but real IDs do', () => {
  const program = (start) => `
    const touched = new Set();
    const watch = (owner, name) => {
      const real = owner[name];
      owner[name] = (...args) => (touched.add(name), real.apply(owner, args));
    };
    for (const name of ['setTimeout', 'setInterval', 'setImmediate']) watch(globalThis, name);
    watch(Date, 'now');
    watch(Math, 'random');
    watch(crypto, 'getRandomValues');
    ${start}
    for (const make of copies.flatMap(Object.values)) make();
    imported.idmint.status();
    print([...touched]);`;
  const env = { IDMINT_ENGINE: 'native', IDMINT_STATE_DIR: tempDir() };

  expect(run(program('imported.testing.mockIds({ seed: 1 });'), env)).toEqual([]);
  expect(readdirSync(env.IDMINT_STATE_DIR)).toEqual([]);

  expect(run(program(''), env)).toEqual(
    expect.arrayContaining(['setTimeout', 'now', 'random', 'getRandomValues']),
  );
  expect(readdirSync(env.IDMINT_STATE_DIR)).toContain('idmint.segment');
});

test('the first example of docs/testing.md gives the IDs that it shows', () => {
  runExamples(readFileSync('docs/testing.md', 'utf8').split(/^## /m)[0]);
});
