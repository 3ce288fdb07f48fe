// Command lines that use each flag and variable of the release adb8ce9: the earlier ones, and these.
import { OWN_ADDON, OWN_TARGET } from '../support/project.js';
import { SKIPPING_CASES, withDefaultFolders } from './commands-18b305a.js';
import * as earlier from './commands-72a28a4.js';
import { exactly, joinCases, json, jsonLines, masking, REMAP, status, V7 } from './outputs.js';

const { CLASHES, EXPORTS, PACKAGE } = earlier;

const LAYOUTS = [
  'twitter',
  'discord',
  'tsid',
  'sonyflake',
  `'{"epoch":0,"timeBits":42,"workerBits":8,"sequenceBits":12}'`,
];

/** Reads the second column of a file that only these options make sense of. */
const ODD_CSV = `--input csv --delimiter : --quote "'" --no-header --no-nulls --column 2`;

/** Writes such a file, with `value` in each row. */
const oddCsv = (file, value) => `printf "'a:b':'%s'\\n" ${value} ${value} > ${file}`;

const ODD_UUIDS = oddCsv('odd', V7);
const BARE_LOG = `echo trace=${V7.replaceAll('-', '')} done > log`;
const SNOWFLAKES = "printf '%s\\n' id 175928847299117063 1541815603604516864 > flakes";

/** A file of each format that `--input` names. */
const INPUTS = {
  list: 'uuids.header',
  csv: 'sites.csv',
  tsv: 'orders.tsv',
  outfile: 'orders.tsv',
  json: 'orders.jsonl',
  jsonl: 'orders.jsonl',
  table: 'orders.table',
  vertical: 'orders.vertical',
  log: 'requests.log',
};

const NEW_CASES = {
  snowflake: [
    ['idmint snowflake --worker 7 -n 2; idmint snowflake --worker 7 --count 2', masking(/\d+/g)],
    ...LAYOUTS.map((layout) => [
      `idmint snowflake --worker 7 --layout ${layout} |
        idmint inspect --json --kind snowflake --layout ${layout}; ls state`,
      (output) => output.match(/"worker":\d+|^idmint\..*/gm),
    ]),
    ['idmint snowflake --worker 1024', exactly],
  ],
  'copy-addon': [
    // Today's tarball has the addons of other platforms too.
    [
      `idmint copy-addon out/deep | grep ${OWN_TARGET} | tee copy; cmp $(< copy) ${PACKAGE}/${OWN_ADDON}`,
      exactly,
    ],
  ],
  bounds: [
    ['idmint bounds 2024-02 --kind uuid; idmint bounds 2024-02 --kind ulid --sql id', exactly],
    ...LAYOUTS.map((layout) => [
      `idmint bounds 2024-02 --kind snowflake --layout ${layout}`,
      exactly,
    ]),
  ],
  'name-based': [[`${ODD_UUIDS}; idmint v5 - URL ${ODD_CSV} < odd`, exactly]],
  inspect: [
    [`${ODD_UUIDS}; idmint inspect --json ${ODD_CSV} < odd`, jsonLines],
    [`${BARE_LOG}; idmint inspect --json --find --bare < log`, jsonLines],
    [`${SNOWFLAKES}; idmint inspect --json --kind snowflake --layout discord < flakes`, jsonLines],
  ],
  check: [
    ...Object.entries(INPUTS).map(([format, file]) => [
      `idmint check --json --input ${format} ${file}`,
      json,
    ]),
    [`${ODD_UUIDS}; idmint check --json ${ODD_CSV} odd`, json],
    ['idmint check --json --no-nulls orders.csv --column id', json],
    ['idmint check --json orders.csv --column uid --column id', json], // The last one counts.
    [`${BARE_LOG}; idmint check --json --find --bare log`, json],
    [`${SNOWFLAKES}; idmint check --json --kind snowflake --layout discord flakes`, json],
    ['idmint check --json --order newest-first uuids.header', json],
  ],
  convert: [
    ...['base58', 'java', 'sqlserver'].map((form) => [
      `idmint convert --to ${form} ${V7} | tee form; idmint convert --from ${form} --to uuid < form`,
      exactly,
    ]),
    ...EXPORTS.map((file) => [`idmint convert --to ulid --column id --rewrite < ${file}`, exactly]),
    ['idmint convert --to integer --rewrite < orders.jsonl', exactly],
    [`${ODD_UUIDS}; idmint convert --to hex ${ODD_CSV} < odd`, exactly],
    [`${BARE_LOG}; idmint convert --to uuid --find --bare --rewrite < log`, exactly],
  ],
  oid: [
    [`${REMAP} --column uid --rewrite < orders.csv`, exactly],
    [`${oddCsv('odd', '2.999.3')}; ${REMAP} ${ODD_CSV} < odd`, exactly],
    [`${REMAP} --find --bare --rewrite < scans.log`, exactly],
  ],
  ula: [
    [
      `${oddCsv('odd', 'fd11:2233:4455::/48')}; cp odd other; ${CLASHES} ${ODD_CSV} odd other`,
      jsonLines,
    ],
    [`cp sites.csv other; ${CLASHES} --find --bare sites.csv other`, jsonLines],
  ],
};

export const COMMAND_CASES = [earlier.COMMAND_CASES, SKIPPING_CASES, NEW_CASES].reduce(joinCases);

/** Lists where a Snowflake's counter and ledger are made. Releases meet only if these are the same. */
const filesOfSnowflake = (variables) => [
  withDefaultFolders(
    'rw',
    `${variables} idmint snowflake --worker 7 > id; find /dev/shm . -name "idmint.snowflake-*" | sort`,
  ),
  exactly,
];

export const VARIABLE_CASES = joinCases(earlier.VARIABLE_CASES, {
  IDMINT_PREBUILD: ['out', `out/idmint.${OWN_TARGET}.node`].map((path) => [
    `idmint copy-addon out > copies; IDMINT_PREBUILD=${path} idmint status --json`,
    status,
  ]),
  IDMINT_ENGINE: [['IDMINT_ENGINE=pure idmint snowflake --worker 7', exactly]],
  IDMINT_STATE_DIR: [filesOfSnowflake('IDMINT_STATE_DIR=other')],
  HOME: [filesOfSnowflake('HOME=$PWD')],
  XDG_STATE_HOME: [filesOfSnowflake('XDG_STATE_HOME=$PWD/xdg')],
});
