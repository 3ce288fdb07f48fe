// The URIs by which FHIR names an OID or a UUID.
import { check, type Grammar, OID, oidOrUuid, UUID } from './syntax.js';

// The scheme and the namespace of a URN may have any case (RFC 8141, 3.1).
const PREFIX = /^urn:(?:(oid)|uuid):/i;

const URN: Grammar = {
  code: 'IDMINT_INVALID_URN',
  what: 'URN',
  fault(text) {
    const match = PREFIX.exec(text);
    if (!match) return { position: 0, rule: 'it starts with "urn:oid:" or "urn:uuid:"' };
    const [prefix, isOid] = match;
    const fault = (isOid ? OID : UUID).fault(text.slice(prefix.length));
    return fault && { position: prefix.length + fault.position, rule: fault.rule };
  },
};

/**
 * Returns `urn:oid:` and an OID, or `urn:uuid:` and a UUID in lower case, as FHIR demands.
 * @throws `IDMINT_INVALID_OID` for other text with a full stop in it, and `IDMINT_INVALID_GUSI` for
 * other text without.
 * @example
 * toUrn('1.2.3'); // => 'urn:oid:1.2.3'
 */
export function toUrn(id: string): string {
  const grammar = typeof id === 'string' ? oidOrUuid(id) : OID;
  return `urn:${grammar === OID ? 'oid' : 'uuid'}:${check(grammar, 'id', id).toLowerCase()}`;
}

/**
 * Returns the OID or the lower-case UUID in a `urn:oid:` or `urn:uuid:` URI.
 * @throws `IDMINT_INVALID_URN` for other text, with the `rule` that it breaks and the `position`.
 */
export function fromUrn(urn: string): string {
  return check(URN, 'urn', urn).replace(PREFIX, '').toLowerCase();
}
