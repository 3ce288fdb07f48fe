// The options of the three commands that make other things than UUIDs.
import { expect, test } from 'vitest';
import python from '../ula/fixtures/python.json';
import { run } from './in-process.js';

test.for([
  ['oid --root 1.2.03', '--root "1.2.03": an arc has no leading zero'],
  ['oid --root 2.25 --device 1', '--root: expected an OID of your own'],
  [`oid --root 2.999 --device ${'9'.repeat(33)}`, '--device: expected at most 32 digits'],
  ['oid --keep-registered', '--keep-registered does not apply without --remap'],
  ['ula --subnet 0010', '--subnet "0010" is ambiguous: write 10 for decimal, or 0x10 for hex'],
  ['ula --subnet 1 --host 053', '--host "053" is ambiguous'],
  ['ula --subnet 65536', '--subnet: expected at most 65535, or 0xffff, got "65536"'],
  ['ula --ntp-time 0x10000000000000000', '--ntp-time: expected at most'],
  ['ula --subnet 1 --host-mac 1:2', '--host-mac: expected a MAC or an EUI-64'],
  ['ula --identifier x --mac deadbeefdead', '--mac does not apply together with --identifier'],
  ['ula --identifier=', '--identifier: expected text'],
  ['ula --prefix fd00::/48 --host 1', '--prefix: expected a /64'],
  ['ula --prefix fe80::/48 --subnet 1', '--prefix "fe80::/48": a local address lies in fc00::/7'],
  [
    'key --domain https://kms.example.org',
    '--domain "https://kms.example.org" is a URL: give the name alone, as in --domain kms.example.org',
  ],
  ['key --domain example.org/key/', '--domain "example.org/key/" has a path'],
  ['key --domain example.org:5696', '--domain "example.org:5696" has a port'],
  ['key --domain my%2Dco.com', '--domain "my%2Dco.com" is already escaped'],
  ['key --domain example.org --context /-rn/', '--context: expected a path between slashes'],
  ['key --family na --context 5000', '--context: expected an NAA name of 16 hex digits'],
])("%s is refused in the command's own words", async ([args, message]) => {
  const { status, stdout, stderr } = await run(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(`idmint: ${message}`);
});

test.for([
  ['10', 'fd00:0:0:a::/64'],
  ['0x0010', 'fd00:0:0:10::/64'],
  ['0009', 'fd00:0:0:9::/64'],
  ['0', 'fd00::/64'],
])('ula --subnet %s has one reading', async ([id, expected]) => {
  expect((await run(`ula --prefix fd00::/48 --subnet ${id}`)).lines).toEqual([expected]);
});

test('ula --identifier hashes a serial number', async () => {
  const [time, serial, globalId] = python.identified[2];
  const [prefix] = (await run(`ula --ntp-time ${time} --identifier ${serial}`)).lines;
  const groups = prefix.split(':', 3).map((group) => group.padStart(4, '0'));
  expect(groups.join('')).toBe(`fd${globalId}`);
});

test("oid warns once of a root that is DICOM's, and of no other", async () => {
  const { status, lines, stderr } = await run('oid -n 2 --root 1.2.840.10008');
  expect([status, lines.length]).toEqual([0, 2]);
  expect(stderr).toMatch(/^idmint: 1\.2\.840\.10008 is reserved.*\n$/);
  expect((await run('oid --root 1.2.840.100080')).stderr).toBe('');
});
