// The families that are a code and raw octets: na (4.4.3), rn (4.4.4), ek (4.4.5) and 00 (4.4.6).
import type { Fields } from './families.js';
import { CONTEXT_LENGTH, isNaa, NAA_RULE, naaOf } from './naa.js';
import type { Octets } from './octets.js';
import type { Refuse } from './refusal.js';
import type { Family } from './types.js';

const MAX_HANDLE = 64;

/** 4.4.5 is unwritten. Table A.1 gives ek a context and a handle of 8 octets each. */
const EK_BODY = 16;

/** Splits `body`, which is all that follows the family code. */
export function readBinary(family: Exclude<Family, 'km'>, body: Octets, refuse: Refuse): Fields {
  if (family === '00') {
    if (body) throw refuse(0, 'nothing may follow the family "00"');
    return { family, domain: '', context: '', handle: '' };
  }
  if (family === 'ek' && body.length !== EK_BODY) {
    const rule = `ek is unspecified but for ${EK_BODY} octets after the family, not ${body.length}`;
    throw refuse(Math.min(body.length, EK_BODY), rule, 'IDMINT_UNSPECIFIED_LAYOUT');
  }

  const context = family === 'rn' ? '' : body.slice(0, CONTEXT_LENGTH);
  if (family === 'na') {
    if (context.length < CONTEXT_LENGTH) {
      throw refuse(body.length, `an na context has ${CONTEXT_LENGTH} octets, not ${body.length}`);
    }
    if (!isNaa(naaOf(context))) throw refuse(0, `${NAA_RULE}, not ${naaOf(context)}`);
  }

  const handle = body.slice(context.length);
  if (handle.length < 1 || handle.length > MAX_HANDLE) {
    const rule = `an ${family} handle has 1 to ${MAX_HANDLE} octets, not ${handle.length}`;
    throw refuse(context.length + Math.min(handle.length, MAX_HANDLE), rule);
  }
  return { family, domain: '', context, handle };
}
