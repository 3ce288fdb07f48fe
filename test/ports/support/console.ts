// wine makes a Windows console of the terminal that it runs in, and `script` supplies a terminal.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import type { Host } from './host.js';

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * Runs the command in a console, and returns the text that it shows. The `keys` are typed once
 * the command has shown something.
 */
export async function inConsole(wine: Host, args: string[], keys = '') {
  const main = wine.pathOf(`${wine.project}/node_modules/idmint/dist/cli/main.js`);
  const { command, env } = wine.launch([main, ...args], wine.project);
  // The terminal must pass Ctrl-Z and Enter on as they are.
  const line = `stty susp undef -icrnl; ${command.map(quoted).join(' ')}`;
  const child = spawn('script', ['-qec', line, '/dev/null'], {
    env: { ...process.env, ...env },
    timeout: 120_000,
  });
  let shown = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    shown += text;
  });
  child.stdout.once('data', () => child.stdin.write(keys));
  const [status] = await once(child, 'close');
  return { status, shown: stripVTControlCharacters(shown) };
}
