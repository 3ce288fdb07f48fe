// What an editor shows of each public function, as the built package has it.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runExamples } from './support/examples.js';

const DOCUMENTED = /\/\*\*((?:(?!\*\/).)*)\*\/\nexport declare function (\w+)/gs;

describe.each(['oid', 'ula', 'so-guid'])('idmint/%s', async (entry) => {
  const names = Object.keys(await import(`../src/${entry}/index.ts`));
  const declarations = readdirSync(`dist/esm/${entry}`)
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => readFileSync(`dist/esm/${entry}/${file}`, 'utf8'));
  const comments = [...declarations.join('').matchAll(DOCUMENTED)]
    .map(([, text, name]) => ({ name, text: text.replace(/^ \*/gm, '') }))
    .filter(({ name }) => names.includes(name));

  test('each function says what it returns and throws', () => {
    const whole = comments.filter(({ text }) => /^\s*Returns .*(@|never\s+)throws/s.test(text));
    expect(new Set(whole.map(({ name }) => name))).toEqual(new Set(names));
  });

  test('the examples give the results that follow `// =>`', () => {
    const examples = comments.map(({ text }) => `{${text.split('@example')[1] ?? ''}}\n`);
    const program = `import { ${names} } from 'idmint/${entry}';\n${examples.join('')}`;
    runExamples(`\`\`\`js\n${program}\`\`\``);
  });
});
