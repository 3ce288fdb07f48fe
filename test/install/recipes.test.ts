// Runs each block of docs/recipes.md with the real library.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { version } from '../../src/index.js';
import { expectRising } from '../support/uuids.js';
import { newProject, tarball } from './support/project.js';

const LIBRARIES = [
  '@electric-sql/pglite@0.6.3',
  'drizzle-orm@0.45.4',
  'fastify@5.12.10',
  'mongoose@9.13.6',
  'pino-http@11.0.0',
  'sql.js@1.17.0',
  'typeorm@1.1.4',
  'zod@4.6.7',
];

const RECIPES = Object.fromEntries(
  readFileSync('docs/recipes.md', 'utf8')
    .split(/^## /m)
    .filter((section) => section.includes('```'))
    .map((section) => [section.split('\n')[0], section.match(/```ts\n(.*?)```/s)[1]]),
);

/** A program that uses each recipe's exports, and prints the IDs of 50 things made in turn. */
const USES = {
  Drizzle: `
    import { PGlite } from '@electric-sql/pglite';
    import { drizzle } from 'drizzle-orm/pglite';
    const client = new PGlite();
    await client.exec('CREATE TABLE orders (id uuid PRIMARY KEY, item text NOT NULL)');
    const db = drizzle(client);
    await db.insert(recipe.orders).values(ITEMS.map((item) => ({ item })));
    const rows = await db.select().from(recipe.orders).orderBy(recipe.orders.id);
    assert.deepEqual(rows.map((row) => row.item), ITEMS);
    await client.close();
    report(rows.map((row) => row.id));`,

  TypeORM: `
    import { DataSource } from 'typeorm';
    const source = new DataSource({ type: 'sqljs', entities: [recipe.Order], synchronize: true });
    const repository = (await source.initialize()).getRepository(recipe.Order);
    for (const item of ITEMS) await repository.save(repository.create({ item }));
    const rows = await repository.find({ order: { id: 'ASC' } });
    assert.deepEqual(rows.map((row) => row.item), ITEMS);
    await assert.rejects(repository.save({ item: 'a plain object' }), /NOT NULL/);
    report(rows.map((row) => row.id));`,

  // No MongoDB runs: the documents are validated, and serialised as they would be sent.
  Mongoose: `
    import mongoose from 'mongoose';
    const { serialize, deserialize } = mongoose.mongo.BSON;
    const orders = ITEMS.map((_, i) => new recipe.Order({ seq: 100 - i }));
    for (const order of orders) await order.validate();
    const sent = orders.map((order) => deserialize(serialize(order.toBSON()))._id);
    assert(sent.every((id) => id.sub_type === 4 && id.length() === 16));
    report(sent.map(String));`,

  Fastify: `
    import { fromUuid } from 'idmint/typeid';
    recipe.app.get('/', async (request) => request.id);
    const ids = [];
    for (const _ of ITEMS) {
      const { body, headers } = await recipe.app.inject('/');
      assert.equal(headers['x-request-id'], body);
      ids.push(body);
    }
    const found = await recipe.app.inject('/users/' + fromUuid('user', ids[0]));
    assert.deepEqual(found.json(), { uuid: ids[0] });
    for (const id of [fromUuid('order', ids[0]), fromUuid('user_role', ids[0]), ids[0], 'user_1']) {
      assert.equal((await recipe.app.inject('/users/' + id)).statusCode, 400);
    }
    report(ids);`,

  'pino-http': `
    import { once } from 'node:events';
    import { createServer } from 'node:http';
    recipe.logRequest.logger.level = 'silent';
    const server = createServer((request, response) => {
      recipe.logRequest(request, response);
      response.end(request.log.bindings().req.id);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    async function idFor(given) {
      const url = 'http://127.0.0.1:' + server.address().port;
      const response = await fetch(url, { headers: { 'x-request-id': given } });
      assert.equal(response.headers.get('x-request-id'), await response.text());
      return response.headers.get('x-request-id');
    }
    const proxys = crypto.randomUUID();
    assert.equal(await idFor(proxys), proxys);
    const ids = [];
    for (const item of ITEMS) ids.push(await idFor(item));
    server.close();
    report(ids);`,

  zod: `
    import { fromUuid, generate } from 'idmint/typeid';
    const stored = crypto.randomUUID();
    const customer = fromUuid('user', stored);
    const orders = ITEMS.map(() => recipe.Order.parse({ customer }));
    const { id } = orders[0];
    assert.deepEqual(recipe.Order.parse({ id, customer }), { id, customer: stored });
    assert(!recipe.Order.safeParse({ customer: 'user_1' }).success);
    assert(!recipe.Order.safeParse({ customer: generate('shop') }).success);
    assert(!recipe.Order.safeParse({ customer, id: crypto.randomUUID() }).success);
    report(orders.map((order) => order.id));`,
};

const root = mkdtempSync(join(tmpdir(), 'idmint-recipes-'));
const project = newProject(root);
beforeAll(() => void project.install(tarball, ...LIBRARIES), 600_000);
afterAll(() => rmSync(root, { recursive: true, force: true }), 120_000);

function idsFrom(recipe, use) {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  project.write('recipe.mjs', transformSync(recipe, { loader: 'ts', tsconfigRaw }).code);
  project.write(
    'use.mjs',
    `import assert from 'node:assert/strict';
    import * as recipe from './recipe.mjs';
    const ITEMS = Array.from({ length: 50 }, (_, i) => 'item ' + i);
    const report = (ids) => console.log(JSON.stringify(ids));
    ${use}`,
  );
  return JSON.parse(project.run(['node', 'use.mjs']));
}

test('each recipe is used here', () => {
  expect(Object.keys(USES)).toEqual(Object.keys(RECIPES));
});

test.each(Object.keys(USES))('the recipe for %s gives v7 in order', (name) => {
  const ids = idsFrom(RECIPES[name], USES[name]);
  expect(ids.map((id) => version(id))).toEqual(Array(50).fill(7));
  expectRising(ids);
});

test("given v7 itself, Mongoose makes a document's seq the counter", () => {
  const recipe = RECIPES.Mongoose.replace('() => v7()', 'v7');
  const ids = idsFrom(recipe, USES.Mongoose);
  expect(new Set(ids.map((id) => id.slice(14, 22)))).toEqual(new Set(['7000-800']));
});

test("without the pattern, Fastify's handler gets an order's ID, and fails on a malformed ID", () => {
  const recipe = RECIPES.Fastify.replace(", pattern: typeid.pattern('user')", '');
  const use = `import { generate } from 'idmint/typeid';
    const statusOf = async (id) => (await recipe.app.inject('/users/' + id)).statusCode;
    report([await statusOf(generate('order')), await statusOf('user_1')]);`;
  expect(idsFrom(recipe, use)).toEqual([200, 500]);
});

test('given v7 itself, pino-http throws', () => {
  const recipe = `import { v7 } from 'idmint';
    import { pinoHttp } from 'pino-http';
    export const logRequest = pinoHttp({ genReqId: v7 });`;
  expect(() => idsFrom(recipe, USES['pino-http'])).toThrow('IDMINT_INVALID_ARGUMENT');
});
