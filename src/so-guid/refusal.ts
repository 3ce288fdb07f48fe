import { type Malformed, malformed } from '../syntax-error.js';
import { toHex } from './octets.js';
import type { SoGuid } from './types.js';

type Code =
  | 'IDMINT_INVALID_SO_GUID'
  | 'IDMINT_RESERVED_FAMILY'
  | 'IDMINT_RESERVED_SPACE'
  | 'IDMINT_UNSPECIFIED_LAYOUT';

/** Makes the error for a `rule` that the text at hand breaks at the octet `position`. */
export type Refuse = (position: number, rule: string, code?: Code) => Malformed;

/** As many bytes as a message can quote in hex. */
const SHOWN = 22;

/** Refuses `input`. Bytes are quoted as text when they encode a `km` identifier, else as hex. */
export function refusing(input: SoGuid): Refuse {
  return (position, rule, code = 'IDMINT_INVALID_SO_GUID') => {
    if (typeof input === 'string') return malformed(code, 'SO_GUID', input, position, rule);
    const start = String.fromCharCode(...input.subarray(0, SHOWN));
    const more = input.length > SHOWN ? '...' : '';
    return start.startsWith('km')
      ? malformed(code, 'SO_GUID', start + more, position, rule)
      : malformed(code, 'SO_GUID with the hex', toHex(start) + more, position, rule);
  };
}

/** Refuses a part that starts at `offset`, so that its reader can count from 0. */
export function from(offset: number, refuse: Refuse): Refuse {
  return (position, rule, code) => refuse(offset + position, rule, code);
}
