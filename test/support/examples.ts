import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** Turns each line that ends in `// => value` into a check that it gives that value. */
export const withChecks = (code) => code.replace(/^(.+?); *\/\/ => (.+)$/gm, 'deepEqual($1, $2);');

/** Runs the result of `withChecks` on the built package, and returns its status and output. */
export function runChecked(checked, env = {}) {
  return spawnSync(process.execPath, ['--input-type=module'], {
    input: `import { deepEqual } from 'node:assert/strict';\n${checked}`,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 50_000,
  });
}

/** Runs the `js` blocks of some Markdown as one program, whose checks must pass. */
export function runExamples(markdown, env = {}) {
  const code = [...markdown.matchAll(/```js\n(.*?)```/gs)].map(([, block]) => block).join('');
  const checked = withChecks(code);
  expect(checked).toContain('deepEqual(');
  expect(checked).not.toContain('// =>');

  const { status, stderr } = runChecked(checked, env);
  expect(status, stderr).toBe(0);
}
