// Makes IDs one after another, and prints the share that sort after the one before.
import { load } from '../cases.js';

const PAIRS = 20_000;
const call = await load(process.argv[2]);
const ids = Array.from({ length: PAIRS + 1 }, (_, i) => call(i));
console.log(JSON.stringify(ids.filter((id, i) => i > 0 && id > ids[i - 1]).length / PAIRS));
