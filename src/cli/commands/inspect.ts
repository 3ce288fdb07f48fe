import { define } from '../command.js';
import {
  canonicalText,
  type Identifier,
  KIND_HELP,
  KIND_OPTIONS,
  momentOfId,
  readerFor,
  UUID_KINDS,
  uuidKindOf,
  wantedBy,
} from '../ids/parse.js';
import { drawBase32 } from '../inspect/base32.js';
import { type Drawing, draw } from '../inspect/draw.js';
import { drawKey } from '../inspect/key.js';
import { drawOid } from '../inspect/oid.js';
import { drawSnowflake } from '../inspect/snowflake.js';
import { tablePrinter } from '../inspect/table.js';
import { drawUla } from '../inspect/ula.js';
import { drawUuid } from '../inspect/uuid.js';
import { refuseOptions } from '../options.js';
import { flush, print, say, toTerminal } from '../output/print.js';
import { toIso, toJson } from '../output/text.js';
import { readValues } from './operands.js';
import { READ_HELP, READ_OPTIONS } from './read-options.js';

const HELP = `\
Usage: idmint inspect [ID...] [OPTION...]

Draw a UUID, ULID, TypeID, Snowflake, OID, local IPv6 address or key identifier
(SO_GUID), with each field marked and explained. With no ID, read a list or an
export on standard input. Keys of the families na, rn and ek are written in hex.

Options:
      --table          print one row for each identifier: its kind and time
      --json           print one JSON object on a line for each identifier
${KIND_HELP}
${READ_HELP}

Exit status: 0 if all are valid, 1 if not, 2 for bad usage.

Examples:
  idmint inspect c232ab00-9414-11ec-b3c8-9f6bdeced846
  idmint inspect 2.999.3 fd5a:5c39:fc1:2a::53 km://example.com/key/tapes/7
  idmint inspect --table < orders.csv
  idmint v7 | idmint inspect --json`;

/** One way to print what `inspect` finds. */
interface View {
  valid(input: string, id: Identifier): void;
  invalid?(input: string, error: string): void;
}

export const command = define({
  help: HELP,
  options: {
    table: { type: 'boolean' },
    json: { type: 'boolean' },
    ...KIND_OPTIONS,
    ...READ_OPTIONS,
  },

  run(values, operands) {
    if (values.json) refuseOptions(values, ['table'], 'together with --json');
    const read = readerFor(values);
    const view = values.json ? jsonView() : values.table ? tableView() : drawnView();
    const wanted = wantedBy(values);

    return readValues(operands, values, wanted, {
      value: (input) => view.valid(input, read(input)),
      fault({ text, message }) {
        process.exitCode = 1;
        view.invalid?.(text, message);
        flush(); // Keeps the message in its place among the drawings.
        say(message);
      },
    });
  },
});

function drawnView(): View {
  const width = (toTerminal && process.stdout.columns) || Number.MAX_SAFE_INTEGER;
  let drawn = 0;
  return {
    valid(_input, id) {
      const lines = draw(drawingOf(id), width);
      if (drawn++ > 0) print('');
      print(lines.join('\n'));
    },
  };
}

function tableView(): View {
  const printRow = tablePrinter();
  return {
    valid(_input, id) {
      const kind = id.kind === 'uuid' ? UUID_KINDS[uuidKindOf(id.bytes)] : id.kind;
      const moment = momentOfId(id);
      printRow(canonicalText(id), kind, moment && toIso(moment));
    },
    invalid: (input) => printRow(input, 'invalid'),
  };
}

function jsonView(): View {
  return {
    valid(input, id) {
      const { text, fields: parts, details } = drawingOf(id);
      print(toJson({ input, valid: true, kind: id.kind, text, ...details, parts }));
    },
    invalid: (input, error) => print(toJson({ input, valid: false, error })),
  };
}

function drawingOf(id: Identifier): Drawing {
  switch (id.kind) {
    case 'uuid':
      return drawUuid(id.bytes);
    case 'ulid':
    case 'typeid':
      return drawBase32(id);
    case 'oid':
      return drawOid(id.text);
    case 'ula':
      return drawUla(id.address);
    case 'key':
      return drawKey(id.info);
    case 'snowflake':
      return drawSnowflake(id);
  }
}
