// A user's program: loads the package in a folder, runs the case of each name, and writes the
// answers to standard output as V8 serialises them. Usage: program.ts RELEASE FOLDER import|require
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { serialize } from 'node:v8';

const [commit, dir, style] = process.argv.slice(2);
const { NAME_CASES } = await import(`./names-${commit}.js`);
const require = createRequire(join(dir, 'package.json'));
const load = style === 'require' ? require : (await import(join(dir, 'import.mjs'))).default;

const answers = {};
for (const key of Object.keys(require('idmint/package.json').exports)) {
  if (key.endsWith('.json')) continue;
  const entry = await load(join('idmint', key));
  for (const name of Object.keys(entry)) {
    const run = NAME_CASES[key]?.[name];
    answers[`${key} ${name}`] = run ? await run(entry[name], entry) : 'no case';
  }
}
process.stdout.write(serialize(answers));
