import { beforeEach } from 'vitest';
import { memoryDatabase } from './memory.js';
import { testLeaseRules } from './rules.js';

const database = memoryDatabase();

beforeEach(database.dropTable);

testLeaseRules(database);
