// The SQL of leases, as the servers get it. Only `npm run test:databases` can tell whether it is
// right, so run that before you accept a change to these files with `vitest --update`.
import { expect, test } from 'vitest';
import { MySqlStore } from '../../../src/snowflake/lease/mysql.js';
import { PostgresStore } from '../../../src/snowflake/lease/postgres.js';

const ROW = { worker: 5, mark: 200, holder: '00000000-0000-4000-8000-000000000001' };

/** Runs each operation against its answers, and returns what was sent. */
async function transcriptOf(Store, operations) {
  const lines = [];
  for (const [title, call, ...answers] of operations) {
    lines.push(`-- ${title}`);
    async function query(text, values) {
      lines.push(`${text};`, ...(values.length > 0 ? [`-- with ${JSON.stringify(values)}`] : []));
      const answer = answers.shift();
      if (typeof answer === 'string') throw Object.assign(new Error(answer), { code: answer });
      return answer;
    }
    await call(new Store({ query }, 'idmint_leases', 'default'));
    lines.push('');
  }
  return lines.join('\n');
}

test("PostgreSQL's statements are those that its servers have passed", async () => {
  const [NONE, ONE] = [[{ count: '0' }], [{ count: '1' }]];
  const listTwice = (store) => Promise.all([store.list(), store.list()]);
  const transcript = await transcriptOf(PostgresStore, [
    ['Create the table', (store) => store.createTable(), NONE, []],
    ['List, and list again before the answer', listTwice, [], NONE, []],
    ['Take', (store) => store.take(ROW, 100), ONE, ONE],
    ['Renew', (store) => store.renew(ROW, 100), ONE, ONE],
    ['Release', (store) => store.release(ROW, 300), ONE],
  ]);
  await expect(transcript).toMatchFileSnapshot('statements/postgres.sql');
});

test("MySQL's statements are those that its servers have passed", async () => {
  const [NONE, ONE] = [0, 1].map((affectedRows) => [{ affectedRows, serverStatus: 2 }]);
  const transcript = await transcriptOf(MySqlStore, [
    ['Create the table', (store) => store.createTable(), 'ER_NO_SUCH_TABLE', NONE, NONE],
    ['List', (store) => store.list(), [[]]],
    ['Take a worker that has no row', (store) => store.take(ROW, 100), NONE, ONE, [[[1]]]],
    ['Renew a row that is locked', (store) => store.renew(ROW, 100), 'ER_LOCK_NOWAIT', [[]], ONE],
    ['Release', (store) => store.release(ROW, 300), ONE],
  ]);
  await expect(transcript).toMatchFileSnapshot('statements/mysql.sql');
});
