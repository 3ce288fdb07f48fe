import { testInForeignRealm } from '../support/foreign-realm.js';

const SECRET = 'sixteen bytes, or more: é';

testInForeignRealm('oid', {
  equalGusi: (equalGusi) => equalGusi('1.2.3', '1.2.3'),
  fromDer: (fromDer) => fromDer(Buffer.from('0603883703', 'hex')),
  fromDicom: (fromDicom) => fromDicom(Buffer.from('1.2.3\0')),
  fromField: (fromField) => fromField(Buffer.from('1.2.3'.padEnd(64, '\0'))),
  fromUrn: (fromUrn) => fromUrn('urn:oid:1.2.3'),
  fromUuid: (fromUuid) => fromUuid(Buffer.alloc(16, 7)),
  generate: (generate) => [generate().slice(0, 5), generate({ root: '2.999' }).length],
  generateStructured(generateStructured) {
    try {
      return generateStructured({ root: '2.999', device: 7 }).slice(0, 8);
    } catch (error) {
      return error.code; // The pure engine shares no state.
    }
  },
  isValid: (isValid) => isValid('1.2.3'),
  isValidGusi: (isValidGusi) => isValidGusi('1.2.3'),
  isValidUid: (isValidUid) => isValidUid('1.2.3'),
  parse: (parse) => parse('1.2.3'),
  parseGusi: (parseGusi) => parseGusi('1.2.3'),
  remap: (remap) => [
    remap('1.2.3', SECRET),
    remap('1.2.é', Buffer.from(SECRET), { root: '2.999', lenient: true }),
  ],
  toDer: (toDer) => toDer('1.2.3'),
  toDicom: (toDicom) => toDicom('1.2.3'),
  toField: (toField) => toField('1.2.3'),
  toUrn: (toUrn) => toUrn('1.2.3'),
  toUuid: (toUuid) => toUuid('2.25.7'),
});
