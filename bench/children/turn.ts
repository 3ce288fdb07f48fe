// One runner of the relay: says when it is ready, and then answers each message with a new ID.
import { load } from '../cases.js';

const call = await load(process.argv[2]);
process.on('message', () => process.send?.(call(0)));
process.send?.('ready');
