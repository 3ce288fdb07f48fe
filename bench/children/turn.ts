// A runner of the relay that makes the IDs of one case.
import { load } from '../cases.js';
import { runTurns } from '../support/runner.js';

const call = await load(process.argv[2]);
runTurns(() => call(0));
