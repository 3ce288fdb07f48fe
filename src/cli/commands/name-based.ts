import { quote } from '../../errors.js';
import { parse, parseLoose, v3, v5 } from '../../index.js';
import { define } from '../command.js';
import { BadValue, UsageError } from '../failure.js';
import { trim, unwrap } from '../ids/unwrap.js';
import { openLines } from '../input/lines.js';
import { badValue, namesOf, refuseOperands, refuseOptions } from '../options.js';
import { print, say, write } from '../output/print.js';
import { fromHex } from '../output/text.js';
import { FORMAT_HELP, FORMAT_OPTIONS, toFormat } from '../output/uuids.js';
import { isRule } from '../reader/formats/decoration.js';
import { mapValues } from './map-values.js';
import { EXPORT_HELP, EXPORT_OPTIONS, TEXT_OPTIONS, toReadOptions } from './read-options.js';

const HELP = `\
Usage: idmint v3|v5 NAME NAMESPACE [OPTION...]

Make the UUID of a name, with MD5 (v3) or SHA-1 (v5). The name is hashed as
UTF-8. NAMESPACE is a UUID, or DNS, URL, OID or X500.

NAME - reads a name from each line of standard input, or with --column from
each row of an export. Line N of the output belongs to line N of the input: a
line with no name gives an empty one.

Options:
${FORMAT_HELP}
      --trim           drop the spaces and quotes around a name before hashing
      --hex-name       a name is hex digits: hash the bytes that they encode
${EXPORT_HELP}

Examples:
  idmint v5 www.example.com DNS
  idmint v3 https://example.com/ URL --format urn
  idmint v5 - DNS < hosts.txt
  idmint v5 - URL --column homepage < shops.csv
  idmint v5 -- -starts-with-a-hyphen 919108f7-52d1-4320-9bac-f847db4148a8`;

const NOT_HEX = 'pairs of hex digits';

export const command = define({
  help: HELP,
  options: {
    ...FORMAT_OPTIONS,
    ...EXPORT_OPTIONS,
    ...TEXT_OPTIONS,
    trim: { type: 'boolean' },
    'hex-name': { type: 'boolean' },
  },

  async run(values, [name, space, ...rest], version) {
    if (space === undefined) {
      throw new UsageError(`expected a name and a namespace: idmint ${version} example.com DNS`);
    }
    refuseOperands(rest);
    const namespace = toNamespace(space);
    const formatter = toFormat(values);
    const hash = version === 'v3' ? v3 : v5;

    /** The UUID of `text`, unless that should be hex and is not. */
    const uuidOf = (text: string): string | undefined => {
      const name = values['hex-name'] ? fromHex(unwrap(text)) : values.trim ? unwrap(text) : text;
      return name === undefined ? undefined : hash(name, namespace);
    };
    const emit = (uuid: string) =>
      formatter === 'bytes' ? write(parse(uuid), 'records') : print(formatter(uuid));

    let mayBeWrapped = !values.trim && !values['hex-name'];
    const warnOfWrapping = (what: string, text: string): void => {
      if (!mayBeWrapped || unwrap(text) === text) return;
      mayBeWrapped = false;
      say(
        `${what} ${quote(text)} is hashed with the spaces or quotes around it; --trim drops them`,
      );
    };

    if (name !== '-') {
      refuseOptions(
        values,
        namesOf({ ...EXPORT_OPTIONS, ...TEXT_OPTIONS }),
        'to a name on the command line',
      );
      // Node has already put U+FFFD for each stray byte, so the real name is lost.
      if (name.includes('\ufffd')) {
        throw new UsageError('the name is not UTF-8: give it on standard input, with --encoding');
      }
      const uuid = uuidOf(name);
      if (!uuid) throw badValue('NAME', NOT_HEX, name);
      emit(uuid);
      return warnOfWrapping('the name', name);
    }

    if (values.column !== undefined) {
      if (formatter === 'bytes') throw new UsageError('raw bytes cannot keep the rows of --column');
      const formatName = (text: string, line: number): string => {
        const fault = faultInName(text, false);
        const uuid = fault ? undefined : uuidOf(text);
        if (!uuid) throw new BadValue(fault ?? `expected ${NOT_HEX}, got ${quote(text)}`);
        warnOfWrapping(`line ${line}:`, text);
        return formatter(uuid);
      };
      return mapValues([], values, { takesNames: true }, { map: formatName });
    }

    refuseOptions(values, namesOf(EXPORT_OPTIONS), 'without --column');
    const { skip = 0, encoding } = toReadOptions(values);
    const lines = await openLines('-', encoding);
    const warnOfRows = rowWatcher();
    while (lines.next()) {
      lines.checkShort();
      const isSkipped = lines.number <= skip;
      const text = isSkipped ? '' : lines.text();
      const fault = faultInName(text, !text.includes('\ufffd') || lines.isDecoded());
      if (fault) throw lines.failure(fault);
      if (text.includes('\r')) throw lines.failure('this line has a CR, but lines end in LF here');
      if (trim(text) === '') {
        if (formatter !== 'bytes') print('');
        else if (!isSkipped) throw lines.failure('raw bytes have no place for a blank line');
      } else {
        const uuid = uuidOf(text);
        if (!uuid) throw lines.failure(`expected ${NOT_HEX}, got ${quote(text)}`);
        emit(uuid);
        warnOfWrapping(`line ${lines.number}:`, text);
        warnOfRows(text, lines.number);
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

/** Why it is not certain which characters `text` holds. U+FFFD is meant only if `isDecoded`. */
function faultInName(text: string, isDecoded: boolean): string | undefined {
  if (text.includes('\0')) {
    return 'a name has no NUL; if the input is UTF-16, use --encoding utf-16le or be';
  }
  if (isDecoded || !text.includes('\ufffd')) return undefined;
  return (
    `${quote(text)} is not UTF-8, or not the encoding stated: ` +
    'name the right one, as in --encoding windows-1252'
  );
}

/** Returns a function that warns once if the first names are records, or share a separator. */
function rowWatcher(): (text: string, line: number) => void {
  let previous = '';
  let linesLeft = 10;
  return (text, line) => {
    if (linesLeft-- <= 0) return;
    const separators = text.replace(/"[^"]*"/g, '').replace(/[^,;\t|│]/g, '');
    const isDistinguishedName = /^\w+=/.test(text);
    if (
      /^\s*[[{]+\s*"/.test(text) ||
      (separators && separators === previous && !isDistinguishedName)
    ) {
      say(`line ${line}: ${quote(text)} is hashed as a whole row; --column NAME takes one cell`);
      linesLeft = 0;
    }
    if (!isRule(text)) previous = separators;
  };
}
