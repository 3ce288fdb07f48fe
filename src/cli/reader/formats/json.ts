// The columns of JSON. A column is all the values that the same keys lead to.
import { toText } from '../../../engine/text.js';
import type { JsonHandler } from '../../input/json/tokens.js';
import { STEP, walkJson } from '../../input/json/walk.js';
import type { Lines } from '../../input/lines.js';

/** The keys within MongoDB's wrappers of a UUID. It captures the path of the wrapper. */
const WRAPPED = new RegExp(
  `^(.*)${STEP}\\$(?:(uuid)|(binary(?:${STEP}base64)?)|type|binary${STEP}subType)$`,
  's',
);

export const nameOfPath = (path: string): string => path.slice(1).replaceAll(STEP, '.');

/** As `walkJson`, but `$uuid` and a `$binary` of subtype 4 are values in the place of their object. */
export function walkValues(lines: Lines, hasRows: boolean, handler: JsonHandler): void {
  let binary: { path?: string; base64?: string; subtype?: string } = {};
  walkJson(lines, hasRows, {
    ...handler,
    ignoresUpTo: (path) => (WRAPPED.test(path) ? 0 : (handler.ignoresUpTo?.(path) ?? 0)),
    value(path, text, span, key = '') {
      const mayBeWrapped = key[0] === '$' || key === 'base64' || key === 'subType';
      const match = mayBeWrapped ? WRAPPED.exec(path) : null;
      handler.value(match?.[2] ? match[1] : path, text, span);
      if (!match || match[2]) return;
      const [, owner, , isBase64] = match;
      if (owner !== binary.path) binary = { path: owner };
      binary[isBase64 ? 'base64' : 'subtype'] = text;
      const { base64, subtype } = binary;
      if (base64 === undefined || subtype === undefined) return;
      binary = {};
      if (Number(subtype) !== 4) return;
      const bytes = /^[\da-z+/]{22}==$/i.test(base64) && Buffer.from(base64, 'base64');
      handler.value(owner, bytes ? toText(bytes) : `$binary ${base64}`, undefined);
    },
  });
}
