import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/**
 * Runs the `js` blocks of some Markdown as one program, on the built package. A line that ends in
 * `// => value` must give that value.
 */
export function runExamples(markdown, env = {}) {
  const code = [...markdown.matchAll(/```js\n(.*?)```/gs)].map(([, block]) => block).join('');
  const checked = code.replace(/^(.+?); *\/\/ => (.+)$/gm, 'deepEqual($1, $2);');
  expect(checked).toContain('deepEqual(');
  expect(checked).not.toContain('// =>');

  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    input: `import { deepEqual } from 'node:assert/strict';\n${checked}`,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 50_000,
  });
  expect(status, stderr).toBe(0);
}
