import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('docs/troubleshooting.md lists exactly the codes that the library throws', () => {
  const source = readdirSync('src', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(`src/${file}`, 'utf8'))
    .join('');
  // The rest are the environment's variables, and the warnings of idmint/ula.
  const thrown = source.match(
    /(?<='IDMINT_)(?!(?:ENGINE|FFI|NODE|PREBUILD|STATE_DIR|SECRET)'|ULA_)\w+(?=')/g,
  );
  const table = readFileSync('docs/troubleshooting.md', 'utf8').split('## Error codes')[1];
  const listed = table
    .match(/^\|[^|]+/gm)
    .flatMap((cell) => cell.match(/(?<=`)[A-Z_]+(?=`)/g) ?? []);
  expect(new Set(listed)).toEqual(new Set(thrown));
});
