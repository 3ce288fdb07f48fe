import { isValidUid, parse, toDer, toUuid } from '../../oid/index.js';
import { toHex } from '../output/text.js';
import { type Drawing, type Field, field } from './draw.js';

/** Who runs each top arc (ITU-T X.660). Lower arcs carry no meaning (ISO 18232, 5.7). */
const TOP_ARCS = ['ITU-T', 'ISO', 'ISO and ITU-T jointly'];

export function drawOid(text: string): Drawing {
  const arcs = parse(text);
  const spans: Field['spans'] = Array.from(text.matchAll(/\d+/g), ({ 0: arc, index }) => [
    index,
    index + arc.length,
  ]);
  const isUid = isValidUid(text);
  const der = toDer(text);
  const isUuid = text.startsWith('2.25.') && arcs.length === 3 && arcs[2] < 2n ** 128n;
  const uuid = isUuid ? toUuid(text) : undefined;

  const fields = [
    field('top arc', `${arcs[0]}: run by ${TOP_ARCS[Number(arcs[0])]}`, spans[0]),
    arcs.length > 2 &&
      field('path', 'each arc assigned by the owner of those before it', ...spans.slice(1, -1)),
    field('last arc', 'tells it apart from others under the same path', ...spans.slice(-1)),
    field('length', `${text.length} characters: ${isUid ? 'fits' : 'too long for'} a DICOM UID`),
    uuid !== undefined && field('as a UUID', uuid),
    field('as DER', toHex(der)),
  ].filter((entry) => entry !== false);
  return { title: `OID of ${arcs.length} arcs`, text, fields, details: { arcs, isUid, uuid, der } };
}
