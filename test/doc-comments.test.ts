// What an editor shows of each public function, as the built package has it.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runExamples } from './support/examples.js';

const DOCUMENTED = /\/\*\*((?:(?!\*\/).)*)\*\/\s+export declare (?:function|const) (\w+)/gs;

function declarationsOf(format) {
  const files = readdirSync(`dist/esm/${format}`, { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => `dist/esm/${format}/${file}`);
  if (format === 'uuid') files.push('dist/esm/index.d.ts');
  return files.map((file) => readFileSync(file, 'utf8')).join('');
}

describe.each(['uuid', 'ulid', 'typeid', 'snowflake', 'oid', 'ula', 'so-guid', 'testing'])(
  '%s',
  async (format) => {
    const entry = format === 'uuid' ? 'idmint' : `idmint/${format}`;
    const exported = await import(
      format === 'uuid' ? '../src/index.ts' : `../src/${format}/index.ts`
    );
    // The name of a class has a capital.
    const names = Object.keys(exported).filter(
      (name) => typeof exported[name] === 'function' && /^[a-z]/.test(name),
    );
    const comments = [...declarationsOf(format).matchAll(DOCUMENTED)]
      .map(([, text, name]) => ({ name, text: text.replace(/^ \*/gm, '') }))
      .filter(({ name }) => names.includes(name));

    test('each function says what it returns and throws', () => {
      const whole = comments.filter(({ text }) => /^\s*Returns .*(@|never\s+)throws/is.test(text));
      expect(new Set(whole.map(({ name }) => name))).toEqual(new Set(names));
    });

    test('the examples give the results that follow `// =>`', () => {
      const examples = comments.map(({ text }) => `{${text.split('@example')[1] ?? ''}}\n`);
      const program = `Object.assign(globalThis, await import('${entry}'));\n${examples.join('')}`;
      // A shared Snowflake needs the addon.
      runExamples(
        `\`\`\`js\n${program}\`\`\``,
        format === 'snowflake' && { IDMINT_ENGINE: 'native' },
      );
    });
  },
);
