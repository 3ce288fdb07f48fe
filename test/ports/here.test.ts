// The port of whatever system runs the tests. It is the one file here that needs no emulation.
import { afterAll, beforeAll } from 'vitest';
import { thisMachine } from './support/here.js';
import type { Host } from './support/host.js';
import { testPort } from './support/suite.js';

let host: Host;
beforeAll(() => {
  host = thisMachine();
}, 300_000);
afterAll(() => host?.close(), 60_000);

testPort(() => host);
