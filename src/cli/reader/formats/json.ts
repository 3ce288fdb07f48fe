// Reads one column of JSON: all the values that the same keys lead to.
import { toText } from '../../../engine/text.js';
import { quote } from '../../../errors.js';
import { isIdentifier } from '../../ids/patterns.js';
import type { Lines } from '../../input/lines.js';
import type { Account } from '../account.js';
import type { JsonPlan } from '../plan.js';
import { type JsonHandler, STEP, walkJson } from './json-walk.js';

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

export function readJson(lines: Lines, plan: JsonPlan, account: Account): void {
  const { path: wanted, knownPaths } = plan;
  /** The path of the records, which are the objects or rows that have the wanted key. */
  const owner = wanted.slice(0, Math.max(wanted.lastIndexOf(STEP), 0));
  /** Whether the current record has had a value, and whether the outermost object has had a record. */
  let [hasValue, hasRecord, hasAnyValue] = [false, false, false];
  /** Whether the last value was a wanted one, which makes an object around it a mere wrapper. */
  let wasWanted = false;
  /** The columns that detection saw, but for the wanted one in another case. */
  const others = new Set([...knownPaths].filter((p) => p.toLowerCase() !== wanted.toLowerCase()));
  /** An identifier under none of those keys. */
  let stray: string | undefined;

  const reportMissing = (): void => {
    const reason = stray && `${quote(stray)} stands under another key than ${quote(plan.name)}`;
    if (stray && reason) account.fault(stray, lines.number, reason);
    else account.empty(lines.number);
  };

  walkValues(lines, plan.hasRows, {
    value(path, text, span) {
      wasWanted = path === wanted;
      // What stands in the place of a record is a value too: a NULL, or else most likely invalid.
      if (wasWanted || path === owner) {
        hasRecord = true;
        hasValue ||= wasWanted;
        hasAnyValue ||= wasWanted;
        if (text === '' || (text === 'null' && !span?.isQuoted)) account.empty(lines.number);
        else account.value(text, lines.number, span);
      } else if (text.length > 8 && !others.has(path) && isIdentifier(text, account.options)) {
        stray = text;
      }
    },
    open(path) {
      if (path === wanted) wasWanted = false;
    },
    close({ path, closer, items }, isOutermost) {
      const isRecord = closer === '}' || Boolean(items);
      if (path === wanted && isRecord && !wasWanted) {
        hasValue = true;
        const what = closer === '}' ? 'an object' : 'an array';
        account.fault(what, lines.number, `${what} stands where an identifier belongs`);
      } else if (path === owner && isRecord && wanted !== '') {
        if (!hasValue) reportMissing();
        [hasValue, stray] = [false, undefined];
      }
      hasRecord ||= path === owner;
      if (!isOutermost) return;
      if (!hasRecord && isRecord) reportMissing();
      [hasRecord, stray] = [false, undefined];
    },
    reached: account.sink.reached,
  });
  if (!hasAnyValue && knownPaths.size > 0 && !knownPaths.has(wanted)) {
    throw new Error(`${lines.input.name} has no column ${quote(plan.name)}`);
  }
}
