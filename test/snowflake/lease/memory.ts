// A database in memory, with the operations of src/snowflake/lease/store.ts.
import { MissingTable } from '../../../src/snowflake/lease/store.js';

export function memoryDatabase() {
  const database = {
    /** The rows, or `undefined` while there is no table. */
    table: undefined,
    async dropTable() {
      database.table = undefined;
    },
    store: (name = 'default') => storeOf(database, name),
  };
  return database;
}

function storeOf(database, name) {
  function rows() {
    if (!database.table) throw new MissingTable('the table does not exist');
    return database.table.filter((row) => row.name === name);
  }
  const rowOf = (worker) => rows().find((row) => row.worker === worker);

  function updateOwn({ worker, holder }, maxMark, changes) {
    const row = rowOf(worker);
    if (row?.holder !== holder || row.mark > maxMark) return false;
    Object.assign(row, changes);
    return true;
  }

  return {
    list: async () => rows().map(({ worker, mark }) => ({ worker, mark })),
    async take({ worker, mark, holder }, maxMark) {
      const row = rowOf(worker);
      if (row?.mark > maxMark) return false;
      if (row) Object.assign(row, { mark, holder });
      else database.table.push({ name, worker, mark, holder });
      return true;
    },
    renew: async (row, maxMark) => updateOwn(row, maxMark, { mark: row.mark }),
    release: async (row, maxMark) => updateOwn(row, maxMark, { mark: row.mark, holder: null }),
    async createTable() {
      database.table ??= [];
    },
  };
}
