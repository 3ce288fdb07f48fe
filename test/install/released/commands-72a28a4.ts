// Command lines that use each flag and variable of the release 72a28a4: those of 18b305a, and these.
import { VARIABLE_CASES as EARLIER_VARIABLES, LASTING_CASES } from './commands-18b305a.js';
import {
  exactly,
  joinCases,
  json,
  jsonLines,
  masking,
  REMAP,
  status,
  UTF16,
  V1,
  V7,
} from './outputs.js';

export const EXPORTS = ['orders.csv', 'orders.tsv', 'orders.jsonl'];
const FORMS = ['ulid', 'base62', 'base64', 'base64url'];
const BASE32 = masking(/[\da-z]{26}$/gim);
export const CLASHES = 'idmint ula --clashes --json';

export const COMMAND_CASES = joinCases(LASTING_CASES, {
  ulid: [['idmint ulid -n 2; idmint ulid --count 2', BASE32]],
  typeid: [["idmint typeid user -n 2; idmint typeid '' --count 2", BASE32]],
  bounds: [['idmint bounds 2024-02-29; idmint bounds 2024-01 2024-03 --sql id', exactly]],
  'name-based': [
    ...EXPORTS.map((file) => [`idmint v5 - URL --column shop < ${file}`, exactly]),
    ['idmint v5 - URL --column 2 < orders.csv', exactly],
  ],
  inspect: [
    ['idmint inspect --json --column id < orders.csv', jsonLines],
    ['idmint inspect --json --find < requests.log', jsonLines],
    ['idmint inspect --table < uuids.header', exactly],
  ],
  check: [
    ...EXPORTS.map((file) => [`idmint check --json --column id ${file}`, json]),
    ['gzip orders.csv; idmint check --json --column id orders.csv.gz', json],
    ['idmint check --json --find requests.log', json],
    ['idmint check --json --uuid-version 7 --order ascending --not-empty uuids.header', json],
  ],
  convert: [
    ...FORMS.map((form) => [
      `idmint convert --to ${form} < uuids.txt | tee form; idmint convert --from ${form} --to uuid < form`,
      exactly,
    ]),
    [`idmint convert --to typeid --prefix order ${V1} ${V7}`, exactly],
    ...['header', 'gaps'].map((file) => [`idmint convert --to hex < uuids.${file}`, exactly]),
    ...EXPORTS.map((file) => [
      `paste ${file} <(idmint convert --to hex --column id < ${file})`,
      exactly,
    ]),
    [`idmint convert --to hex --find ${UTF16} < uuids.utf16`, exactly],
    ['idmint convert --to hex --find < requests.log', exactly],
    ['(echo Orders; cat orders.csv) | idmint convert --to hex --skip 1 --column id', exactly],
  ],
  oid: [
    [`${REMAP} --keep-registered < uids.txt; ${REMAP} --root 2.999.7 < uids.header`, exactly],
    [`${REMAP} --lenient 1.2.03`, exactly],
    [`paste orders.csv <(${REMAP} --column uid < orders.csv)`, exactly],
    [`${REMAP} --find --skip 1 --encoding windows-1252 < scans.log`, exactly],
  ],
  ula: [
    ['idmint ula --identifier serial-7 --ntp-time 1', exactly],
    [`${CLASHES} sites.txt sites.csv`, jsonLines],
    [`cp sites.csv other.csv; ${CLASHES} --column prefix sites.csv other.csv`, jsonLines],
    [`cp sites.utf16 other; ${CLASHES} --find ${UTF16} sites.utf16 other`, jsonLines],
  ],
});

/** The folder of the package that is on the PATH. */
export const PACKAGE = '"$(dirname "$(command -v idmint)")/.."';

/** A copy of that package's addon, in a folder of its own. */
const COPY = `mkdir copy; cp -r ${PACKAGE}/prebuilds copy`;

export const VARIABLE_CASES = {
  ...EARLIER_VARIABLES,
  IDMINT_PREBUILD: [
    [`${COPY}; IDMINT_PREBUILD=$PWD/copy idmint status --json`, status],
    ['IDMINT_PREBUILD=$PWD idmint status --json', status],
  ],
};
