// The generator behind the top-level functions, whole and in parts. A bundler keeps all of an
// object or none of it, so each part has only what one function calls. All use the thread's segment.
import { TYPEID_DIGITS, toBase32, ULID_DIGITS } from '../base32.js';
import { onDemand } from '../on-demand.js';
import { V1, V6 } from '../series.js';
import { defaultSettings } from '../settings.js';
import { toText } from '../text.js';
import type { Defaults, GeneratorOf } from '../types.js';
import { NEVER_NATIVE, open } from './generator.js';
import { buildersOf } from './gregorian.js';
import { copyOut, pool } from './random.js';
import { segmentOfThread } from './segment.js';
import { buildV7 } from './v7.js';

export const defaultGenerator: Defaults['defaultGenerator'] = /* @__PURE__ */ onDemand(() =>
  open(defaultSettings()),
);

const gregorianPart = /* @__PURE__ */ onDemand((): GeneratorOf<'v1' | 'v6'> => {
  const builders = buildersOf(segmentOfThread(), defaultSettings(), NEVER_NATIVE);
  return {
    v1: () => toText(pool, builders[V1]()),
    v6: () => toText(pool, builders[V6]()),
    next: (series) => copyOut(builders[series]()),
  };
});

const v7 = (): number => buildV7(segmentOfThread());

const V7_PART = { v7: () => toText(pool, v7()), next: () => copyOut(v7()) };
const ULID_PART = { ulid: () => toBase32(pool, v7(), ULID_DIGITS) };
const TYPEID_PART = { typeid: (prefix: string) => toBase32(pool, v7(), TYPEID_DIGITS, prefix) };

export const defaultV1: Defaults['defaultV1'] = gregorianPart;
export const defaultV6: Defaults['defaultV6'] = gregorianPart;
export const defaultV7: Defaults['defaultV7'] = () => V7_PART;
export const defaultUlid: Defaults['defaultUlid'] = () => ULID_PART;
export const defaultTypeid: Defaults['defaultTypeid'] = () => TYPEID_PART;
