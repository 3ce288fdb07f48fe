// Which tests should kill the mutants of which sources. Each mutant costs a run of the tests that
// cover it, so an area names few and quick ones. They run in the order given, until one fails.

export interface Area {
  /** The starts of paths. A file belongs to the first area that has it. */
  sources: string[];
  engine: 'native' | 'pure';
  /** Test files, or folders that end in a slash. */
  tests: string[];
}

const WHOLE_UUID_API = ['refusals', 'vectors', 'bad-arguments', 'differential'].map(
  (name) => `test/uuid/${name}.test.ts`,
);

/** These also reach the lines at which other areas look for a mock. */
const MOCKED = ['known-answers', 'mock-ids', 'generators', 'snowflakes'].map(
  (name) => `test/testing/${name}.test.ts`,
);

const AREAS: Area[] = [
  {
    sources: ['src/testing/', 'src/engine/mock.ts'],
    engine: 'native',
    tests: [...MOCKED, 'test/testing/tick-counter.test.ts'],
  },
  {
    sources: ['src/engine/pure/clock.ts'],
    engine: 'pure',
    tests: ['test/engine/pure/clock.test.ts'],
  },
  {
    sources: ['src/engine/pure/source.ts'],
    engine: 'pure',
    tests: ['test/engine/pure/source.test.ts', 'test/engine/broken-randomness.test.ts'],
  },
  {
    sources: ['src/engine/pure/hashes.ts', 'src/engine/pure/index.ts'],
    engine: 'pure',
    tests: ['test/engine/pure/hashes.test.ts', 'test/engine/choice.test.ts'],
  },
  {
    sources: ['src/engine/base32.ts'],
    engine: 'pure',
    tests: ['test/engine/pure/generator.test.ts', 'test/typeid/typeid.test.ts'],
  },
  {
    sources: ['src/engine/settings.ts', 'src/engine/on-demand.ts'],
    engine: 'pure',
    tests: ['test/engine/settings.test.ts', 'test/engine/on-demand.test.ts'],
  },
  {
    sources: ['src/engine/host.ts'],
    engine: 'pure',
    tests: [
      'test/engine/host.test.ts',
      'test/engine/pure/clock.test.ts',
      'test/engine/pure/pool.test.ts',
      'test/snowflake/counter.test.ts',
      'test/snowflake/lease/reports.test.ts',
    ],
  },
  {
    sources: ['src/engine/pure/', 'src/engine/layout.ts', 'src/engine/text.ts'],
    engine: 'pure',
    tests: [
      'test/engine/pure/line.test.ts',
      'test/engine/pure/generator.test.ts',
      'test/engine/pure/pool.test.ts',
      'test/engine/pure/segment.test.ts',
      'test/engine/pure/defaults.test.ts',
    ],
  },
  {
    sources: [
      'src/engine/native/generator.ts',
      'src/engine/native/output-buffer.ts',
      'src/engine/native/random.ts',
    ],
    engine: 'native',
    tests: [
      'test/engine/native/random.test.ts',
      'test/engine/native/generator.test.ts',
      'test/engine/native/repairs.test.ts',
    ],
  },
  {
    sources: ['src/engine/native/node.ts', 'src/engine/native/state-files.ts'],
    engine: 'native',
    tests: ['test/engine/native/node.test.ts', 'test/engine/native/state-files.test.ts'],
  },
  {
    sources: ['src/engine/native/interfaces.ts'],
    engine: 'native',
    tests: ['test/engine/native/interfaces.test.ts'],
  },
  {
    sources: ['src/engine/native/places.ts'],
    engine: 'native',
    tests: ['test/engine/native/places.test.ts', 'test/engine/native/state-files.test.ts'],
  },
  {
    sources: ['src/engine/native/counter.ts'],
    engine: 'native',
    tests: ['test/snowflake/shared.test.ts'],
  },
  { sources: ['src/engine/native/'], engine: 'native', tests: ['test/engine/native/'] },
  { sources: ['src/engine/'], engine: 'native', tests: ['test/engine/'] },
  {
    sources: [
      'src/snowflake/counter.ts',
      'src/snowflake/create.ts',
      'src/snowflake/generator.ts',
      'src/snowflake/layout.ts',
      'src/snowflake/parse.ts',
      'src/snowflake/shared.ts',
    ],
    engine: 'native',
    tests: [
      'test/snowflake/parse.test.ts',
      'test/snowflake/counter.test.ts',
      'test/snowflake/shared.test.ts',
      'test/snowflake/options.test.ts',
      ...MOCKED,
    ],
  },
  // Only a server can tell whether a statement is right, so these need what `test:databases` needs.
  ...['postgres', 'mysql'].map(
    (dialect): Area => ({
      sources: [`src/snowflake/lease/${dialect}.ts`],
      engine: 'native',
      tests: [
        'test/snowflake/lease/options.test.ts',
        'test/snowflake/lease/sql.test.ts',
        `test/databases/leases/${dialect}.test.ts`,
      ],
    }),
  ),
  {
    sources: ['src/snowflake/lease/', 'src/snowflake/span.ts'],
    engine: 'native',
    tests: [
      'lease/options',
      'lease/choose',
      'lease/sql',
      'lease/reports',
      'lease/rules',
      'lease/renewal',
      'shared',
    ]
      .map((name) => `test/snowflake/${name}.test.ts`)
      .concat(MOCKED),
  },
  { sources: ['src/snowflake/'], engine: 'native', tests: ['test/snowflake/'] },
  {
    sources: [
      'src/uuid/make/backfill.ts',
      'src/uuid/make/fill.ts',
      'src/uuid/make/time-based.ts',
      'src/uuid/make/v4.ts',
    ],
    engine: 'native',
    tests: [
      'test/uuid/make/engine-calls.test.ts',
      'test/uuid/make/backfill-steps.test.ts',
      ...MOCKED,
    ],
  },
  {
    sources: ['src/uuid/make/'],
    engine: 'native',
    tests: [...WHOLE_UUID_API, 'test/uuid/make/', ...MOCKED],
  },
  { sources: ['src/uuid/read/'], engine: 'native', tests: ['test/uuid/read/', ...WHOLE_UUID_API] },
  {
    sources: ['src/uuid/encode/'],
    engine: 'native',
    tests: ['test/uuid/encode/', 'test/ulid/ulid.test.ts', ...WHOLE_UUID_API],
  },
  { sources: ['src/uuid/'], engine: 'native', tests: ['test/uuid/'] },
  { sources: ['src/oid/'], engine: 'native', tests: ['test/oid/', ...MOCKED] },
  { sources: ['src/so-guid/'], engine: 'native', tests: ['test/so-guid/'] },
  { sources: ['src/typeid/'], engine: 'native', tests: ['test/typeid/typeid.test.ts'] },
  { sources: ['src/ula/'], engine: 'native', tests: ['test/ula/', ...MOCKED] },
  { sources: ['src/ulid/'], engine: 'native', tests: ['test/ulid/', ...MOCKED] },
  {
    sources: [
      'src/cli/reader/',
      'src/cli/input/json/',
      ...[
        'ids/words',
        'ids/lookalikes',
        'ids/suspects',
        'ids/damage',
        'check/hints',
        'commands/rewrite',
      ].map((name) => `src/cli/${name}.ts`),
    ],
    engine: 'native',
    tests: [
      'test/cli/reader/',
      ...[
        'account',
        'exports',
        'rewrite',
        'check',
        'convert',
        'name-based',
        'habits',
        'properties',
        'advice',
        'fast-paths',
        'find',
        'hints',
        'leftovers',
        'snowflake',
      ].map((name) => `test/cli/${name}.test.ts`),
    ],
  },
];

export function areaOf(file: string): Area {
  const area = AREAS.find(({ sources }) => sources.some((start) => file.startsWith(start)));
  if (!area) throw new Error(`scripts/mutants/areas.ts names no tests for ${file}`);
  return area;
}
