// Command lines that use each flag and variable of the release, and how their output is compared.
// No answer is written here: the release gives them.

const V1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
const V7 = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';
const NODE = '02:00:00:00:00:01';
const SITE = 'fd5a:5c39:fc1::/48';
const LOOSE_KEY = 'km://my-co.com/key/%ea';

/** The files in the folder where the commands run. */
export const FILES = {
  'ids.txt': `${V1}\n${V7}\n2.999.3\n${SITE}\nkm://example.com/key/7\n`,
  'faulty.txt': `${V7}\n${V7}\n${V7.toUpperCase()}\n1.2.03\n`,
  'keys.txt': `${LOOSE_KEY}\n`,
  'names.txt': ' padded \n\n"quoted"\n',
  'latin.txt': Buffer.from('name\ncafé\n', 'latin1'),
  'uuids.utf16': Buffer.from(`id\n${V1}\n${V7}\n`, 'utf16le'),
  'uids.utf16': Buffer.from('uid\n2.999.3\n2.999.4\n', 'utf16le'),
  'study.key': 'a secret of more than 16 bytes\n',
};

// Each of these turns standard output into the part of it that must not change.

const exactly = (output) => output;
const isPrinted = (output) => output.length > 0;
const isColoured = (output) => output.includes('\x1b[');
const isVersion = (output) => /^\d+\.\d+\.\d+\S*\n$/.test(output);
const length = (output) => output.length;
const masking = (random) => (output) => output.replace(random, '?');

/** All but the digits of new UUIDs, other than the version and a given node; and their case. */
function newUuids(output) {
  const uuid = /\w{8}(-?)\w{4}-?(\d)\w{3}-?[89ab]\w{3}-?(?:(020000000001)|\w{12})/gi;
  const cases = (output.match(uuid) ?? []).join('');
  return [output.replace(uuid, 'v$2$1$3'), /[A-F]/.test(cases)];
}

/** Keys whose values are sentences for people. */
const WORDING = ['meaning', 'message', 'reason', 'error', 'rule'];

/** The test lets new keys join the old ones. */
function json(output) {
  return JSON.parse(output, (key, value) => (WORDING.includes(key) ? typeof value : value));
}

const jsonLines = (output) => output.trim().split('\n').map(json);

function status(output) {
  const report = json(output);
  return { ...report, node: report.nodeSource === 'random' || report.node };
}

const UTF16 = '--skip 1 --encoding utf-16le';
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

/** Shell scripts, by the module of src/cli/commands/ that they are for. */
export const COMMAND_CASES = {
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
    [`idmint convert --to hex ${UTF16} < uuids.utf16 | grep .`, exactly],
    ['idmint convert --to uuid 2.999.3', exactly],
  ],
  oid: [
    ['idmint oid -n 2; idmint oid --count 2 --urn --root 2.999.3', masking(/\d{20,}/g)],
    ['idmint oid --root 2.999 --device 7', masking(/20\d{12}\.\d+/)],
    ['idmint oid --remap --secret-file study.key 2.999.3', exactly],
    [`idmint oid --remap --secret-file study.key ${UTF16} < uids.utf16 | grep .`, exactly],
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

/** Runs a script with a /dev/shm of its own, in which the default segment can do no harm. */
const withDefaultFolders = (mountOptions, script) =>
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
