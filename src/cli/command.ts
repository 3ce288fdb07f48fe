// What all commands share: parsing their options, `--help` and `--version`.
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { quote } from '../errors.js';
import { UsageError } from './failure.js';
import { print } from './output/print.js';

/** Runs with the name that it was called by, which is empty for plain `idmint`. */
export type Command = (name: string, args: string[]) => Promise<void>;

export type Options = Record<
  string,
  { type: 'string' | 'boolean'; short?: string; multiple?: true }
>;

export type Values<O extends Options> = {
  [Name in keyof O]?: O[Name] extends { multiple: true }
    ? string[]
    : O[Name]['type'] extends 'string'
      ? string
      : true;
};

interface Definition<O extends Options> {
  help: string | ((name: string) => string);
  options: O;
  run(values: Values<O>, operands: string[], name: string): void | Promise<void>;
}

const COMMON: Options = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
};

export function define<const O extends Options>(definition: Definition<O>): Command {
  const options = { ...definition.options, ...COMMON };
  const { help, run } = definition;

  return async (name, args) => {
    // The errors of strict parsing run to several lines, so the tokens are checked here.
    const parsed = parseArgs({ args, options, strict: false, tokens: true });
    const given = parsed.tokens.filter((token) => token.kind === 'option');
    // A value such as -alpha parses as a group of letters, and its h must not ask for help.
    if (given.some(({ index }) => args[index] === '-h' || args[index] === '--help')) {
      return print(typeof help === 'string' ? help : help(name));
    }
    for (const token of given) {
      const fault = faultIn(token, args[token.index], options);
      if (fault) throw new UsageError(`${fault}; see ${`idmint ${name}`.trim()} --help`);
    }
    if (parsed.values.version) {
      // In a script, `check --version 7` would succeed without checking anything.
      if ('uuid-version' in options && parsed.positionals.some((word) => /^v?\d$/.test(word))) {
        throw new UsageError("--version prints idmint's own: did you mean --uuid-version?");
      }
      return print(version());
    }
    await run(parsed.values as Values<O>, parsed.positionals, name);
  };
}

function faultIn(
  token: { name: string; rawName: string; value?: string; inlineValue?: boolean },
  arg: string,
  options: Options,
): string | false {
  const { name, rawName, value, inlineValue } = token;
  const isKnown = Object.hasOwn(options, name);
  if (/^-[^-]./.test(arg) && (!isKnown || Object.hasOwn(COMMON, name))) {
    return `unknown option ${quote(arg)}: a value that starts with a hyphen goes after --`;
  }
  if (!isKnown) return `unknown option ${quote(rawName)}`;
  if (options[name].type === 'boolean') return value !== undefined && `${rawName} takes no value`;
  const isMissing = value === undefined || (!inlineValue && value.startsWith('--'));
  return isMissing && `${rawName} needs a value`;
}

function version(): string {
  return createRequire(import.meta.url)('idmint/package.json').version;
}
