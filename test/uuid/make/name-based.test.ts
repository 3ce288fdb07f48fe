import * as uuid from 'uuid';
import { expect, onTestFinished, test } from 'vitest';
import { NAMESPACE_DNS, parse, v5 } from '../../../src/index.js';

const EXAMPLE = '2ed6657d-e927-568b-95e1-2665a8aea6a2';

/** Its last digits are those of NAMESPACE_DNS, so the two have one slot in the cache. */
const RIVAL = 'ffffff10-ffff-4fff-bfff-ffffffffffc8';

test('more namespaces in turn than the cache holds each give their own UUID', () => {
  const namespaces = [NAMESPACE_DNS, RIVAL, ...Array.from({ length: 600 }, () => uuid.v4())];
  const twice = [...namespaces, ...namespaces];
  expect(twice.map((each) => v5('name', each))).toEqual(twice.map((each) => uuid.v5('name', each)));
});

test('a name whose getter hashes in another namespace is hashed in its own', () => {
  const name = Object.defineProperty([0], 0, { get: () => v5('other', RIVAL) && 97 });
  expect(v5(name, NAMESPACE_DNS)).toBe(uuid.v5('a', NAMESPACE_DNS));
});

test('a refused namespace does not corrupt the one before it', () => {
  const invalid = RIVAL.replace('-4', '-0');
  expect(v5('www.example.com', NAMESPACE_DNS)).toBe(EXAMPLE);
  expect(() => v5('name', invalid)).toThrow('Invalid UUID');
  expect(() => v5('name', invalid)).toThrow('Invalid UUID');
  expect(v5('www.example.com', NAMESPACE_DNS)).toBe(EXAMPLE);
});

test('a namespace in bytes is read afresh on each call', () => {
  const namespace = parse(NAMESPACE_DNS);
  expect(v5('www.example.com', namespace)).toBe(EXAMPLE);
  namespace[0] = 0;
  expect(v5('www.example.com', namespace)).toBe(uuid.v5('www.example.com', namespace));
});

test('a lone surrogate is refused also where isWellFormed is missing', () => {
  const original = Object.getOwnPropertyDescriptor(String.prototype, 'isWellFormed');
  onTestFinished(() => void Object.defineProperty(String.prototype, 'isWellFormed', original));
  delete String.prototype.isWellFormed;

  expect(() => v5('a\ud83d', NAMESPACE_DNS)).toThrow(URIError);
  expect(v5('\u{1f600}', NAMESPACE_DNS)).toBe(uuid.v5('\u{1f600}', NAMESPACE_DNS));
});
