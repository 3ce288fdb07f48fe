import * as ula from '../../src/ula/index.js';
import { testRefusals } from '../support/arguments.js';

const [SITE, LAN] = ['fd00::/48', 'fd00::/64'];
const MAC = '00:00:5e:00:53:01';

testRefusals(ula, [
  ['text', 'parse', 7],
  ['lenient', 'parse', SITE, { lenient: 1 }],
  ['method', 'generate', { method: 'md5' }],
  ['method', 'generate', { method: 'random', mac: MAC }],
  ['mac', 'generate', { mac: MAC, identifier: 'x' }],
  ['mac', 'generate', { mac: '00:00' }],
  ['identifier', 'generate', { identifier: 7 }],
  ['identifier', 'generate', { identifier: '' }],
  ['ntpTime', 'generate', { ntpTime: -1 }],
  ['ntpTime', 'generate', { ntpTime: 2 ** 60 }],
  ['count', 'collisionProbability', 0.5],
  ['count', 'collisionProbability', -1],
  ['sites', 'findClashes', SITE],
  ['sites[0]', 'findClashes', [SITE]],
  ['sites[1][0]', 'findClashes', [[], ['fd00::/8']]],
  ['prefix', 'subnet', 7, 1],
  ['prefix', 'subnet', LAN, 1],
  ['subnetId', 'subnet', SITE, '1'],
  ['interfaceId', 'address', LAN, 'ff'],
  ['interfaceId', 'address', LAN, -1],
  ['prefix', 'reverseZone', 7],
  ['prefix', 'reverseZone', 'fd00::/9'],
]);
