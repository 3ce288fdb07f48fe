import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { runExamples } from '../support/examples.js';

/** The code of each `@example` in the files under `folder`. */
const examplesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap(
      (name) =>
        readFileSync(join(folder, name), 'utf8').match(/(?<=@example\n).*?(?= \*\/)/gs) ?? [],
    )
    .map((example) => example.replace(/^ \* ?/gm, ''));

test.each([
  ['src/uuid/read', 'idmint'],
  ['src/uuid/spell', 'idmint'],
  ['src/ulid', 'idmint/ulid'],
  ['src/typeid', 'idmint/typeid'],
])('the examples in the doc comments of %s give the results that they show', (folder, entry) => {
  const blocks = examplesIn(folder).map((example) => `{\n${example}}\n`);
  const imports = `Object.assign(globalThis, await import('${entry}'));\n`;
  runExamples(`\`\`\`js\n${imports}${blocks.join('')}\`\`\``);
});
