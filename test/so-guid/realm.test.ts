import { testInForeignRealm } from '../support/foreign-realm.js';

const CONTEXT = Buffer.from('5000c5003f98c161', 'hex');
const KM = Buffer.from('km://b%C3%BCcher.example/-rn/%C3%A9');

const resolving = (resolve) =>
  resolve(KM, (id) => (typeof id === 'string' ? undefined : { object: 1 }), {
    ownDomains: ['bücher.example'],
  });

testInForeignRealm('so-guid', {
  canonical: (canonical) => canonical('rné'),
  equals: (equals) => equals('rné', Buffer.from('rné')),
  form: (form) => form({ family: 'na', context: CONTEXT, handle: 'é' }),
  formNaa: (formNaa) => formNaa({ naa: 3, local: 7 }),
  fromKm: (fromKm) => fromKm(KM),
  generate: (generate) => generate({ family: 'km', domain: 'bücher.example' }).slice(0, -64),
  info: (info) => [info(KM), info('rné')],
  isValid: (isValid) => isValid('rné'),
  parse: (parse) => parse(KM),
  parseNaa: (parseNaa) => parseNaa(CONTEXT),
  qualify: (qualify) => qualify(KM, 'x'),
  resolve: resolving,
  resolveSync: resolving,
  toKm: (toKm) => toKm(Buffer.from('rné'), { domain: 'bücher.example' }),
});
