import fc from 'fast-check';
import { typeid as peerTypeid, TypeID } from 'typeid-js';
import { describe, expect, test } from 'vitest';
import { MAX, NIL, parseLoose, version } from '../../src/index.js';
import { fromUuid, generate, isValid, parse, pattern, schema } from '../../src/typeid/index.js';
import { errorOf } from '../support/errors.js';
import { anyUuid, codeOf, expectFault, neighbours, notStrings } from '../support/parsers.js';
import { holds } from '../support/properties.js';

const SUFFIX = '01h455vb4pex5vsknk084sn02q';
const UUID = '01890a5d-ac96-774b-bcce-b302099a8057';
const USER = `user_${SUFFIX}`;
const LONGEST = 'x'.repeat(63);

const anyPrefix = fc.stringMatching(/^([a-z]([a-z_]{0,61}[a-z])?)?$/);

// Vectors of the specification, jetify-com/typeid.
test.each([
  ['00000000000000000000000000', '', NIL],
  ['0000000000000000000000000g', '', '00000000-0000-0000-0000-000000000010'],
  ['00000000000000000000000010', '', '00000000-0000-0000-0000-000000000020'],
  ['7zzzzzzzzzzzzzzzzzzzzzzzzz', '', MAX],
  ['prefix_0123456789abcdefghjkmnpqrs', 'prefix', '0110c853-1d09-52d8-d73e-1194e95b5f19'],
  [`prefix_${SUFFIX}`, 'prefix', UUID],
  ['pre_fix_00000000000000000000000000', 'pre_fix', NIL],
])('%s has the prefix %j and the UUID %s', (id, prefix, uuid) => {
  expect(parse(id)).toEqual({ prefix, uuid });
  expect([fromUuid(prefix, uuid), fromUuid(prefix, parseLoose(uuid))]).toEqual([id, id]);
});

describe('with `typeid-js`', () => {
  test('it reads our new IDs, which are v7', () => {
    holds(fc.oneof(anyPrefix, fc.constantFrom('', 'a', 'a__b', LONGEST)), (prefix) => {
      const id = generate(prefix);
      const theirs = TypeID.fromString(id);
      expect(theirs.getType()).toBe(prefix);
      expect(parse(id)).toEqual({ prefix, uuid: theirs.toUUID() });
      expect(version(theirs.toUUID())).toBe(7);
    });
  });

  test('we read its new IDs', () => {
    holds(anyPrefix, (prefix) => {
      const theirs = peerTypeid(prefix);
      expect(parse(theirs.toString(), { prefix })).toEqual({ prefix, uuid: theirs.toUUID() });
    });
  });

  test('any 128 bits are encoded alike', () => {
    holds(anyPrefix, anyUuid, (prefix, uuid) => {
      const id = TypeID.fromUUID(prefix, uuid).toString();
      expect(fromUuid(prefix, uuid)).toBe(id);
      expect(parse(id)).toEqual({ prefix, uuid });
    });
  });

  test.each([SUFFIX, `a_b_${SUFFIX}`])('the same edits of %s are valid', (original) => {
    const theyRead = (id) => codeOf(() => TypeID.fromString(id)) === 'none';
    const wrong = neighbours(original).filter((id) => {
      const valid = theyRead(id);
      const code = valid ? 'none' : 'IDMINT_INVALID_TYPEID';
      return isValid(id) !== valid || codeOf(() => parse(id)) !== code;
    });
    expect(wrong).toEqual([]);
  });
});

const BAD_PREFIXES = [
  ['User', 0, 'only a-z and underscores'],
  ['s3', 1, 'only a-z and underscores'],
  ['préfix', 2, 'only a-z and underscores'],
  ['user\n', 4, 'only a-z and underscores'],
  ['_', 0, 'starts with a letter'],
  ['_user', 0, 'starts with a letter'],
  ['user_', 4, 'ends with a letter'],
  [`${LONGEST}x`, 63, 'at most 63'],
  [`${LONGEST}_x`, 63, 'at most 63'],
];

test.each([
  ...BAD_PREFIXES.map(([prefix, ...fault]) => [`${prefix}_${SUFFIX}`, ...fault]),
  [`_${SUFFIX}`, 0, 'empty prefix has no underscore'],
  ['', 0, 'has 26 characters'],
  ['user_', 5, 'has 26 characters'],
  [USER.slice(0, -1), 30, 'has 26 characters'],
  [`${USER}\n`, 31, 'ends after 26'],
  [`user_${SUFFIX.toUpperCase()}`, 7, 'lower-case'],
  [USER.replace('h', 'l'), 7, 'no i, l, o or u'],
  [USER.replace('0', '8'), 5, 'exceed 128 bits'],
])('%j is refused at %i: %s', (id, position, words) => {
  expect(isValid(id)).toBe(false);
  expectFault(() => parse(id), 'IDMINT_INVALID_TYPEID', position, words);
});

test('a huge input gets a short error', () => {
  const huge = 'a'.repeat(1e7);
  expectFault(() => parse(`${huge}_${SUFFIX}`), 'IDMINT_INVALID_TYPEID', 63, 'at most 63');
  expectFault(() => parse(USER + huge), 'IDMINT_INVALID_TYPEID', 31, 'ends after 26');
});

describe.each([
  ['generate', generate],
  ['fromUuid', (prefix) => fromUuid(prefix, UUID)],
  ['schema', schema],
  ['parse', (prefix) => parse(USER, { prefix })],
  ['isValid', (prefix) => isValid(null, { prefix })],
])('%s', (_, use) => {
  test('refuses a bad prefix, also when it is given twice', () => {
    for (const [prefix, position, words] of BAD_PREFIXES.flatMap((bad) => [bad, bad])) {
      expectFault(() => use(prefix), 'IDMINT_INVALID_TYPEID', position, words);
    }
  });

  test('refuses a prefix that is no string', () => {
    generate('user');
    for (const prefix of notStrings('user').filter((value) => value !== undefined)) {
      expect(codeOf(() => use(prefix))).toBe('IDMINT_INVALID_ARGUMENT');
    }
  });
});

test('a missing prefix is not taken for an empty one', () => {
  for (const call of [generate, schema]) expect(codeOf(call)).toBe('IDMINT_INVALID_ARGUMENT');
});

test('each ID has its own prefix, among more prefixes than are remembered', () => {
  const letters = (i) => String(i).replace(/\d/g, (digit) => 'abcdefghij'[digit]);
  const prefixes = Array.from({ length: 3000 }, (_, i) => [letters(i), 'user', '']).flat();
  expect(prefixes.map((prefix) => parse(generate(prefix)).prefix)).toEqual(prefixes);
});

test.each([
  [USER, 'order', 'expected the prefix "order", got the prefix "user"'],
  [`super_${USER}`, 'user', 'got the prefix "super_user"'],
  [`user_role_${SUFFIX}`, 'user', 'got the prefix "user_role"'],
  [SUFFIX, 'user', 'got no prefix'],
  [USER, '', 'expected no prefix'],
])('%s is refused where the prefix must be %j', (id, prefix, words) => {
  expect([isValid(id), isValid(id, { prefix })]).toEqual([true, false]);
  expectFault(() => parse(id, { prefix }), 'IDMINT_WRONG_PREFIX', 0, words);
});

test('options with no prefix take any', () => {
  expect(parse(USER, {})).toEqual(parse(USER));
});

test.each(['user', { type: 'user' }, null])('%j in place of the options is refused', (options) => {
  for (const read of [parse, isValid]) {
    expect(codeOf(() => read(USER, options))).toBe('IDMINT_INVALID_ARGUMENT');
  }
});

test('what is no string is no TypeID, and filter and map take the functions as they are', () => {
  const values = notStrings(USER);
  expect([...values, USER].filter(isValid).map(parse)).toEqual([{ prefix: 'user', uuid: UUID }]);
  for (const value of values) expect(codeOf(() => parse(value))).toBe('IDMINT_INVALID_ARGUMENT');
});

test('a schema hands on what it accepts, and gives the error of parse as its one issue', () => {
  const { version, vendor, validate } = schema('user')['~standard'];
  expect({ version, vendor }).toEqual({ version: 1, vendor: 'idmint' });
  expect(validate(USER)).toStrictEqual({ value: USER });
  for (const id of [SUFFIX, `order_${SUFFIX}`, 'user_1']) {
    const { message } = errorOf(() => parse(id, { prefix: 'user' }));
    expect(validate(id)).toStrictEqual({ issues: [{ message }] });
  }
  for (const value of notStrings(USER)) {
    expect(validate(value).issues[0].message).toContain('expected a string');
  }
});

test('a pattern matches just what isValid accepts, with or without the flag u of JSON Schema', () => {
  const ids = [USER, SUFFIX, `user_role_${SUFFIX}`, `${USER}\n`, `x${USER}`, `_${SUFFIX}`];
  const characters = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  for (const id of [USER, SUFFIX]) {
    ids.push(id.slice(0, -1), `${id}0`);
    for (const character of characters) {
      ids.push(id.slice(0, -1) + character, id.slice(0, -26) + character + id.slice(-25));
    }
  }
  for (const prefix of ['', 'user', 'user_role']) {
    const valid = ids.filter((id) => isValid(id, { prefix }));
    expect(valid).not.toEqual([]);
    for (const flags of ['', 'u']) {
      expect(ids.filter((id) => new RegExp(pattern(prefix), flags).test(id))).toEqual(valid);
    }
  }
});

test('pattern refuses a prefix that would change the expression', () => {
  expect(codeOf(() => pattern('.*'))).toBe('IDMINT_INVALID_TYPEID');
  expect(codeOf(() => pattern())).toBe('IDMINT_INVALID_ARGUMENT');
});
