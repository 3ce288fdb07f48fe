// Answers the statements of src/snowflake/postgres.ts from memory. It knows each by a few words, so
// it cannot find a fault in their SQL. For that, test/databases/ runs rules.ts on a real server.

/** An error as `pg` reports it, with its SQLSTATE. */
export const sqlError = (code, message) => Object.assign(new Error(message), { code });

export function fakePostgres() {
  let table: { name: string; worker: number; mark: number; holder: string | null }[] | undefined;
  let holders = 0;

  function rowsOf(name) {
    if (!table) throw sqlError('42P01', 'relation "idmint_leases" does not exist');
    return table.filter((row) => row.name === name);
  }

  const rowsOfWorker = (name, worker) => rowsOf(name).filter((row) => row.worker === worker);
  const ownRows = (name, worker, holder) =>
    rowsOfWorker(name, worker).filter((row) => row.holder === holder);

  const statements = {
    to_regclass: () => (table ? [{}] : []),
    'CREATE TABLE'() {
      if (table) throw sqlError('42P07', 'relation "idmint_leases" already exists');
      table = [];
      return [];
    },
    'SKIP LOCKED': (name, mark, start, workers) =>
      rowsOf(name)
        .filter((row) => row.mark <= start && row.worker < workers)
        .sort((a, b) => b.mark - a.mark)
        .slice(0, 1)
        .map((row) => Object.assign(row, { mark, holder: `holder ${holders++}` })),
    EXCEPT(name) {
      let worker = 0;
      while (rowsOfWorker(name, worker).length > 0) worker++;
      return [{ worker }];
    },
    INSERT(name, mark, worker) {
      if (rowsOfWorker(name, worker).length > 0) return [];
      table.push({ name, worker, mark, holder: `holder ${holders++}` });
      return table.slice(-1);
    },
    greatest: (name, mark, worker, holder) =>
      ownRows(name, worker, holder).map((row) =>
        Object.assign(row, { mark: Math.max(row.mark, mark) }),
      ),
    'holder = NULL'(name, mark, worker, holder) {
      for (const row of ownRows(name, worker, holder)) Object.assign(row, { mark, holder: null });
      return [];
    },
    txid_current_if_assigned: (name, mark, worker, holder) =>
      ownRows(name, worker, holder).filter((row) => row.mark >= mark),
  };

  return {
    async query(text, values) {
      const words = Object.keys(statements).find((words) => text.includes(words));
      const parameters = new Set(text.match(/\$\d/g)).size;
      if (!words || parameters !== values.length) throw sqlError('42601', `cannot run ${text}`);
      const rows = structuredClone(statements[words](...values));
      return { rows: /^\s*SELECT|RETURNING/.test(text) ? rows : [] };
    },
  };
}
