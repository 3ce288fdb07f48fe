// What is timed. A case loads its code only when it runs, each in a process of its own.
import { randomFillSync, randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';

/** One call. `index` counts the calls, for cases that go through a list of inputs. */
export type Call = (index: number) => string | number | boolean | Uint8Array;

/** UUIDs for each call of the cases whose names start with "fill". */
export const FILL_COUNT = 4096;

/** More than a branch predictor can learn by heart, which would flatter regular expressions. */
const INPUTS = 16_384;

const require = createRequire(import.meta.url);
const DNS = '6ba7b810-9dad-11d1-80b4-00c04fd430c8';
const inputs = <T>(make: (index: number) => T): T[] =>
  Array.from({ length: INPUTS }, (_, i) => make(i));
const names = inputs((i) => Buffer.from(`host${10_000 + i}.example.com`).toString());
const texts = inputs(() => Buffer.from(randomUUID()).toString());
const arrays = texts.map((text) => Uint8Array.from(Buffer.from(text.replaceAll('-', ''), 'hex')));

type Cases = Record<string, () => Promise<Call>>;

/** The calls that `idmint`, `idmint/pure` and `uuid` have in common. */
function common(label: string, specifier: string): Cases {
  const bind = (make: (module: typeof import('uuid')) => Call) => async () =>
    make(await import(specifier));
  return {
    [`${label} v1`]: bind(
      ({ v1 }) =>
        () =>
          v1(),
    ),
    [`${label} v4`]: bind(
      ({ v4 }) =>
        () =>
          v4(),
    ),
    [`${label} v6`]: bind(
      ({ v6 }) =>
        () =>
          v6(),
    ),
    [`${label} v7`]: bind(
      ({ v7 }) =>
        () =>
          v7(),
    ),
    [`${label} v3`]: bind(
      ({ v3 }) =>
        (i) =>
          v3(names[i % INPUTS], DNS),
    ),
    [`${label} v5`]: bind(
      ({ v5 }) =>
        (i) =>
          v5(names[i % INPUTS], DNS),
    ),
    ...(label !== 'pure' && {
      [`${label} parse`]: bind(
        ({ parse }) =>
          (i) =>
            parse(texts[i % INPUTS]),
      ),
      [`${label} stringify`]: bind(
        ({ stringify }) =>
          (i) =>
            stringify(arrays[i % INPUTS]),
      ),
      [`${label} validate`]: bind(
        ({ validate }) =>
          (i) =>
            validate(texts[i % INPUTS]),
      ),
    }),
  };
}

function withoutArguments(load: () => Promise<() => string>): () => Promise<Call> {
  return async () => {
    const make = await load();
    return () => make();
  };
}

function fills(): Cases {
  const cases: Cases = {};
  for (const version of [1, 4, 6, 7] as const) {
    for (const format of ['bytes', 'text'] as const) {
      cases[`fill v${version} ${format}`] = async () => {
        const { fill } = await import('idmint');
        const buffer = new Uint8Array(FILL_COUNT * (format === 'text' ? 37 : 16));
        return () => fill(version, buffer, { format });
      };
    }
  }
  return cases;
}

/** The same call on the addon's portable kernels, to show what the tuned ones save. */
function portable(name: string): () => Promise<Call> {
  return () => {
    require('../dist/esm/engine/native/load.cjs').loadBinary().usePortableKernels(true);
    return CASES[name]();
  };
}

export const CASES: Cases = {
  floor: withoutArguments(async () => require(`${process.env.FLOOR_ADDON}`).bare),
  'floor with clock': withoutArguments(async () => require(`${process.env.FLOOR_ADDON}`).withClock),
  ...common('idmint', 'idmint'),
  ...common('pure', 'idmint/pure'),
  ...common('uuid', 'uuid'),
  'crypto.randomUUID': withoutArguments(async () => randomUUID),
  '@napi-rs/uuid': withoutArguments(async () => require('@napi-rs/uuid').v4),
  '@lukeed/uuid/secure': withoutArguments(async () => require('@lukeed/uuid/secure').v4),
  uuidv7: withoutArguments(async () => (await import('uuidv7')).uuidv7),
  'oid.generate': withoutArguments(async () => (await import('idmint/oid')).generate),
  ...fills(),
  'fill by randomFillSync': async () => {
    const buffer = new Uint8Array(FILL_COUNT * 16);
    return () => randomFillSync(buffer).length;
  },
  'idmint v4, portable kernels': portable('idmint v4'),
  'idmint v5, portable kernels': portable('idmint v5'),
  'fill v6 text, portable kernels': portable('fill v6 text'),
};

/** Uses a result. Reading a character makes V8 flatten a rope, as any real use would. */
export function read(result: ReturnType<Call>): number {
  if (typeof result === 'string') return result.charCodeAt(20);
  return typeof result === 'object' ? result[15] : Number(result);
}
