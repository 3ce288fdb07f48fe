// Which tests should kill the mutants of which sources. Each mutant costs a run of the tests that
// cover it, so an area names few and quick ones. They run in the order given, until one fails.

export interface Area {
  /** The starts of paths. A file belongs to the first area that has it. */
  sources: string[];
  engine: 'native' | 'pure';
  /** Test files, or folders that end in a slash. */
  tests: string[];
}

const AREAS: Area[] = [
  { sources: ['src/engine/pure/'], engine: 'pure', tests: ['test/engine/pure/'] },
  { sources: ['src/engine/native/'], engine: 'native', tests: ['test/engine/native/'] },
  { sources: ['src/engine/'], engine: 'native', tests: ['test/engine/'] },
  { sources: ['src/snowflake/'], engine: 'native', tests: ['test/snowflake/'] },
  { sources: ['src/uuid/make/'], engine: 'native', tests: ['test/uuid/make/'] },
  { sources: ['src/uuid/read/'], engine: 'native', tests: ['test/uuid/read/'] },
  { sources: ['src/uuid/encode/'], engine: 'native', tests: ['test/uuid/encode/'] },
  { sources: ['src/uuid/'], engine: 'native', tests: ['test/uuid/'] },
  { sources: ['src/oid/'], engine: 'native', tests: ['test/oid/'] },
  { sources: ['src/so-guid/'], engine: 'native', tests: ['test/so-guid/'] },
  { sources: ['src/typeid/'], engine: 'native', tests: ['test/typeid/typeid.test.ts'] },
  { sources: ['src/ula/'], engine: 'native', tests: ['test/ula/'] },
  { sources: ['src/ulid/'], engine: 'native', tests: ['test/ulid/'] },
];

export function areaOf(file: string): Area {
  const area = AREAS.find(({ sources }) => sources.some((start) => file.startsWith(start)));
  if (!area) throw new Error(`scripts/mutants/areas.ts names no tests for ${file}`);
  return area;
}
