import { execSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { runChecked, withChecks } from './support/examples.js';
import { brokenLinksIn, pagesIn } from './support/manual.js';
import { tempDir } from './support/temp.js';

const pages = pagesIn('.');
const readme = readFileSync('README.md', 'utf8');
const blocks = (language) =>
  [...readme.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code);

test("the README's examples run, and give the results that follow `// =>`", () => {
  expect(blocks('js').join()).toContain('// =>');
  for (const code of blocks('js')) {
    const { status, stderr } = runChecked(withChecks(code));
    const lacksAddon = code.includes('idmint/snowflake') && process.env.IDMINT_ENGINE === 'pure';
    expect(status, stderr).toBe(lacksAddon ? 1 : 0);
    if (lacksAddon) expect(stderr).toContain('IDMINT_NOT_SHARED');
  }
});

test("the README's uses of the command succeed in the system's shell", () => {
  const idmint = `"${process.execPath}" "${resolve('dist/cli/main.js')}"`;
  const cwd = tempDir();
  const lines = blocks('sh')
    .join('')
    .match(/^node_modules\/.bin\/idmint .*?(?= +#|$)/gm);
  const outputs = lines.map((line) => execSync(line.replace(/^\S+/, idmint), { cwd }));
  expect(outputs.join('')).not.toBe('');
});

// The name is not ours on npm, and such a command asks the registry where we are not installed.
test('no page or message advises a command that could fetch a package of our name', () => {
  const sources = readdirSync('src', { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join('src', name));
  const fetches = /\b(npx|bunx|dlx|exec|install|add|i) +(-\S+ +)*idmint(?![\w-])|npm:idmint/;
  expect([...pages, ...sources].filter((file) => fetches.test(readFileSync(file, 'utf8')))).toEqual(
    [],
  );
});

test('every link between the pages leads to a file and a heading', () => {
  expect(brokenLinksIn('.')).toEqual([]);
});
