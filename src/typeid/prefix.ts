// Checks a caller's prefix once. Checking it at every call would cost more than making the ID.
import { wrongType } from '../errors.js';
import { malformed } from '../syntax-error.js';
import { faultInPrefix } from './syntax.js';

/** Far more types than a program has. It bounds the memory when prefixes come from outside. */
const MAX_REMEMBERED = 1024;

const remembered = /* @__PURE__ */ new Set<string>();
/** Spares a program that repeats one prefix even the look-up in `remembered`. */
let latest = '';

/** Throws with the rule that `prefix` breaks, if any. */
export function checkPrefix(prefix: string): void {
  if (prefix === latest) return;
  if (!remembered.has(prefix)) checkAndRemember(prefix);
  latest = prefix;
}

function checkAndRemember(prefix: string): void {
  if (typeof prefix !== 'string') throw wrongType('prefix', 'a string', prefix);
  const fault = faultInPrefix(prefix);
  if (fault) {
    throw malformed('IDMINT_INVALID_TYPEID', 'TypeID prefix', prefix, fault.position, fault.rule);
  }
  if (remembered.size === MAX_REMEMBERED) remembered.clear();
  remembered.add(prefix);
}
