import { define } from '../command.js';
import { type Drawing, draw } from '../drawing/draw.js';
import { drawKey } from '../drawing/key.js';
import { drawOid } from '../drawing/oid.js';
import { drawUla } from '../drawing/ula.js';
import { drawUuid } from '../drawing/uuid.js';
import { type Identifier, KIND_HELP, KIND_OPTIONS, readerFor } from '../identifier.js';
import { forEachEntry } from '../io/entries.js';
import { LIST_HELP, LIST_OPTIONS } from '../io/lines.js';
import { flush, print, say, toTerminal } from '../io/output.js';
import { toJson } from '../text.js';

const HELP = `\
Usage: idmint inspect [ID...] [OPTION...]

Draw a UUID, OID, local IPv6 address or key identifier (SO_GUID), with each field
marked and explained. With no ID, read one from each line of standard input.
Keys of the binary families na, rn and ek are written in hex.

Options:
      --json           print one JSON object on a line for each identifier
${KIND_HELP}
${LIST_HELP}

Exit status: 0 if all are valid, 1 if not, 2 for bad usage.

Examples:
  idmint inspect c232ab00-9414-11ec-b3c8-9f6bdeced846
  idmint inspect 2.999.3 fd5a:5c39:fc1:2a::53 km://example.com/key/tapes/7
  idmint v7 | idmint inspect --json`;

export const command = define({
  help: HELP,
  options: { json: { type: 'boolean' }, ...KIND_OPTIONS, ...LIST_OPTIONS },

  run(values, operands) {
    const read = readerFor(values);
    const width = (toTerminal && process.stdout.columns) || Number.MAX_SAFE_INTEGER;
    let drawn = 0;

    const show = (input: string): void => {
      const id = read(input);
      const drawing = drawingOf(id);
      if (values.json) {
        const { text, fields: parts, details } = drawing;
        print(toJson({ input, valid: true, kind: id.kind, text, ...details, parts }));
      } else {
        if (drawn++ > 0) print('');
        print(draw(drawing, width).join('\n'));
      }
    };

    forEachEntry(operands, values, show, ({ message }, input) => {
      process.exitCode = 1;
      if (values.json) print(toJson({ input, valid: false, error: message }));
      flush(); // Keeps the message in its place among the drawings.
      say(message);
    });
  },
});

function drawingOf(id: Identifier): Drawing {
  switch (id.kind) {
    case 'uuid':
      return drawUuid(id.bytes);
    case 'oid':
      return drawOid(id.text);
    case 'ula':
      return drawUla(id.address);
    case 'key':
      return drawKey(id.info);
  }
}
