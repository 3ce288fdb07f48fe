import { testInForeignRealm } from '../support/foreign-realm.js';

const MAC = Buffer.from('deadbeefdead', 'hex');

testInForeignRealm('ula', {
  address: (address) => address('fd00::/64', 0x53),
  addressFromMac: (addressFromMac) => addressFromMac('fd00::/64', MAC),
  collisionProbability: (collisionProbability) => collisionProbability(2),
  findClashes: (findClashes) => findClashes([['fd00::/48'], ['fd00::1']]),
  generate: (generate) => [
    generate().globalId.length,
    generate({ method: 'random' }).globalId.length,
    generate({ ntpTime: 1, mac: MAC }),
    generate({ ntpTime: 1, identifier: MAC }),
    generate({ ntpTime: 1, identifier: 'série' }),
  ],
  isValid: (isValid) => isValid('[fd00::1]', { lenient: true }),
  parse: (parse) => parse('[fd00::1%eth0]:53', { lenient: true }),
  reverseZone: (reverseZone) => reverseZone('fd00::/8'),
  subnet: (subnet) => subnet('fd00::/48', 1),
});
