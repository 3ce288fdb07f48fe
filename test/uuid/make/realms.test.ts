// As under jsdom: no TextEncoder, and bytes that fail `instanceof Uint8Array`.
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { id } from '../support.js';

// A subclass, as `Buffer` is.
const ForeignBuffer = runInNewContext('(class Buffer extends Uint8Array {})');

test.each([
  ['v3', '5df41881-3aed-3515-88a7-2f4a814cf09e'],
  ['v5', '2ed6657d-e927-568b-95e1-2665a8aea6a2'],
  ['v8Sha256', '5c146b14-3c52-8afd-938a-375d0df1fbf6'],
])(
  "%s gives RFC 9562's answer with no TextEncoder, and for another realm's bytes",
  (name, answer) => {
    vi.stubGlobal('TextEncoder', undefined);
    onTestFinished(() => void vi.unstubAllGlobals());
    const text = 'www.example.com';
    const foreign = [Buffer.from(text), id.parse(id.v5.DNS)].map((each) => new ForeignBuffer(each));
    expect([id[name](text, id.v5.DNS), id[name](...foreign)]).toEqual([answer, answer]);
  },
);
