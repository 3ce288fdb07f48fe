import * as soGuid from '../../src/so-guid/index.js';
import { testRefusals } from '../support/arguments.js';

const ID = 'km://a.org/key/x';
const KM = { family: 'km', domain: 'a.org', context: '/key/' };
const lookup = () => undefined;

testRefusals(soGuid, [
  ['id', 'parse', 7],
  ['lenient', 'parse', ID, { lenient: 1 }],
  ['family', 'parse', ID, { family: 'xx' }],
  ['reference', 'qualify', ID, 7],
  ['family', 'generate', { family: 'ek' }],
  ['context', 'generate', { ...KM, context: '/-rn/' }],
  ['parts.family', 'form', { family: 'xx' }],
  ['context', 'form', { ...KM, context: 'key' }],
  ['domain', 'form', { ...KM, domain: 7 }],
  ['handle', 'form', { ...KM, handle: '' }],
  ['handle', 'form', { ...KM, handle: '\ud800' }],
  ['handle', 'form', { ...KM, handle: 'x'.repeat(100_000) }],
  ['id', 'toKm', ID, { domain: 'a.org' }],
  ['path', 'toKm', soGuid.generate(), { domain: 'a.org', path: ['a/b'] }],
  ['id', 'fromKm', ID],
  ['context', 'parseNaa', ['5000c5003f98c161']],
  ['fields.naa', 'formNaa', { naa: 4 }],
  ['lookup', 'resolveSync', ID, 7],
  ['lookup()', 'resolveSync', ID, async () => undefined],
  ['lookup()', 'resolveSync', ID, () => ({})],
  ['maxHops', 'resolveSync', ID, lookup, { maxHops: 0.5 }],
  ['maxHops', 'resolveSync', ID, lookup, { maxHops: 0 }],
  ['ownDomains', 'resolveSync', ID, lookup, { ownDomains: 'a.org' }],
]);
