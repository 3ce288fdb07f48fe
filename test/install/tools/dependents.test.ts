// Code that was written for `uuid`, and code that relies on our types.
import { expect, test } from 'vitest';
import { projectWith, SPECIFIERS } from '../support/tools.js';

const project = projectWith({
  '@langchain/core': '0.3.80',
  '@langchain/langgraph': '0.4.9',
  '@types/node': '20.19.43',
  '@types/pg': '8.15.6',
  mysql2: '3.27.0',
  typescript: '5.9.3',
});

test('LangGraph, which passes negative clock sequences, keeps its checkpoints in order', () => {
  const output = project.script(`
    import { createRequire } from 'node:module';
    import { Annotation, MemorySaver, StateGraph } from '@langchain/langgraph';
    const graph = new StateGraph(Annotation.Root({ count: Annotation() }))
      .addNode('add', ({ count }) => ({ count: count + 1 }))
      .addEdge('__start__', 'add')
      .addConditionalEdges('add', ({ count }) => (count < 5 ? 'add' : '__end__'))
      .compile({ checkpointer: new MemorySaver() });
    const thread = { configurable: { thread_id: 'one' } };
    await graph.invoke({ count: 0 }, thread);

    // The history is sorted by the checkpoints' UUIDs, newest first.
    const steps = [];
    for await (const { metadata } of graph.getStateHistory(thread)) steps.push(metadata.step);
    const require = createRequire(import.meta.resolve('@langchain/langgraph-checkpoint'));
    console.log(JSON.stringify({ steps, uuidIs: require('uuid/package.json').name }));`);
  expect(JSON.parse(output)).toEqual({ steps: [5, 4, 3, 2, 1, 0, -1], uuidIs: 'idmint' });
});

test.each([
  ['its default target', []],
  ['nodenext', ['--module', 'nodenext']],
  ['a bundler', ['--module', 'preserve']],
])('TypeScript 5 accepts the types of every entry point, set for %s', (_, flags) => {
  project.write(
    'typed.ts',
    `${SPECIFIERS.map((specifier, i) => `export * as entry${i} from '${specifier}';`).join('\n')}
    import { v4, v7 } from 'uuid';
    export const text: string = v4();
    // @ts-expect-error: this fails if the types have become \`any\`.
    export const wrong: number = v7();`,
  );
  project.write('tsconfig.json', '{ "files": ["typed.ts"], "compilerOptions": { "types": [] } }');
  expect(project.tool('tsc', ['--noEmit', '--strict', ...flags])).toBe('');
});

test('TypeScript 5 takes the pools of pg and mysql2 for a lease, and `await using` closes it', () => {
  project.write(
    'leases.mts',
    `import { type LeaseOptions, leaseGenerator } from 'uuid/snowflake';
    import type { Pool as CallbackPool } from 'mysql2';
    import type { Pool as PromisePool } from 'mysql2/promise';
    import type { Pool } from 'pg';

    export async function start(options: LeaseOptions, a: Pool, b: PromisePool, c: CallbackPool) {
      (await options.client.query('SELECT 1', [])).rows.length;
      await leaseGenerator({ ...options, client: a, onError: (error) => error.since?.getTime() });
      for (const client of [b, c]) await leaseGenerator({ client, dialect: 'mysql' });
      // @ts-expect-error: a URL is no client.
      await leaseGenerator({ client: 'postgres://' });
    }

    let queries = 0;
    const query = async (text: string) => (queries++, text.includes('count') ? [[1]] : []);
    {
      await using ids = await leaseGenerator({ client: { query } });
      ids.status().expiresAt.getTime();
      queries = 0;
    }
    console.log(queries);`,
  );
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: ['node'] };
  project.write('tsconfig.json', JSON.stringify({ files: ['leases.mts'], compilerOptions }));
  expect(project.tool('tsc', [])).toBe('');
  expect(project.run(['node', 'leases.mjs'])).toBe('1\n');
});
