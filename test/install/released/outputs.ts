// The inputs of the command lines, and how their output is compared. No answer is written down: the
// release gives them.

export const V1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
export const V7 = '017f22e2-79b0-7cc3-98c4-dc0c0c07398f';
export const NODE = '02:00:00:00:00:01';
export const SITE = 'fd5a:5c39:fc1::/48';
export const LOOSE_KEY = 'km://my-co.com/key/%ea';

/** The files in the folder where the commands run. */
export const FILES = {
  'ids.txt': `${V1}\n${V7}\n2.999.3\n${SITE}\nkm://example.com/key/7\n`,
  'faulty.txt': `${V7}\n${V7}\n${V7.toUpperCase()}\n1.2.03\n`,
  'keys.txt': `${LOOSE_KEY}\n`,
  'names.txt': ' padded \n\n"quoted"\n',
  'latin.txt': Buffer.from('name\ncafé\n', 'latin1'),
  'uuids.utf16': Buffer.from(`id\n${V1}\n${V7}\n`, 'utf16le'),
  'uids.utf16': Buffer.from('uid\n2.999.3\n2.999.4\n', 'utf16le'),
  'uuids.txt': `${V1}\n${V7.toUpperCase()}\n{${V1}}\n`,
  'uuids.crlf': `\ufeff${V1}\r\n${V7}\r\n`,
  'uuids.header': `id\n${V1}\n${V7}\n`,
  'uuids.gaps': `${V1}\n\n${V7}\n`,
  'uuids.faulty': `${V1}\n${V7.slice(1)}\n${V7}\n`,
  'uids.txt': '2.999.3\n2.999.4\n2.999.3\n1.2.840.10008.1.2.1\n',
  'uids.header': 'uid\n2.999.3\n2.999.4\n',
  'hosts.txt': 'host\nwww.example.com\n\nexample.org\r\nbücher.example',
  'orders.csv': `id,shop,uid\n${V1},"Smith, Jones",2.999.3\n,nobody,\n${V7},"say ""hi""",2.999.4\n`,
  'orders.tsv': `id\tshop\n${V1}\tSmith\n\\N\tnobody\n${V7}\tJones\n`,
  'orders.jsonl': `{"id":"${V1}","shop":"Smith"}\n{"id":"${V7}","shop":"Jones"}\n`,
  'orders.table': ` id | shop\n----+------\n ${V1} | Smith\n ${V7} | Jones\n(2 rows)\n`,
  'orders.vertical': `-[ RECORD 1 ]\nid   | ${V1}\nshop | Smith\n-[ RECORD 2 ]\nid   | ${V7}\nshop | Jones\n`,
  'requests.log': `GET /orders/${V1} 200\nGET / 200\nPUT /orders/${V7} 204\n`,
  'scans.log': 'stored 2.999.3.77.1 today\nidle\nstored 2.999.3.77.2 today\n',
  'sites.csv': `name,prefix\nlyon,${SITE}\nbonn,fd11:2233:4455::/48\n`,
  'sites.txt': `${SITE}\n`,
  'sites.utf16': Buffer.from(`prefix\n${SITE}\n`, 'utf16le'),
  'study.key': 'a secret of more than 16 bytes\n',
};

// Each of these turns standard output into the part of it that must not change.

export const exactly = (output) => output;
export const isPrinted = (output) => output.length > 0;
export const isColoured = (output) => output.includes('\x1b[');
export const isVersion = (output) => /^\d+\.\d+\.\d+\S*\n$/.test(output);
export const length = (output) => output.length;
export const masking = (random) => (output) => output.replace(random, '?');

/** All but the digits of new UUIDs, other than the version and a given node; and their case. */
export function newUuids(output) {
  const uuid = /\w{8}(-?)\w{4}-?(\d)\w{3}-?[89ab]\w{3}-?(?:(020000000001)|\w{12})/gi;
  const cases = (output.match(uuid) ?? []).join('');
  return [output.replace(uuid, 'v$2$1$3'), /[A-F]/.test(cases)];
}

/** Keys whose values are sentences for people. */
const WORDING = ['meaning', 'message', 'reason', 'error', 'rule'];

/** The test lets new keys join the old ones. */
export function json(output) {
  return JSON.parse(output, (key, value) => (WORDING.includes(key) ? typeof value : value));
}

export const jsonLines = (output) => output.trim().split('\n').map(json);

export function status(output) {
  const report = json(output);
  return { ...report, node: report.nodeSource === 'random' || report.node };
}

export const UTF16 = '--skip 1 --encoding utf-16le';
export const REMAP = 'idmint oid --remap --secret-file study.key';

/** Two tables of cases as one. */
export function joinCases(first, second) {
  const keys = Object.keys({ ...first, ...second });
  return Object.fromEntries(keys.map((key) => [key, [first[key] ?? [], second[key] ?? []].flat()]));
}
