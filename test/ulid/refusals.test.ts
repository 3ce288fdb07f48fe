import * as ulid from '../../src/ulid/index.js';
import { testRefusals } from '../support/arguments.js';

testRefusals(ulid, [
  ['id', 'parse', 7],
  ['uuid', 'fromUuid', 7],
  ['prng', 'ulid', 1, 7],
  ['prng()', 'ulid', 1, () => -1],
]);
