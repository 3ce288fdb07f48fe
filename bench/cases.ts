// What is timed. A case loads its code only when it runs.
import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** One call. `index` counts the calls, for cases that go through a list of inputs. */
export type Call = (index: number) => string | number | boolean | Uint8Array;

/** A function of the package under test. */
type Subject = (...args: unknown[]) => ReturnType<Call>;
type Import = (specifier: string) => Promise<Record<string, Subject>>;
type Case = (importModule: Import) => Promise<Call>;

export const VERSIONS = [1, 4, 6, 7] as const;

/** UUIDs for each call of the cases whose names start with "fill". */
const FILL_COUNT = 4096;

/** More than a branch predictor can learn by heart, which would flatter regular expressions. */
const INPUTS = 16_384;

const require = createRequire(import.meta.url);

// The ways to call a subject.

function plainly(make: Subject): Call {
  return () => make();
}

function withEmptyOptions(make: Subject): Call {
  return () => make({});
}

function withPrefix(make: Subject): Call {
  return () => make('user');
}

function withTwoPrefixes(make: Subject): Call {
  return (i) => make(i % 2 ? 'user' : 'order');
}

function intoBuffer(make: Subject): Call {
  const buffer = new Uint8Array(16);
  return () => make(undefined, buffer);
}

/** For a subject that returns the function to call. */
function asFactory(create: Subject): Call {
  return plainly(create() as unknown as Subject);
}

function flat(text: string): string {
  return Buffer.from(text).toString();
}

function inputs<T>(make: (index: number) => T): T[] {
  return Array.from({ length: INPUTS }, (_, i) => make(i));
}

/** Names of 21 bytes, in so many namespaces in turn. */
function onNames(namespaceCount: number): (hash: Subject) => Call {
  return (hash) => {
    const names = inputs((i) => flat(`host${10_000 + i}.example.com`));
    const distinct = Array.from({ length: namespaceCount }, () => flat(randomUUID()));
    const namespaces = inputs((i) => distinct[i % namespaceCount]);
    return (i) => hash(names[i % INPUTS], namespaces[i % INPUTS]);
  };
}

function onTexts(subject: Subject): Call {
  const texts = inputs(() => flat(randomUUID()));
  return (i) => subject(texts[i % INPUTS]);
}

function onBytes(subject: Subject): Call {
  const all = inputs(() => Uint8Array.from(Buffer.from(randomUUID().replaceAll('-', ''), 'hex')));
  return (i) => subject(all[i % INPUTS]);
}

// The cases.

function exported(specifier: string, name: string, toCall = plainly): Case {
  return async (importModule) => toCall((await importModule(specifier))[name]);
}

/** A function of bench/c/floor.c, which `compileFloor` has built. */
function floor(name: string): Case {
  return async () => plainly(require(`${process.env.FLOOR_ADDON}`)[name]);
}

/** The calls that `idmint`, `idmint/pure` and `uuid` have in common. */
export const COMMON_CALLS = {
  v1: plainly,
  v4: plainly,
  v6: plainly,
  v7: plainly,
  v3: onNames(1),
  v5: onNames(1),
  parse: onTexts,
  stringify: onBytes,
  validate: onTexts,
};

function commonCases(): Record<string, Case> {
  const cases: Record<string, Case> = {};
  for (const [name, toCall] of Object.entries(COMMON_CALLS)) {
    cases[`idmint ${name}`] = exported('idmint', name, toCall);
    // Only the functions that make UUIDs differ between the engines.
    if (/^v\d/.test(name)) cases[`pure ${name}`] = exported('idmint/pure', name, toCall);
    cases[`uuid ${name}`] = exported('uuid', name, toCall);
  }
  return cases;
}

function bufferCases(): Record<string, Case> {
  const cases: Record<string, Case> = {};
  for (const version of VERSIONS) {
    cases[`idmint v${version} into a buffer`] = exported('idmint', `v${version}`, intoBuffer);
    for (const format of ['bytes', 'text']) {
      cases[`fill v${version} ${format}`] = exported('idmint', 'fill', (fill) => {
        const buffer = new Uint8Array(FILL_COUNT * (format === 'text' ? 37 : 16));
        return () => fill(version, buffer, { format });
      });
    }
  }
  return cases;
}

/** For an entry point that has no pure twin. An engine is chosen at the first call. */
function onPureEngine(name: string): Case {
  return async (importModule) => {
    const call = await CASES[name](importModule);
    const engine = process.env.IDMINT_ENGINE ?? '';
    process.env.IDMINT_ENGINE = 'pure';
    call(0);
    process.env.IDMINT_ENGINE = engine;
    return call;
  };
}

/** A function of a generator with these options. */
function ofGenerator(version: string, options: object): Case {
  return exported('idmint', 'createGenerator', (create) =>
    plainly((create(options) as unknown as Record<string, Subject>)[version]),
  );
}

/** The cases that run on every supported Node. */
const CASES: Record<string, Case> = {
  floor: floor('bare'),
  'true floor': floor('withCycles'),
  'floor with clock': floor('withClock'),
  ...commonCases(),
  ...bufferCases(),
  'idmint v7({})': exported('idmint', 'v7', withEmptyOptions),
  'idmint ulid': exported('idmint/ulid', 'generate'),
  'idmint typeid': exported('idmint/typeid', 'generate', withPrefix),
  'idmint typeid, two prefixes': exported('idmint/typeid', 'generate', withTwoPrefixes),
  'pure ulid': onPureEngine('idmint ulid'),
  'idmint oid': exported('idmint/oid', 'generate'),
  'idmint v5, two namespaces': exported('idmint', 'v5', onNames(2)),
  'idmint v5, eight namespaces': exported('idmint', 'v5', onNames(8)),
  'idmint v5, ever new namespaces': exported('idmint', 'v5', onNames(INPUTS)),
  "idmint v7, order: 'thread'": ofGenerator('v7', { order: 'thread' }),
  'fill by randomFillSync': exported('node:crypto', 'randomFillSync', (fill) => {
    const buffer = new Uint8Array(FILL_COUNT * 16);
    return () => fill(buffer);
  }),

  'crypto.randomUUID': exported('node:crypto', 'randomUUID'),
  '@napi-rs/uuid': exported('@napi-rs/uuid', 'v4'),
  '@lukeed/uuid/secure': exported('@lukeed/uuid/secure', 'v4'),
  uuidv7: exported('uuidv7', 'uuidv7'),
  'uniku v4': exported('uniku/uuid/v4', 'uuidv4'),
  'uniku v7': exported('uniku/uuid/v7', 'uuidv7'),
  'uniku ulid': exported('uniku/ulid', 'ulid'),
  'uniku typeid': exported('uniku/typeid', 'typeid', withPrefix),
  ulid: exported('ulid', 'ulid'),
  'ulid monotonic': exported('ulid', 'monotonicFactory', asFactory),
  'typeid-js': exported('typeid-js', 'typeidUnboxed', withPrefix),
  'nanoid 5': exported('nanoid', 'nanoid'),
  hyperid: exported('hyperid', 'default', asFactory),
};

/** The cases that need Node 26 or Bun, and one for the section `latency`. */
const SPECIAL_CASES: Record<string, Case> = {
  'the timer alone': async () => () => 0,
  'crypto.randomUUIDv7': exported('node:crypto', 'randomUUIDv7'),
  'nanoid 6': exported(`${process.env.NANOID_6}`, 'nanoid'),
  'Bun.randomUUIDv7': exported('bun', 'randomUUIDv7'),
  'global crypto.randomUUID': async () => () => crypto.randomUUID(),
};

/** `name` may be followed by `|` and the folder of another build, as support/checkouts.ts has it. */
export async function load(name: string): Promise<Call> {
  const [caseName, folder] = name.split('|');
  const importModule: Import = folder
    ? (await import(pathToFileURL(join(folder, 'import.mjs')).href)).default
    : (specifier) => import(specifier);
  return (CASES[caseName] ?? SPECIAL_CASES[caseName])(importModule);
}

export function idsPerCall(name: string): number {
  return name.startsWith('fill') ? FILL_COUNT : 1;
}

/** Whether a case makes IDs that are meant to sort by time. */
export function sortsByTime(name: string): boolean {
  return /v[67]|ulid|typeid/.test(name);
}

/** Uses a result. Reading a character makes V8 flatten a rope, as any real use would. */
export function read(result: ReturnType<Call>): number {
  if (typeof result === 'string') return result.charCodeAt(20);
  return typeof result === 'object' ? result[15] : Number(result);
}
