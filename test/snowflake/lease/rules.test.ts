import { beforeEach } from 'vitest';
import { fakePostgres } from './fake-postgres.js';
import { testLeaseRules } from './rules.js';

let database: ReturnType<typeof fakePostgres>;

beforeEach(() => {
  database = fakePostgres();
});

testLeaseRules(() => database);
