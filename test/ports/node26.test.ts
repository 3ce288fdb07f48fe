import { onTestFinished, test } from 'vitest';
import { thisMachine } from './support/here.js';
import { expectKnownAnswers } from './support/suite.js';
import { tool } from './support/tools.js';

test('Node 26 gives the known answers on the native engine', async () => {
  const host = thisMachine(tool('node26'));
  onTestFinished(host.close);
  await expectKnownAnswers(host);
});
