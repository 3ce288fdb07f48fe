#!/usr/bin/env node
// The `idmint` command: picks a subcommand, and turns whatever goes wrong into one line.
import { quote } from '../errors.js';
import type { Command } from './command.js';
import { isBadUsage, isOwnBug, UsageError } from './failure.js';
import { flush, ReaderGone, say } from './output/print.js';

type Load = () => Promise<{ command: Command }>;

const generate: Load = () => import('./commands/generate.js');
const nameBased: Load = () => import('./commands/name-based.js');

// Each is loaded when asked for, so that making one UUID does not pay for the rest.
const COMMANDS: Record<string, Load> = {
  v1: generate,
  v3: nameBased,
  v4: generate,
  v5: nameBased,
  v6: generate,
  v7: generate,
  ulid: () => import('./commands/ulid.js'),
  typeid: () => import('./commands/typeid.js'),
  snowflake: () => import('./commands/snowflake.js'),
  inspect: () => import('./commands/inspect.js'),
  check: () => import('./commands/check.js'),
  convert: () => import('./commands/convert.js'),
  bounds: () => import('./commands/bounds.js'),
  oid: () => import('./commands/oid.js'),
  ula: () => import('./commands/ula.js'),
  key: () => import('./commands/key.js'),
  status: () => import('./commands/status.js'),
  'copy-addon': () => import('./commands/copy-addon.js'),
};

async function dispatch(args: string[]): Promise<void> {
  const [name, ...rest] = args;
  if (name === 'help') return dispatch([...rest.slice(0, 1), '--help']);
  if (name === undefined || name.startsWith('-')) return (await generate()).command('', args);
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new UsageError(`unknown command ${quote(name)}: ${await adviceOn(name)}`);
  }
  return (await COMMANDS[name]()).command(name, rest);
}

/** What someone may have meant who gave `word` in the place of a command. */
async function adviceOn(word: string): Promise<string> {
  const [{ kindOf }, { isFile }] = await Promise.all([
    import('./ids/patterns.js'),
    import('./input/bytes.js'),
  ]);
  if (isFile(word)) return `to audit that file, use idmint check ${word}`;
  if (kindOf(word)) return `to look at an identifier, use idmint inspect ${word}`;
  return `the commands are ${Object.keys(COMMANDS).join(', ')}`;
}

try {
  try {
    await dispatch(process.argv.slice(2));
  } finally {
    flush();
  }
} catch (error) {
  if (!(error instanceof ReaderGone)) {
    const { message, stack } = error as Error;
    say(isOwnBug(error) ? `this is a bug in idmint: ${stack?.replace(/\s+/g, ' ')}` : message);
    process.exitCode = isBadUsage(error) ? 2 : 1;
  }
}
