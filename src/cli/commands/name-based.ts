import { quote } from '../../errors.js';
import { parse, parseLoose, v3, v5 } from '../../index.js';
import { define } from '../command.js';
import { UsageError } from '../failure.js';
import { trim, unwrap } from '../io/entries.js';
import { LIST_HELP, LIST_OPTIONS, Lines, toListSettings } from '../io/lines.js';
import { print, say, write } from '../io/output.js';
import { badValue, refuseOperands, refuseOptions } from '../options.js';
import { FORMAT_HELP, FORMAT_OPTIONS, toFormat } from '../spelling.js';
import { fromHex } from '../text.js';

const HELP = `\
Usage: idmint v3|v5 NAME NAMESPACE [OPTION...]

Make the UUID of a name, with MD5 (v3) or SHA-1 (v5). The name is hashed as UTF-8.
NAMESPACE is a UUID, or DNS, URL, OID or X500.

NAME - reads a name from each line of standard input. Line N of the output belongs
to line N of the input: a blank or skipped line gives an empty one.

Options:
${FORMAT_HELP}
      --trim           drop spaces and quotes around a name, which are otherwise hashed
      --hex-name       a name is hex digits: hash the bytes that they spell
${LIST_HELP}

Examples:
  idmint v5 www.example.com DNS
  idmint v3 https://example.com/ URL --format urn
  idmint v5 - DNS < hosts.txt
  idmint v5 -- -starts-with-a-hyphen 919108f7-52d1-4320-9bac-f847db4148a8`;

const NOT_HEX = 'pairs of hex digits';

export const command = define({
  help: HELP,
  options: {
    ...FORMAT_OPTIONS,
    ...LIST_OPTIONS,
    trim: { type: 'boolean' },
    'hex-name': { type: 'boolean' },
  },

  run(values, [name, space, ...rest], version) {
    if (space === undefined) {
      throw new UsageError(`expected a name and a namespace: idmint ${version} example.com DNS`);
    }
    refuseOperands(rest);
    const namespace = toNamespace(space);
    const spell = toFormat(values);
    const hash = version === 'v3' ? v3 : v5;

    /** Puts out the UUID of `text`, unless that should be hex and is not. */
    const emit = (text: string): boolean => {
      const name = values['hex-name'] ? fromHex(unwrap(text)) : values.trim ? unwrap(text) : text;
      if (name === undefined) return false;
      const uuid = hash(name, namespace);
      if (spell === 'bytes') write(parse(uuid), 'records');
      else print(spell(uuid));
      return true;
    };
    let hasWarned = values.trim || values['hex-name'];
    const warnOfWrapping = (what: string, text: string): void => {
      if (hasWarned || unwrap(text) === text) return;
      hasWarned = true;
      say(
        `${what} ${quote(text)} is hashed with the spaces or quotes around it; --trim drops them`,
      );
    };

    if (name !== '-') {
      refuseOptions(values, ['skip', 'encoding'], 'to a name on the command line');
      // Node has already put U+FFFD for each stray byte, so the real name is lost.
      if (name.includes('\ufffd')) {
        throw new UsageError('the name is not UTF-8: give it on standard input, with --encoding');
      }
      if (!emit(name)) throw badValue('NAME', NOT_HEX, name);
      return warnOfWrapping('the name', name);
    }

    const lines = new Lines('-', toListSettings(values));
    while (lines.next()) {
      const text = lines.isSkipped ? '' : nameOn(lines);
      if (trim(text) === '') {
        if (spell !== 'bytes') print('');
        else if (!lines.isSkipped) throw lines.locate('raw bytes have no place for a blank line');
      } else {
        if (!emit(text)) throw lines.locate(`expected ${NOT_HEX}, got ${quote(text)}`);
        warnOfWrapping(`line ${lines.number}:`, text);
      }
    }
  },
});

function toNamespace(text: string): Uint8Array {
  const word = /^@?(dns|url|oid|x500)$/i.exec(text)?.[1].toUpperCase();
  try {
    return parseLoose(word ? v5[word as 'DNS'] : unwrap(text));
  } catch {
    throw badValue('NAMESPACE', 'a UUID, DNS, URL, OID or X500', text);
  }
}

/** The current line, if it is certain which characters it holds. */
function nameOn(lines: Lines): string {
  const text = lines.text();
  if (text.includes('\0')) {
    throw lines.locate('a name has no NUL; if the input is UTF-16, use --encoding utf-16le or be');
  }
  if (text.includes('\ufffd') && !lines.isDecoded()) {
    throw lines.locate(
      `${quote(text)} is not UTF-8, or not the encoding stated: ` +
        'name the right one, as in --encoding windows-1252',
    );
  }
  return text;
}
