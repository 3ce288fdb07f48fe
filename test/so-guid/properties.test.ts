// The properties use node:assert, since `expect` would take most of their time.
import { deepStrictEqual, match, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  canonical,
  equals,
  form,
  formNaa,
  fromKm,
  info,
  isValid,
  parse,
  parseNaa,
  qualify,
  toKm,
} from '../../src/so-guid/index.js';
import { hex } from '../support/hex.js';
import { holds, holdsFor } from '../support/properties.js';
import { bytes } from './support.js';

const octets = (minLength, maxLength) => fc.uint8Array({ minLength, maxLength, size: 'max' });
const record = (model) => fc.record(model, { noNullPrototype: true });

const name = fc.stringMatching(/^[A-Za-z0-9][\w.-]{0,12}$/);
const label = fc
  .string({ unit: 'binary', minLength: 1, maxLength: 4 })
  .filter((text) => !text.includes('.'));
const domain = fc.oneof(
  fc.constant('-'),
  fc.stringMatching(/^[A-Za-z0-9-]{1,20}\.[A-Za-z]{2,5}$/),
  fc.array(label, { minLength: 2, maxLength: 4 }).map((labels) => labels.join('.')),
  octets(2, 30).map((some) =>
    bytes(
      [0xff],
      some.map((octet) => (octet === 0x2e ? 0 : octet)),
    ),
  ),
);
const context = fc
  .tuple(fc.oneof(name, fc.constant('.My%2Dco.com')), fc.array(name, { maxLength: 4 }))
  .map(([space, path]) => `/${[space, ...path].join('/')}/`);
const naa = fc
  .tuple(fc.constantFrom(2, 3, 5), octets(8, 8))
  .map(([kind, rest]) => rest.with(0, (kind << 4) | (rest[0] & 15)));

const object = record({ family: fc.constant('km'), domain, context, handle: octets(1, 85) });
const directory = record({ family: fc.constant('km'), domain, context });
const binary = fc.oneof(
  record({ family: fc.constant('rn'), handle: octets(1, 64) }),
  record({ family: fc.constant('na'), context: naa, handle: octets(1, 64) }),
  record({
    family: fc.constant('ek'),
    context: octets(8, 8),
    handle: octets(8, 8),
    provisional: fc.constant(true),
  }),
);
const anyParts = fc.oneof(object, directory, binary);

test('parse undoes form, from a string or from bytes', () => {
  holds(anyParts, (parts) => {
    const id = form(parts);
    deepStrictEqual(parse(id), parts);
    deepStrictEqual(parse(bytes(id)), parts);
  });
});

test('formNaa undoes parseNaa', () => {
  holds(naa, (given) => {
    expect(formNaa(parseNaa(given))).toEqual(given);
  });
});

test('fromKm undoes toKm', () => {
  holds(binary, domain, fc.array(name, { maxLength: 3 }), (parts, domain, path) => {
    deepStrictEqual(fromKm(toKm(form(parts), { domain, path })), form(parts));
  });
});

test('all three references to an object qualify to it', () => {
  holds(object, (parts) => {
    const id = form(parts);
    const handle = id.slice(id.lastIndexOf('/') + 1);
    expect(qualify('km://-/t/', id)).toBe(id);
    expect(qualify(form({ ...parts, context: '/t/' }), parts.context + handle)).toBe(id);
    expect(qualify(form({ ...parts, handle: 'other' }), handle)).toBe(id);
  });
});

test('the canonical form is valid, equal and stable', () => {
  holds(anyParts, (parts) => {
    const once = canonical(form(parts));
    expect(equals(once, form(parts))).toBe(true);
    expect(canonical(once)).toEqual(once);
  });
});

/** Every way to write some octets: each one raw, or escaped in either case. */
function encodings(values) {
  if (values.length === 0) return [''];
  const code = hex([values[0]]);
  const ways = new Set([String.fromCharCode(values[0]), `%${code}`, `%${code.toUpperCase()}`]);
  // A raw "%" or "/" would make it the encoding of something else.
  ways.delete('%');
  ways.delete('/');
  return [...ways].flatMap((way) => encodings(values.slice(1)).map((rest) => way + rest));
}

const awkward = fc.oneof(fc.nat(255), fc.constantFrom(...bytes('._-%/aZ2\0')));

test.each([
  ['handle', 1, (value) => ({ domain: '-', handle: value }), (text) => `km://-/t/${text}`],
  ['domain', 0, (value) => ({ domain: bytes('a.b', value, 'c') }), (text) => `km://a.b${text}c/t/`],
])('each byte string has one encoding in a %s', (_, minLength, partsOf, idOf) => {
  const values = fc
    .array(awkward, { minLength, maxLength: 4 })
    .filter((some) => !Buffer.from(some).includes('..'));
  let lenientOnly = 0;
  holds(values, (value) => {
    const id = form({ family: 'km', context: '/t/', ...partsOf(bytes(value)) });
    const all = encodings(value).map((text) => Buffer.from(idOf(text), 'latin1'));
    expect(all.filter(isValid).map(String)).toEqual([id]);
    for (const one of all.filter((one) => isValid(one, { lenient: true }))) {
      strictEqual(form(parse(one, { lenient: true })), id);
      if (String(one) !== id) lenientOnly++;
    }
  });
  expect(lenientOnly).toBeGreaterThan(1000);
});

test('a damaged identifier is refused in good order, or is the one encoding of its parts', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(awkward, { maxLength: 2 }));
  const outcomes = { accepted: 0, refused: 0 };
  holdsFor(3000, anyParts, edit, (parts, [at, cut, added]) => {
    const whole = [...bytes(form(parts))];
    const id = bytes(whole.toSpliced(at % whole.length, cut, ...added));
    const { valid, error } = info(id);
    strictEqual(isValid(id), valid);
    if (valid) {
      deepStrictEqual(bytes(form(parse(id))), id);
      outcomes.accepted++;
    } else {
      match(error.code, /^IDMINT_/);
      ok(error.position <= id.length, `position ${error.position} is beyond the end`);
      outcomes.refused++;
    }
  });
  expect(outcomes.accepted).toBeGreaterThan(1000);
  expect(outcomes.refused).toBeGreaterThan(1000);
});
