// Command lines that use each flag and variable of the release 18b305a.
import {
  exactly,
  isColoured,
  isPrinted,
  isVersion,
  joinCases,
  json,
  jsonLines,
  LOOSE_KEY,
  length,
  masking,
  NODE,
  newUuids,
  REMAP,
  SITE,
  status,
  UTF16,
  V1,
  V7,
} from './outputs.js';

const FORMS = [
  'uuid',
  'braces',
  'hex',
  'urn',
  'oid',
  'v1',
  'v6',
  'integer',
  'dotnet',
  'mysql',
  'der',
];
const NTP = '--mac de:ad:be:ef:de:ad --ntp-time 0x3b9aca00';

/** Shell scripts that later releases answer alike, by their module of src/cli/commands/. */
export const LASTING_CASES = {
  generate: [
    ['idmint -n 9; idmint v4 --count 1_0; idmint -n 1e1 v7; idmint v6 -n 9', newUuids],
    [`idmint v1 -n 9 --node ${NODE} --format urn; idmint v1 -n 9 --node random -f hex`, newUuids],
    ['idmint v7 -n 9 --upper -f braces', newUuids],
    ['idmint -n 9 -u', newUuids],
    ['idmint v7 -n 3 -f bytes', length],
    ['idmint --help', isPrinted],
    ['idmint -h', isPrinted],
    ['idmint help check', isPrinted],
    ['idmint --version', isVersion],
    ['idmint -V', isVersion],
    ['idmint -n many', exactly],
  ],
  'name-based': [
    [`idmint v3 www.example.com DNS -u -f urn; idmint v5 -- -x ${V1}`, exactly],
    ['idmint v5 a @url --upper --format hex; idmint v5 a X500 -f bytes', exactly],
    ['idmint v5 --hex-name 00ff oid', exactly],
    ['idmint v5 - DNS < names.txt; idmint v5 - DNS --trim < names.txt', exactly],
    ['idmint v5 - DNS --skip 1 --encoding windows-1252 < latin.txt', exactly],
    ['idmint v5 - DNS < latin.txt', exactly],
    ['idmint v5 - DNS < hosts.txt; idmint v3 - DNS --skip 1 < hosts.txt', exactly],
  ],
  inspect: [
    ['idmint inspect --json < ids.txt', jsonLines],
    [`idmint inspect --json --kind uuid ${V1} 2.999.3`, jsonLines],
    [`idmint inspect --json --lenient ${LOOSE_KEY}`, jsonLines],
    [`idmint inspect --json ${UTF16} < uuids.utf16`, jsonLines],
    [`idmint inspect ${V7}`, (output) => output.includes('2022-02-22T19:22:22.000Z')],
  ],
  check: [
    ['idmint check ids.txt', isPrinted],
    ['idmint check --json --limit 1 faulty.txt', json],
    ['idmint check --json --limit all --kind uuid ids.txt - < faulty.txt', json],
    ['idmint check --json --lenient keys.txt', json],
    [`idmint check --json ${UTF16} uuids.utf16`, json],
  ],
  convert: [
    ...FORMS.map((form) => [
      `idmint convert --to ${form} ${V1} | tee form; idmint convert --from ${form} --to uuid < form`,
      exactly,
    ]),
    [`idmint convert --to urn --upper ${V1}; idmint convert --to der -u 2.999.255`, exactly],
    ...['txt', 'crlf', 'faulty'].map((file) => [
      `idmint convert --to oid < uuids.${file}`,
      exactly,
    ]),
    ['idmint convert --to uuid 2.999.3', exactly],
  ],
  oid: [
    ['idmint oid -n 2; idmint oid --count 2 --urn --root 2.999.3', masking(/\d{20,}/g)],
    ['idmint oid --root 2.999 --device 7', masking(/20\d{12}\.\d+/)],
    ['idmint oid --remap --secret-file study.key 2.999.3', exactly],
    [`${REMAP} < uids.txt`, exactly],
    ['idmint oid --remap --secret visible-to-all-users 2.999.3', exactly],
  ],
  ula: [
    ['idmint ula -n 2; idmint ula --count 2 --method random', masking(/(?<=^fd)[\da-f:]+/gm)],
    [`idmint ula ${NTP} --subnet 1 --host 0x53`, exactly],
    [`idmint ula --prefix ${SITE} --subnet 1 --host-mac ${NODE} --reverse-zone`, exactly],
  ],
  key: [
    ['idmint key -n 2; idmint key --count 2 --family rn', masking(/\w{64}$/gm)],
    ['idmint key --domain kms.example.org --context /key/tapes/', masking(/\w{64}$/gm)],
    ['idmint key --family na --context 5000c5003f98c161', masking(/\w{64}$/gm)],
  ],
  status: [
    ['idmint status --json', status],
    ['idmint status', (output) => output.includes('idmint.segment')],
  ],
};

/** 72a28a4 printed an empty line for each skipped one, which paired a row with its neighbour's result. */
export const SKIPPING_CASES = {
  convert: [
    ['idmint convert --to hex --skip 1 < uuids.header', exactly],
    [`idmint convert --to hex ${UTF16} < uuids.utf16`, exactly],
  ],
  oid: [
    [`tail -n +2 uids.header | paste - <(${REMAP} --skip 1 < uids.header)`, exactly],
    [`${REMAP} ${UTF16} < uids.utf16`, exactly],
  ],
};

export const COMMAND_CASES = joinCases(LASTING_CASES, SKIPPING_CASES);

/** Runs a script with a /dev/shm of its own, in which the default segment can do no harm. */
export const withDefaultFolders = (mountOptions, script) =>
  `unset IDMINT_STATE_DIR; unshare --map-root-user --mount sh -ec '
    mount -t tmpfs -o ${mountOptions} none /dev/shm; ${script}'`;

const onTerminal = (variables) => `${variables} script -qec 'idmint inspect ${V7}' /dev/null`;
const STATUS = 'idmint status --json';

export const VARIABLE_CASES = {
  IDMINT_ENGINE: ['native', 'pure', ''].map((name) => [`IDMINT_ENGINE=${name} ${STATUS}`, status]),
  IDMINT_NODE: ['auto', 'random', NODE].map((node) => [`IDMINT_NODE=${node} ${STATUS}`, status]),
  IDMINT_STATE_DIR: [[`IDMINT_STATE_DIR=$PWD/other IDMINT_NODE=${NODE} ${STATUS}`, status]],
  IDMINT_SECRET: [["IDMINT_SECRET=' sixteen bytes or more ' idmint oid --remap 2.999.3", exactly]],
  HOME: [[withDefaultFolders('rw', `IDMINT_NODE=${NODE} HOME=$PWD ${STATUS}`), status]],
  XDG_STATE_HOME: [
    [withDefaultFolders('rw', `IDMINT_NODE=${NODE} XDG_STATE_HOME=$PWD/xdg ${STATUS}`), status],
  ],
  TMPDIR: [[withDefaultFolders('ro', `IDMINT_NODE=random TMPDIR=$PWD ${STATUS}`), status]],
  NO_COLOR: [[onTerminal('TERM=xterm NO_COLOR=1'), isColoured]],
  TERM: ['xterm', 'dumb'].map((term) => [onTerminal(`TERM=${term}`), isColoured]),
};
