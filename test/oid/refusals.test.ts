import * as oid from '../../src/oid/index.js';
import { testRefusals } from '../support/arguments.js';

const SECRET = 'correct horse battery staple';

testRefusals(oid, [
  ['oid', 'parse', 7],
  ['oid', 'toDer', 7],
  ['oid', 'toUuid', 7],
  ['oid', 'toUuid', '2.999'],
  ['der', 'fromDer', '0603883703'],
  ['gusi', 'parseGusi', 7],
  ['gusi', 'toField', 7],
  ['a', 'equalGusi', 7, '1.2'],
  ['b', 'equalGusi', '1.2', 7],
  ['field', 'fromField', '1.2'],
  ['field', 'fromField', new Uint8Array(63)],
  ['uid', 'toDicom', 7],
  ['value', 'fromDicom', 7],
  ['value', 'fromDicom', new Uint8Array(65)],
  ['id', 'toUrn', 7],
  ['urn', 'fromUrn', 7],
  ['uuid', 'fromUuid', 7],
  ['root', 'generate', { root: 7 }],
  ['uid', 'remap', 7, SECRET],
  ['secret', 'remap', '1.2', 7],
  ['secret', 'remap', '1.2', 'short'],
  ['lenient', 'remap', '1.2', SECRET, { lenient: 1 }],
  ['root', 'generateStructured', { root: 7, device: 1 }],
  ['root', 'generateStructured', { root: '2.25', device: 1 }],
  ['device', 'generateStructured', { root: '2.999', device: '1' }],
  ['device', 'generateStructured', { root: '2.999', device: -1 }],
]);
